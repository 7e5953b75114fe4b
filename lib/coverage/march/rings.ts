import { RANGE, REACH, RECORD, WIDTH } from './wedge';

/** Items in order of ring: ring k holds `order[starts[k]]` up to `order[starts[k + 1]]`. */
export interface Rings {
  starts: Int32Array;
  order: Int32Array;
}

/** A counting sort. Items whose ring is `count` or more are left out. */
export function byRing(ringOf: Int32Array, count: number): Rings {
  const starts = new Int32Array(count + 1);
  for (let i = 0; i < ringOf.length; i++) if (ringOf[i] < count) starts[ringOf[i] + 1]++;
  for (let ring = 0; ring < count; ring++) starts[ring + 1] += starts[ring];
  const next = starts.slice();
  const order = new Int32Array(starts[count]);
  for (let i = 0; i < ringOf.length; i++) if (ringOf[i] < count) order[next[ringOf[i]]++] = i;
  return { starts, order };
}

/** Tree records, each in the first ring that it can shade, and the offset at which each ring begins. */
export function treesByRing(found: Float64Array, ringM: number, count: number) {
  const ringOf = new Int32Array(found.length / RECORD);
  for (let i = 0, at = 0; i < ringOf.length; i++, at += RECORD) {
    const rangeM = found[at + RANGE];
    const asideM = REACH * found[at + WIDTH];
    ringOf[i] = Math.sqrt(Math.max(0, rangeM * rangeM - asideM * asideM)) / ringM;
  }
  const { starts, order } = byRing(ringOf, count);
  const trees = new Float64Array(order.length * RECORD);
  for (let i = 0, to = 0; i < order.length; i++)
    for (let k = 0, from = order[i] * RECORD; k < RECORD; k++) trees[to++] = found[from + k];
  return { trees, starts: starts.map((start) => start * RECORD) };
}
