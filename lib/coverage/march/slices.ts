import { RANGE, RECORD, TOP } from './wedge';

/** The more one trunk can cost, the more it matters on which side of a ray its top is taken to be. */
const SLICES_PER_PEAK_DB = 8;
/** The slices are chosen from about this many rays. */
const SAMPLED = 512;

/**
 * The rising slopes at which to keep the far field, for some rays and the tree records before `end`.
 * One will do if no tree's top lies between the lowest ray and the highest.
 */
export function slicesFor(
  slopes: Float64Array,
  rays: Int32Array,
  trees: Float64Array,
  end: number,
  peakDb: number,
): Float64Array {
  let [lowest, highest] = [Infinity, -Infinity];
  for (let i = 0; i < rays.length; i++) {
    const slope = slopes[rays[i]];
    if (slope < lowest) lowest = slope;
    if (slope > highest) highest = slope;
  }
  let [between, counted] = [0, 0];
  for (let at = 0; at < end; at += RECORD) {
    const top = trees[at + TOP] / trees[at + RANGE];
    if (top < lowest) continue;
    counted++;
    if (top < highest) between++;
  }
  if (!between) return Float64Array.of(lowest);

  const size = Math.min(SAMPLED, rays.length);
  const sample = Float64Array.from(
    { length: size },
    (_, i) => slopes[rays[Math.floor((i * rays.length) / size)]],
  ).sort();
  const steps = Math.ceil(SLICES_PER_PEAK_DB * peakDb * Math.sqrt(between / counted));
  const slices = [lowest];
  // Closer quantiles at both ends, where slopes are few and far apart.
  for (let step = 1; step < steps; step++)
    slices.push(sample[Math.floor((size * (1 - Math.cos((Math.PI * step) / steps))) / 2)]);
  return Float64Array.from(new Set([...slices, highest]));
}

/** The last slice at or below a slope, or −1. */
export function sliceBelow(slices: Float64Array, slope: number): number {
  let low = -1;
  for (let high = slices.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (slices[middle] > slope) high = middle;
    else low = middle;
  }
  return low;
}
