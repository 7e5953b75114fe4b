import { DeltaBullington } from '../../radio/delta-bullington';
import type { GroundShape } from '../../radio/ground-shape';
import { freeSpaceDb } from '../../radio/wave';
import type { PathSetup } from '../path-setup';
import type { Samples } from '../sector/sector';
import { BATCH, SHAPE, type GroundKernel } from './ground-kernel';
import { groundAt, type Terrain } from './terrain';

/** As in assembly/ground/ground.ts. */
const MIN_STEPS = 16;

/** A unit direction and a length. */
interface Course {
  east: number;
  north: number;
  distanceM: number;
}

/** The bare ground under the rays from one antenna, at even points at most a cell apart, and what it costs them. */
export class Hills {
  private readonly kernel: GroundKernel;
  private readonly diffraction: DeltaBullington;
  private readonly shape: GroundShape = {
    distanceM: 0.5,
    last: 0,
    shares: undefined,
    edgeM: 0.5,
    overStartM: 0.5,
    overEndM: 0.5,
  };

  constructor(
    private readonly terrain: Terrain,
    private readonly setup: Pick<PathSetup, 'radio' | 'transmitterHeightM' | 'receiverHeightM' | 'workspace'>,
  ) {
    this.kernel = setup.workspace.groundKernel(terrain.elevation);
    this.diffraction = new DeltaBullington(setup.radio.frequencyMHz, setup.radio.polarization);
  }

  lastPoint(distanceM: number): number {
    return Math.max(MIN_STEPS, Math.ceil(distanceM / this.terrain.elevation.lattice.cellM - 1e-4));
  }

  /** The altitudes under a ray, at least from one point to another. They are valid until the raster is read again. */
  read({ east, north, distanceM }: Course, from: number, to: number): Float64Array {
    this.stand();
    if (this.kernel.read(east * distanceM, north * distanceM, from, to)) return this.kernel.groundM;
    const last = this.lastPoint(distanceM);
    const groundM = new Float64Array(last + 1);
    for (let i = from; i <= to; i++)
      groundM[i] = groundAt(this.terrain, (east * distanceM * i) / last, (north * distanceM * i) / last);
    return groundM;
  }

  /** The loss beyond free space. NaN if the path lacks elevation. */
  lossDb(course: Course): number {
    const { kernel, setup } = this;
    const { east, north, distanceM } = course;
    this.stand();
    kernel.eastM[0] = east * distanceM;
    kernel.northM[0] = north * distanceM;
    kernel.measure(1);
    if (kernel.shapes[0]) return this.measuredDb(distanceM, 0);
    const last = this.lastPoint(distanceM);
    const profile = { distanceM, last, groundM: this.read(course, 0, last) };
    return this.diffraction.lossDb(profile, setup.transmitterHeightM, setup.receiverHeightM);
  }

  /** Writes the whole loss with no trees for each sample, or Infinity where only `lossDb` can tell. */
  fill({ eastM, northM }: Samples, openDb: Float64Array): void {
    const { kernel } = this;
    this.stand();
    for (let first = 0; first < eastM.length; first += BATCH) {
      const count = Math.min(BATCH, eastM.length - first);
      kernel.eastM.set(eastM.subarray(first, first + count));
      kernel.northM.set(northM.subarray(first, first + count));
      kernel.measure(count);
      this.priceBatch(openDb.subarray(first, first + count));
    }
  }

  private priceBatch(openDb: Float64Array): void {
    const { eastM, northM, shapes } = this.kernel;
    const { frequencyMHz } = this.setup.radio;
    for (let i = 0, at = 0; i < openDb.length; i++, at += SHAPE) {
      const distanceM2 = eastM[i] * eastM[i] + northM[i] * northM[i];
      const slantM = Math.sqrt(distanceM2 + shapes[at + 1] * shapes[at + 1]);
      openDb[i] = shapes[at]
        ? freeSpaceDb(slantM, frequencyMHz) + this.measuredDb(Math.sqrt(distanceM2), at)
        : Infinity;
    }
  }

  private measuredDb(distanceM: number, at: number): number {
    const {
      shape,
      kernel: { shapes },
    } = this;
    shape.distanceM = distanceM;
    shape.last = shapes[at] | 0;
    shape.edgeM = shapes[at + 2];
    shape.overStartM = shapes[at + 3];
    shape.overEndM = shapes[at + 4];
    return this.diffraction.lossOver(shape);
  }

  /** The kernel serves every antenna on its raster in turn. */
  private stand(): void {
    this.kernel.standAt(this.terrain, this.setup.transmitterHeightM, this.setup.receiverHeightM);
  }
}
