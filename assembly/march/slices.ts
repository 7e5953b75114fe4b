import { Floats } from '../lanes';
import { RANGE, RECORD, TOP } from './trees';

/** The more one trunk can cost, the more it matters on which side of a ray its top is taken to be. */
const SLICES_PER_PEAK_DB: f32 = 8;
/** The slices are chosen from about this many rays. */
const SAMPLED = 512;

/**
 * The rising slopes at which to keep the far field, for the rays between two places and the tree records before `end`.
 * One will do if no tree's top lies between the lowest ray and the highest.
 */
export function slicesFor(slopes: Floats, from: i32, to: i32, trees: Floats, end: i32, peakDb: f32): Floats {
  let lowest: f32 = Infinity;
  let highest: f32 = -Infinity;
  for (let i = from; i < to; i++) {
    const slope = slopes[i];
    if (slope < lowest) lowest = slope;
    if (slope > highest) highest = slope;
  }
  let between = 0;
  let counted = 0;
  for (let at = 0; at < end; at += RECORD) {
    const top = trees[at + TOP] / trees[at + RANGE];
    if (top < lowest) continue;
    counted++;
    if (top < highest) between++;
  }
  const slices: f32[] = [lowest];
  if (!between) return StaticArray.fromArray(slices);

  const size = min(SAMPLED, to - from);
  const sample = new StaticArray<f32>(size);
  for (let i = 0; i < size; i++) sample[i] = slopes[from + i32((i64(i) * (to - from)) / size)];
  sample.sort();
  const steps = ceil(SLICES_PER_PEAK_DB * peakDb * sqrt(f32(between) / f32(counted)));
  for (let step: f32 = 1; step <= steps; step++) {
    // Closer quantiles at both ends, where slopes are few and far apart.
    const quantile: f32 = (1 - Mathf.cos((Mathf.PI * step) / steps)) / 2;
    const slope = step < steps ? sample[i32(f32(size) * quantile)] : highest;
    if (slope > slices[slices.length - 1]) slices.push(slope);
  }
  return StaticArray.fromArray(slices);
}

/** The last slice at or below a slope, or −1. */
export function sliceBelow(slices: Floats, slope: f32): i32 {
  let low = -1;
  for (let high = slices.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (slices[middle] > slope) high = middle;
    else low = middle;
  }
  return low;
}
