import { Frame, type Point, type Position } from '../geo/frame';
import { bilinear, cellFinder, type GroundRaster } from '../geo/raster';
import type { Plan } from '../project/plan';
import type { Profile } from '../radio/delta-bullington';

/** A raster as seen from one place. The raster has a frame of its own, which is turned against the scene's. */
export interface Terrain {
  elevation: GroundRaster;
  /** The place, in the cells that `bilinear` takes, and the cells gained per metre east and north of it. */
  cell: Point;
  perEast: Point;
  perNorth: Point;
}

/** Paths of a few cells still need points near the one that matters. */
const FEWEST_STEPS = 16;
const BASELINE_M = 1000;

/** The elevation that counts in a plan, if any. */
export const elevationOf = ({ ground, terrain }: Plan): GroundRaster | undefined =>
  ground === 'terrain' ? terrain?.elevation : undefined;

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

/** The bare ground from a terrain's place to one receiver, at most a cell apart. Filled again for each receiver. */
export class GroundProfile implements Profile {
  distanceM = 0.5;
  last = 0;
  shares = new Float64Array(0);
  groundM = this.shares;
  surfaceM = this.shares;

  constructor(private readonly terrain: Terrain) {}

  /** Takes a unit direction. */
  follow(east: number, north: number, distanceM: number): this {
    const { elevation, cell, perEast, perNorth } = this.terrain;
    const { valuesM } = elevation;
    const { columns, rows, cellM } = elevation.lattice;
    // The margin keeps a path of a whole number of cells from gaining a step by rounding.
    const last = Math.max(FEWEST_STEPS, Math.ceil(distanceM / cellM - 1e-4));
    if (last >= this.shares.length) {
      this.shares = new Float64Array(2 * last);
      this.surfaceM = this.groundM = new Float64Array(2 * last);
    }
    const { shares, groundM } = this;
    const x = cell[0];
    const y = cell[1];
    const acrossX = (perEast[0] * east + perNorth[0] * north) * distanceM;
    const acrossY = (perEast[1] * east + perNorth[1] * north) * distanceM;
    const step = 1 / last;
    for (let i = 0; i <= last; i++) {
      const share = i * step;
      shares[i] = share;
      groundM[i] = bilinear(valuesM, columns, rows, x + acrossX * share, y + acrossY * share);
    }
    this.distanceM = distanceM;
    this.last = last;
    return this;
  }
}

/** The bare ground between two positions, at the points that a prediction uses. NaN where unknown. */
export function groundProfile(
  elevation: GroundRaster,
  from: Position,
  to: Position,
): { alongM: Float64Array; groundM: Float64Array } {
  const frame = new Frame(from);
  const [eastM, northM] = frame.toLocal(...to);
  const distanceM = Math.hypot(eastM, northM);
  const perM = distanceM && 1 / distanceM;
  const { shares, groundM, last } = new GroundProfile(terrainAround(elevation, frame, from)).follow(
    eastM * perM,
    northM * perM,
    distanceM,
  );
  return {
    alongM: shares.slice(0, last + 1).map((share) => share * distanceM),
    groundM: groundM.slice(0, last + 1),
  };
}
