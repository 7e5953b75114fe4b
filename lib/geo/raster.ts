import type { Bulk } from '../threads/bulk';
import { Frame, type Point, type Position } from './frame';
import type { Lattice } from './lattice';

/** Heights over the ground, one for each cell's centre; NaN where unknown. */
export interface GroundRaster extends Bulk {
  readonly lattice: Lattice;
  readonly valuesM: Float32Array;
}

/**
 * The bilinear value at a place given in cells from the centre of the south-west cell. It is held level
 * over the outer half of the border cells, and is NaN beyond them or next to an unknown cell.
 */
export function bilinear(valuesM: Float32Array, columns: number, rows: number, x: number, y: number): number {
  if (!(x >= 0 && y >= 0 && x < columns - 1 && y < rows - 1)) return onBorder(valuesM, columns, rows, x, y);
  const column = x | 0;
  const row = y | 0;
  const at = row * columns + column;
  const south = valuesM[at] + (x - column) * (valuesM[at + 1] - valuesM[at]);
  const north = valuesM[at + columns] + (x - column) * (valuesM[at + columns + 1] - valuesM[at + columns]);
  return south + (y - row) * (north - south);
}

function onBorder(valuesM: Float32Array, columns: number, rows: number, x: number, y: number): number {
  if (!(x >= -0.5 && y >= -0.5 && x <= columns - 0.5 && y <= rows - 0.5)) return NaN;
  const column = Math.max(0, Math.min(columns - 1, x));
  const row = Math.max(0, Math.min(rows - 1, y));
  const along = (start: number) =>
    valuesM[start + Math.floor(column)] * (1 - (column % 1)) +
    valuesM[start + Math.ceil(column)] * (column % 1);
  return along(Math.floor(row) * columns) * (1 - (row % 1)) + along(Math.ceil(row) * columns) * (row % 1);
}

/** Turns positions into the cells that `bilinear` takes. */
export function cellFinder({ origin, cellM, firstColumn, firstRow }: Lattice): (position: Position) => Point {
  const frame = new Frame(origin);
  return (position) => {
    const [eastM, northM] = frame.toLocal(...position);
    return [eastM / cellM - firstColumn - 0.5, northM / cellM - firstRow - 0.5];
  };
}

/** Metres; NaN where the raster does not know. */
export function elevationReader({ lattice, valuesM }: GroundRaster): (position: Position) => number {
  const cellOf = cellFinder(lattice);
  return (position) => bilinear(valuesM, lattice.columns, lattice.rows, ...cellOf(position));
}

/** A larger block of cells takes longer to look through than it saves. */
const MAX_BLOCK_SIDE = 16;

/** Gives true only if the raster surely has a value everywhere within a distance of a position. It is quick, and may say false though it has. */
export function surelyKnownTest(
  { lattice, valuesM }: GroundRaster,
  reachM: number,
): (position: Position) => boolean {
  const cellOf = cellFinder(lattice);
  const { columns, rows, cellM } = lattice;
  const reach = Math.ceil(reachM / cellM) + 1;
  return (position) => {
    const [west, south] = cellOf(position).map((cell) => Math.floor(cell) - reach);
    const side = 2 * reach + 2;
    if (side > MAX_BLOCK_SIDE || !(west >= 0 && south >= 0 && west + side <= columns && south + side <= rows))
      return false;
    for (let row = south; row < south + side; row++)
      for (let column = west; column < west + side; column++)
        if (Number.isNaN(valuesM[row * columns + column])) return false;
    return true;
  };
}
