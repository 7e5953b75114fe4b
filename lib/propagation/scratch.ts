/** A reusable array. Fresh memory for every sector would cost as much as the sums done in it. */
export class Scratch {
  private values = new Float64Array(0);

  /** Valid until the next call. It still holds the first `kept` values, and any numbers after them. */
  take(length: number, kept = 0): Float64Array {
    if (length > this.values.length) {
      const held = this.values.subarray(0, kept);
      (this.values = new Float64Array(Math.ceil(1.5 * length))).set(held);
    }
    return this.values.subarray(0, length);
  }
}
