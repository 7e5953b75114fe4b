import { Ints } from './lanes';

/** Items in order of ring: ring k holds `order[starts[k]]` up to `order[starts[k + 1]]`. */
export class Rings {
  readonly starts: Ints;
  readonly order: Ints;

  /** A counting sort of the first `size` items. Those whose ring is `count` come after every ring. */
  constructor(ringOf: Ints, size: i32, count: i32) {
    const starts = new StaticArray<i32>(count + 3);
    const order = new StaticArray<i32>(size);
    for (let i = 0; i < size; i++) starts[ringOf[i] + 2]++;
    for (let ring = 2; ring < count + 3; ring++) starts[ring] += starts[ring - 1];
    // Each start is held one place late, so that filling a ring leaves the start of the next.
    for (let i = 0; i < size; i++) {
      const next = ringOf[i] + 1;
      order[starts[next]] = i;
      starts[next]++;
    }
    this.starts = starts;
    this.order = order;
  }
}
