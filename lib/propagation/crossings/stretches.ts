/** A union of stretches of a ray. It is quickest when they come roughly nearest first. */
export class Stretches {
  /** The start and end of each, in order and apart. */
  private ends = new Float64Array(64);
  private size = 0;

  clear(): void {
    this.size = 0;
  }

  get empty(): boolean {
    return this.size === 0;
  }

  get lengthM(): number {
    let sum = 0;
    for (let at = 0; at < this.size; at += 2) sum += this.ends[at + 1] - this.ends[at];
    return sum;
  }

  /** How many of a ray's two ends lie in a stretch. */
  endsHeld(distanceM: number): number {
    return this.size && Number(this.ends[0] <= 0) + Number(this.ends[this.size - 1] >= distanceM);
  }

  add(fromM: number, toM: number): void {
    const { ends, size } = this;
    // The usual cases first: it overlaps the last stretch alone, or lies beyond it.
    if (
      !size ||
      size === ends.length ||
      (size > 2 && fromM <= ends[size - 3]) ||
      toM < ends[size - 2] ||
      toM <= fromM
    ) {
      this.set(fromM, toM, 0);
    } else if (fromM > ends[size - 1]) {
      ends[size] = fromM;
      ends[size + 1] = toM;
      this.size = size + 2;
    } else {
      if (fromM < ends[size - 2]) ends[size - 2] = fromM;
      if (toM > ends[size - 1]) ends[size - 1] = toM;
    }
  }

  remove(fromM: number, toM: number): void {
    this.set(fromM, toM, 1);
  }

  /** Drops the ends within the stretch. Its own become ends where their index has the given parity. */
  private set(fromM: number, toM: number, parity: number): void {
    if (!(toM > fromM)) return;
    if (this.size + 2 > this.ends.length) {
      const larger = new Float64Array(2 * this.ends.length);
      larger.set(this.ends);
      this.ends = larger;
    }
    const { ends, size } = this;
    let after = size;
    while (after > 0 && ends[after - 1] > toM) after--;
    let at = after;
    while (at > 0 && ends[at - 1] >= fromM) at--;
    const opens = (at & 1) === parity;
    const closes = (after & 1) === parity;
    const tail = at + (opens ? 1 : 0) + (closes ? 1 : 0);
    // For so few numbers, loops are much quicker than `copyWithin`.
    if (tail > after) for (let i = size - 1; i >= after; i--) ends[i + tail - after] = ends[i];
    else for (let i = after; i < size; i++) ends[i + tail - after] = ends[i];
    if (opens) ends[at] = fromM;
    if (closes) ends[tail - 1] = toM;
    this.size = size + tail - after;
  }
}
