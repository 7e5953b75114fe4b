import { p833, P833_RANGE, weissberger, WEISSBERGER_RANGE } from '../../radio/foliage-loss';
import { wavelengthM } from '../../radio/wave';
import { Foliage } from '../crossings/foliage';
import type { TransmitterSetup } from '../transmitter-setup';
import { Path, type LossParts } from '../path';
import { EPSILON_M, type Ray } from '../ray';
import { EXTRAPOLATED } from '../prediction';
import type { Forest } from '../scene';
import type { Samples, Sector } from '../sector/sector';
import type { Model, SampleLoss } from './model';

/** A published loss by depth of foliage, added to free space and the ground. It has no ceiling. */
abstract class Baseline implements Model {
  readonly rayWidthM: number;
  readonly needsCrossings = false;
  treesDb = 0.5;
  /** Of the latest ray: its metres in foliage, and how many of its ends are. */
  protected depthM = 0.5;
  protected endsInside = 0;
  protected readonly frequencyMHz: number;
  private readonly path: Path;
  private everywhere?: Foliage;

  constructor(
    private readonly setup: TransmitterSetup,
    private readonly forest: Forest,
  ) {
    this.frequencyMHz = setup.radio.frequencyMHz;
    this.rayWidthM = setup.model.rayWidthM ?? wavelengthM(this.frequencyMHz) / 2;
    this.path = new Path(setup);
  }

  abstract extrapolated(): number;
  protected abstract readonly foliageDb: (depthM: number) => number;

  pathLossDb(ray: Ray): number {
    return this.lossDb(ray, (this.everywhere ??= new Foliage(this.setup, this.forest)));
  }

  parts(ray: Ray): LossParts {
    this.pathLossDb(ray);
    return this.path.parts(ray, this.foliageDb(this.depthM), Infinity);
  }

  forSector(sector: Sector, samples: Samples): SampleLoss {
    const foliage = new Foliage(this.setup, this.forest, sector, samples.eastM.length);
    return (ray) => this.lossDb(ray, foliage);
  }

  private lossDb(ray: Ray, foliage: Foliage): number {
    const openDb = this.path.openDb(ray);
    const found = foliage.along(ray, this.path.profile);
    const { lengthM } = found;
    this.depthM = lengthM > EPSILON_M ? lengthM : 0;
    this.endsInside = found.endsHeld(ray.distanceM);
    this.treesDb = this.foliageDb(this.depthM);
    return openDb + this.treesDb;
  }
}

/** Trees cost nothing, so it holds only for a ray that meets none. */
export class FreeSpace extends Baseline {
  protected readonly foliageDb = () => 0;

  extrapolated(): number {
    return this.depthM ? EXTRAPOLATED.trees : 0;
  }
}

export class Weissberger extends Baseline {
  protected readonly foliageDb = weissberger(this.frequencyMHz);

  extrapolated(): number {
    return (
      (this.frequencyMHz < WEISSBERGER_RANGE.lowestMHz ? EXTRAPOLATED.frequency : 0) |
      (this.depthM > WEISSBERGER_RANGE.deepestM ? EXTRAPOLATED.distance : 0)
    );
  }
}

/** It describes one antenna inside woodland and the other outside. */
export class ItuP833 extends Baseline {
  protected readonly foliageDb = p833(this.frequencyMHz);

  extrapolated(): number {
    const { frequencyMHz } = this;
    return (
      (frequencyMHz < P833_RANGE.lowestMHz || frequencyMHz > P833_RANGE.highestMHz
        ? EXTRAPOLATED.frequency
        : 0) | (this.depthM && this.endsInside !== 1 ? EXTRAPOLATED.trees : 0)
    );
  }
}
