import { Frame, type Box, type Point, type Position } from './frame';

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

/** The cells of that size that hold a box of metres. */
export function latticeAround(box: Box, origin: Position, cellM: number): Lattice {
  const [firstColumn, firstRow, lastColumn, lastRow] = box.map((m) => Math.floor(m / cellM));
  return {
    origin,
    cellM,
    firstColumn,
    firstRow,
    columns: lastColumn - firstColumn + 1,
    rows: lastRow - firstRow + 1,
  };
}

/** The metres of a place given in cells from the south-west corner. A cell's centre is at column + 0.5, row + 0.5. */
export const latticePoint = (
  { cellM, firstColumn, firstRow }: Lattice,
  column: number,
  row: number,
): Point => [(firstColumn + column) * cellM, (firstRow + row) * cellM];

/** The metres of the centre of a cell, by its index. */
export const cellCentre = (lattice: Lattice, cell: number): Point =>
  latticePoint(lattice, (cell % lattice.columns) + 0.5, Math.floor(cell / lattice.columns) + 0.5);

export function cornersOf(lattice: Lattice): Position[] {
  const frame = new Frame(lattice.origin);
  return [0, lattice.columns].flatMap((column) =>
    [0, lattice.rows].map((row) => frame.toPosition(...latticePoint(lattice, column, row))),
  );
}
