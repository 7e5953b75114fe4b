import type { Point, Position } from '../geo/frame';
import { planExtent } from '../project/extent';
import type { Plan } from '../project/plan';

/** Square cells in the ground metres of `new Frame(origin)`. Arrays over it run west to east, then south to north. */
export interface Lattice {
  origin: Position;
  cellM: number;
  /** Its south-west corner, in whole cells from the origin. */
  firstColumn: number;
  firstRow: number;
  columns: number;
  rows: number;
}

/** The cells around a plan's transmitters. */
export function latticeOf(plan: Plan): Lattice {
  const { origin, box } = planExtent(plan);
  const { cellM } = plan.grid;
  if (!plan.transmitters.length) return { origin, cellM, firstColumn: 0, firstRow: 0, columns: 0, rows: 0 };
  const [firstColumn, firstRow] = [Math.floor(box[0] / cellM), Math.floor(box[1] / cellM)];
  return {
    origin,
    cellM,
    firstColumn,
    firstRow,
    columns: Math.ceil(box[2] / cellM) - firstColumn,
    rows: Math.ceil(box[3] / cellM) - firstRow,
  };
}

/** The metres of a place given in cells from the south-west corner. A cell's centre is at column + 0.5, row + 0.5. */
export const latticePoint = (
  { cellM, firstColumn, firstRow }: Lattice,
  column: number,
  row: number,
): Point => [(firstColumn + column) * cellM, (firstRow + row) * cellM];
