/** Sums of products of the columns of some rows. The last column is the one to explain. */
export type Moments = number[][];

export const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

const square = (size: number, at: (i: number, j: number) => number): Moments =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => at(i, j)));

export const sumMoments = (rows: number[][]): Moments =>
  square(rows[0].length, (i, j) => rows.reduce((sum, row) => sum + row[i] * row[j], 0));

export const pooled = (parts: Moments[]): Moments =>
  square(parts[0].length, (i, j) => parts.reduce((sum, part) => sum + part[i][j], 0));

/** A column with less than this share of its size left by the earlier ones says nothing new. */
const MIN_NEW = 1e-9;

/** Least-squares weights for the `free` columns. The others keep theirs from `fixed`, or 0. */
export function solve(moments: Moments, free: number[], fixed: number[] = []): number[] {
  const last = moments.length - 1;
  const weights = Array.from({ length: last }, (_, i) => fixed[i] ?? 0);
  const rows = free.map((i) => [
    ...free.map((j) => moments[i][j]),
    weights.reduce((left, weight, j) => left - weight * moments[i][j], moments[i][last]),
  ]);
  const usable = free.map((column, k) => {
    const pivot = rows[k];
    if (!(pivot[k] > MIN_NEW * moments[column][column])) return false;
    for (const [r, row] of rows.entries())
      if (r !== k) rows[r] = row.map((value, j) => value - (pivot[j] * row[k]) / pivot[k]);
    return true;
  });
  free.forEach((column, k) => (weights[column] = usable[k] ? rows[k][free.length] / rows[k][k] : 0));
  return weights;
}

/** The sum of squared errors that some weights leave. */
export function squaredError(moments: Moments, weights: number[]): number {
  const signed = [...weights, -1];
  return signed.reduce((sum, a, i) => signed.reduce((inner, b, j) => inner + a * b * moments[i][j], sum), 0);
}
