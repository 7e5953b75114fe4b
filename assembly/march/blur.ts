import { Floats, LANES, read4, timesPlus, write4 } from '../lanes';

/** Each row has this many spare places at both ends. */
export const MARGIN = LANES;
/** Keeps fading tails out of the subnormal numbers, on which processors crawl. */
const TRACE: f32 = 1e-20;

/** Adds a variance of at most 1 bin² to each row, with five weights that match a Gaussian's fourth moment too. */
export function blur(from: Floats, to: Floats, rows: i32, stride: i32, variance: f32): void {
  const outer = max<f32>(0, (variance * (3 * variance - 1)) / 24);
  const inner = variance / 2 - 4 * outer;
  const outers = f32x4.splat(outer);
  const inners = f32x4.splat(inner);
  const centres = f32x4.splat(1 - 2 * (inner + outer));
  for (let row = 0; row < rows; row++) {
    const first = row * stride + MARGIN;
    const end = (row + 1) * stride - MARGIN;
    write4(from, first - MARGIN, f32x4.splat(from[first]));
    write4(from, end, f32x4.splat(from[end - 1]));
    for (let i = first; i < end; i += LANES) {
      let sum = timesPlus(centres, read4(from, i), f32x4.splat(TRACE));
      sum = timesPlus(inners, f32x4.add(read4(from, i - 1), read4(from, i + 1)), sum);
      write4(to, i, timesPlus(outers, f32x4.add(read4(from, i - 2), read4(from, i + 2)), sum));
    }
  }
}
