import type { Lattice } from './lattice';

/** Blurs each row and writes it as a column, so that both passes read memory in order. */
function blurredAcross(from: Float32Array, length: number, lines: number, reach: number): Float32Array {
  const to = new Float32Array(from.length);
  for (let line = 0, start = 0; line < lines; line++, start += length) {
    let sum = 0;
    let count = 0;
    for (let i = -reach; i < length; i++) {
      const coming = i + reach < length ? from[start + i + reach] : NaN;
      const going = i > reach ? from[start + i - reach - 1] : NaN;
      if (!Number.isNaN(coming)) {
        sum += coming;
        count++;
      }
      if (!Number.isNaN(going)) {
        sum -= going;
        count--;
      }
      if (i >= 0) to[i * lines + line] = count ? sum / count : NaN;
    }
  }
  return to;
}

/** The mean of what is known in a square that reaches so many cells to each side. */
export const blurred = (
  values: Float32Array,
  { columns, rows }: Pick<Lattice, 'columns' | 'rows'>,
  reach: number,
): Float32Array =>
  reach ? blurredAcross(blurredAcross(values, columns, rows, reach), rows, columns, reach) : values;
