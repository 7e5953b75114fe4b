/** Sums of products of the columns of some rows. The last column is the one to explain. */
export type Moments = number[][];

export const mean = (values: number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export function median(values: number[]): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The least-squares line through some points. It is level if they share one x. */
export function fitLine(xs: number[], ys: number[]): { slope: number; at(x: number): number } {
  const [meanX, meanY] = [mean(xs), mean(ys)];
  const slope =
    mean(xs.map((x, i) => (x - meanX) * (ys[i] - meanY))) / mean(xs.map((x) => (x - meanX) ** 2)) || 0;
  return { slope, at: (x) => meanY + slope * (x - meanX) };
}

const square = (size: number, at: (i: number, j: number) => number): Moments =>
  Array.from({ length: size }, (_, i) => Array.from({ length: size }, (_, j) => at(i, j)));

/** Over the rows from `first` to `end` of a table that is `size` wide, each counted by its weight. */
export function sumMoments(
  values: Float64Array,
  size: number,
  weights: ArrayLike<number>,
  first = 0,
  end = weights.length,
): Moments {
  const sums = new Float64Array(size * size);
  for (let row = first, at = first * size; row < end; row++, at += size)
    for (let i = 0; i < size; i++) {
      const weighted = weights[row] * values[at + i];
      for (let j = i; j < size; j++) sums[i * size + j] += weighted * values[at + j];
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
