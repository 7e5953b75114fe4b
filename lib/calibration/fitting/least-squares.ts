/** Sums of products of the columns of some rows. The last column is the one to explain. */
export type Moments = number[][];

export const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

const square = (size: number, at: (i: number, j: number) => number): Moments =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => at(i, j)));

/** Over rows that each have some `columns` and a last one, and count by a weight. */
export function sumMoments(
  columns: number[][],
  lastOf: (row: number) => number,
  weightOf: (row: number) => number,
): Moments {
  const size = columns[0].length + 1;
  const [sums, values] = [new Float64Array(size * size), new Float64Array(size)];
  for (let row = 0; row < columns.length; row++) {
    for (let i = 0; i < size - 1; i++) values[i] = columns[row][i];
    values[size - 1] = lastOf(row);
    const weight = weightOf(row);
    for (let i = 0; i < size; i++)
      for (let j = i; j < size; j++) sums[i * size + j] += weight * values[i] * values[j];
  }
  return square(size, (i, j) => sums[Math.min(i, j) * size + Math.max(i, j)]);
}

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
