/** Where a line runs within some distance of a segment. That is a convex shape, bounded by two discs and two sides. */
export class Chord {
  fromM = 0.5;
  toM = 0.5;

  /** Takes the segment's ends as metres along the line, u, and to its side, v. Returns whether they meet. */
  cut(u0: number, v0: number, u1: number, v1: number, halfM: number): boolean {
    if (Math.min(v0, v1) >= halfM || Math.max(v0, v1) <= -halfM) return false;
    const perLength = halfM / Math.sqrt((u1 - u0) ** 2 + (v1 - v0) ** 2);
    let fromM = Infinity;
    let toM = -Infinity;
    for (let side = -1; side <= 1; side += 2) {
      const u = side < 0 ? u0 : u1;
      const v = side < 0 ? v0 : v1;
      if (Math.abs(v) < halfM) {
        const chordM = Math.sqrt(halfM * halfM - v * v);
        fromM = Math.min(fromM, u - chordM);
        toM = Math.max(toM, u + chordM);
      }
      const share = (v0 + side * perLength * (u1 - u0)) / (v0 - v1);
      if (share >= 0 && share <= 1) {
        const alongM = u0 + share * (u1 - u0) - side * perLength * (v1 - v0);
        fromM = Math.min(fromM, alongM);
        toM = Math.max(toM, alongM);
      }
    }
    this.fromM = fromM;
    this.toM = toM;
    return true;
  }
}
