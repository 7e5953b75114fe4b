import type { Point } from './frame';

/**
 * Where the pixels of another map projection lie in a frame's metres: a polynomial in the column and the row.
 * It is plain data, and far quicker than the projection.
 */
export interface Warp {
  columns: number;
  rows: number;
  /** For east and for north: Newton's coefficients, by power of the column and then of the row. */
  terms: [number[][], number[][]];
}

/** Chebyshev's nodes on 0 to 1. So many follow a projection to micrometres over the largest plan. */
const NODES = Array.from({ length: 8 }, (_, i) => 0.5 - 0.5 * Math.cos((Math.PI * (i + 0.5)) / 8));

function dividedDifferences(values: number[]): number[] {
  const terms = [...values];
  for (let order = 1; order < terms.length; order++) {
    for (let i = terms.length - 1; i >= order; i--)
      terms[i] = (terms[i] - terms[i - 1]) / (NODES[i] - NODES[i - order]);
  }
  return terms;
}

function valueAt(terms: number[], share: number): number {
  let sum = 0;
  for (let i = terms.length - 1; i >= 0; i--) sum = sum * (share - NODES[i]) + terms[i];
  return sum;
}

/** `place` takes pixels from the image's first corner. */
export function createWarp(
  columns: number,
  rows: number,
  place: (column: number, row: number) => Point,
): Warp {
  const points = NODES.map((v) => NODES.map((u) => place(u * columns, v * rows)));
  function fit(axis: number): number[][] {
    const byRow = points.map((row) => dividedDifferences(row.map((point) => point[axis])));
    return NODES.map((_, power) => dividedDifferences(byRow.map((terms) => terms[power])));
  }
  return { columns, rows, terms: [fit(0), fit(1)] };
}

/** Gives the centre of each pixel in a row. */
export function warpRow({ columns, rows, terms }: Warp, row: number): (column: number) => Point {
  const [east, north] = terms.map((axis) => axis.map((byRow) => valueAt(byRow, (row + 0.5) / rows)));
  return (column) => [valueAt(east, (column + 0.5) / columns), valueAt(north, (column + 0.5) / columns)];
}
