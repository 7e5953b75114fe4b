import { Frame, type Point, type Position } from '../geo/frame';
import { bilinear, cellFinder, type GroundRaster } from '../geo/raster';
import type { Plan } from '../project/plan';
import { RUN_POINTS, type EvenSummary, type Profile } from '../radio/ground-shape';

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

/** In cells: far more than the rounding that adds up along a path. */
const MARGIN = 1e-3;

/** The bare ground from a terrain's place to one receiver, at most a cell apart. Filled again for each receiver. */
export class GroundProfile implements Profile {
  distanceM = 0.5;
  last = 0;
  groundM = new Float64Array(0);
  surfaceM = this.groundM;
  even?: EvenSummary;
  private readonly summary = { sumM: 0.5, weightedSumM: 0.5, topsM: this.groundM };
  private knownShares = this.groundM;
  private sharesLast = 0;
  /** The cells gained from one point to the next. */
  private stepX = 0.5;
  private stepY = 0.5;

  constructor(private readonly terrain: Terrain) {}

  /** Worked out only when asked for, which most maps never do. */
  get shares(): Float64Array {
    const { last, knownShares } = this;
    if (this.sharesLast !== last) for (let i = 0; i <= last; i++) knownShares[i] = i / last;
    this.sharesLast = last;
    return knownShares;
  }

  /** Takes a unit direction. */
  follow(east: number, north: number, distanceM: number): this {
    const { elevation, cell, perEast, perNorth } = this.terrain;
    const { columns, rows, cellM } = elevation.lattice;
    // The margin keeps a path of a whole number of cells from gaining a step by rounding.
    const last = Math.max(FEWEST_STEPS, Math.ceil(distanceM / cellM - 1e-4)) | 0;
    if (last >= this.groundM.length) {
      this.surfaceM = this.groundM = new Float64Array(2 * last);
      this.knownShares = new Float64Array(2 * last);
      this.summary.topsM = new Float64Array(Math.ceil((2 * last) / RUN_POINTS));
    }
    this.distanceM = distanceM;
    this.last = last;
    const acrossX = (perEast[0] * east + perNorth[0] * north) * distanceM;
    const acrossY = (perEast[1] * east + perNorth[1] * north) * distanceM;
    this.stepX = acrossX / last;
    this.stepY = acrossY / last;
    const inside = this.isInside(cell[0], cell[1]) && this.isInside(cell[0] + acrossX, cell[1] + acrossY);
    for (let i = 0; i <= last; i += inside ? last : 1)
      this.groundM[i] = bilinear(
        elevation.valuesM,
        columns,
        rows,
        cell[0] + this.stepX * i,
        cell[1] + this.stepY * i,
      );
    if (inside) this.fillBetweenEnds();
    this.even = inside ? this.summary : undefined;
    return this;
  }

  private isInside(x: number, y: number): boolean {
    const { columns, rows } = this.terrain.elevation.lattice;
    return x > MARGIN && y > MARGIN && x < columns - 1 - MARGIN && y < rows - 1 - MARGIN;
  }

  /** `bilinear` without its care for the border, summed up on the way. A terrain map spends most of its time here. */
  private fillBetweenEnds(): void {
    const { elevation, cell } = this.terrain;
    const { valuesM } = elevation;
    const columns = elevation.lattice.columns | 0;
    const { groundM, last, stepX, stepY, summary } = this;
    const { topsM } = summary;
    let x = cell[0];
    let y = cell[1];
    let hereM = groundM[0];
    let sumM = 0;
    let sumOfSumsM = 0;
    for (let i = 1, run = 0; i < last; run++) {
      // Ground that climbs and falls by so much in all gets no higher than half of that over the mean of its ends.
      let twiceTopM = hereM;
      for (const end = Math.min(i + RUN_POINTS, last); i < end; i++) {
        x += stepX;
        y += stepY;
        const column = x | 0;
        const row = y | 0;
        // Masked, an index is known to the optimiser as small and positive, which spares it checks.
        const at = (Math.imul(row, columns) + column) & 0xfffffff;
        const above = (at + columns) & 0xfffffff;
        const westSouthM = valuesM[at];
        const westNorthM = valuesM[above];
        const southM = westSouthM + (x - column) * (valuesM[at + 1] - westSouthM);
        const northM = westNorthM + (x - column) * (valuesM[above + 1] - westNorthM);
        const nextM = southM + (y - row) * (northM - southM);
        twiceTopM += Math.abs(nextM - hereM);
        groundM[i] = hereM = nextM;
        sumOfSumsM += sumM += nextM;
      }
      topsM[run] = (twiceTopM + hereM) / 2;
    }
    summary.sumM = sumM;
    summary.weightedSumM = last * sumM - sumOfSumsM;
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
