import type { Frame, Point, Position } from '../../geo/frame';
import { bilinear, cellFinder, type GroundRaster } from '../../geo/raster';
import type { EvenSummary, Profile } from '../../radio/ground-shape';
import type { Workspace } from '../workspace';
import type { GroundSampler } from './ground-sampler';

/** A raster as seen from one place. The raster has a frame of its own, which is turned against the scene's. */
export interface Terrain {
  elevation: GroundRaster;
  /** The place, in the cells that `bilinear` takes, and the cells gained per metre east and north of it. */
  cell: Point;
  perEast: Point;
  perNorth: Point;
}

/** Paths of a few cells still need points near the one that matters. */
const MIN_STEPS = 16;
const BASELINE_M = 1000;

/** Frames 50 km apart depart from this linear map by under a metre in 30 km. */
export function terrainAround(elevation: GroundRaster, frame: Frame, position: Position): Terrain {
  const cellOf = cellFinder(elevation.lattice);
  const [eastM, northM] = frame.toLocal(...position);
  function perM(east: number, north: number): Point {
    const [from, to] = [-BASELINE_M / 2, BASELINE_M / 2].map((m) =>
      cellOf(frame.toPosition(eastM + m * east, northM + m * north)),
    );
    return [(to[0] - from[0]) / BASELINE_M, (to[1] - from[1]) / BASELINE_M];
  }
  return { elevation, cell: cellOf(position), perEast: perM(1, 0), perNorth: perM(0, 1) };
}

/** The ground's altitude, at metres from the terrain's place. NaN where unknown. */
export function groundAt(
  { elevation, cell, perEast, perNorth }: Terrain,
  eastM: number,
  northM: number,
): number {
  const x = cell[0] + (perEast[0] * eastM + perNorth[0] * northM);
  const y = cell[1] + (perEast[1] * eastM + perNorth[1] * northM);
  return bilinear(elevation.valuesM, elevation.lattice.columns, elevation.lattice.rows, x, y);
}

/** In cells: far more than the rounding that adds up along a path. */
const MARGIN = 1e-3;

/** The bare ground from a terrain's place to one receiver, at most a cell apart. Valid until any profile of that raster is followed again. */
export class GroundProfile implements Profile {
  distanceM = 0.5;
  last = 0;
  groundM: Float64Array = new Float64Array(0);
  surfaceM = this.groundM;
  even?: EvenSummary;
  private knownShares = new Float64Array(0);
  private sharesLast = 0;

  private readonly sampler: GroundSampler;

  constructor(
    private readonly terrain: Terrain,
    workspace: Workspace,
  ) {
    this.sampler = workspace.sampler(terrain.elevation);
  }

  /** Worked out only when asked for, which most maps never do. */
  get shares(): Float64Array {
    const { last } = this;
    if (this.knownShares.length <= last) this.knownShares = new Float64Array(2 * last);
    if (this.sharesLast !== last) for (let i = 0; i <= last; i++) this.knownShares[i] = i / last;
    this.sharesLast = last;
    return this.knownShares;
  }

  /** Takes a unit direction. */
  follow(east: number, north: number, distanceM: number): this {
    const { elevation, cell, perEast, perNorth } = this.terrain;
    const { columns, rows, cellM } = elevation.lattice;
    // The margin keeps a path of a whole number of cells from gaining a step by rounding.
    const last = Math.max(MIN_STEPS, Math.ceil(distanceM / cellM - 1e-4)) | 0;

    this.distanceM = distanceM;
    this.last = last;
    const acrossX = (perEast[0] * east + perNorth[0] * north) * distanceM;
    const acrossY = (perEast[1] * east + perNorth[1] * north) * distanceM;
    const stepX = acrossX / last;
    const stepY = acrossY / last;
    const inside = this.isInside(cell[0], cell[1]) && this.isInside(cell[0] + acrossX, cell[1] + acrossY);
    const { sampler } = this;
    if (inside) sampler.follow(cell, stepX, stepY, last);
    const groundM = last < sampler.groundM.length ? sampler.groundM : new Float64Array(last + 1);
    for (let i = 0; i <= last; i += inside ? last : 1)
      groundM[i] = bilinear(elevation.valuesM, columns, rows, cell[0] + stepX * i, cell[1] + stepY * i);
    this.surfaceM = this.groundM = groundM;
    this.even = inside ? sampler.summary : undefined;
    return this;
  }

  private isInside(x: number, y: number): boolean {
    const { columns, rows } = this.terrain.elevation.lattice;
    return x > MARGIN && y > MARGIN && x < columns - 1 - MARGIN && y < rows - 1 - MARGIN;
  }
}
