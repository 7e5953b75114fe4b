import type { Lattice } from './lattice';

/** The mean of what is known in a square that reaches so many cells to each side. */
export function blurred(
  values: Float32Array,
  { columns, rows }: Pick<Lattice, 'columns' | 'rows'>,
  reach: number,
): Float32Array {
  const [sums, counts] = [0, 1].map(() => new Float64Array(Math.max(columns, rows) + 1));
  function along(from: Float32Array, lines: number, lineStride: number, length: number, stride: number) {
    const to = new Float32Array(from.length);
    for (let line = 0, start = 0; line < lines; line++, start += lineStride) {
      for (let i = 0; i < length; i++) {
        const value = from[start + i * stride];
        sums[i + 1] = sums[i] + (value || 0);
        counts[i + 1] = counts[i] + (Number.isNaN(value) ? 0 : 1);
      }
      for (let i = 0; i < length; i++) {
        const low = Math.max(0, i - reach);
        const high = Math.min(length, i + reach + 1);
        to[start + i * stride] = (sums[high] - sums[low]) / (counts[high] - counts[low]);
      }
    }
    return to;
  }
  return reach ? along(along(values, rows, columns, columns, 1), columns, 1, rows, columns) : values;
}
