import type { Trunks } from '../../radio/fresnel';
import { EPSILON_M } from '../ray';
import { ANGLE, FAINTEST, RANGE, RECORD, shadowAngle, TOP, U, V, WIDTH } from './wedge';

/** The trees just before a ring's receivers, whose shadows are too sharp for a grid. They are summed one by one. */
export class NearTrees {
  private starts = new Int32Array(0);
  private entries = new Int32Array(0);
  private spans = new Int32Array(0);
  private bins = 1;
  private binsPerRadian = 0.5;

  constructor(
    private readonly trees: Float64Array,
    private readonly trunks: Trunks,
    private readonly halfAngle: number,
  ) {}

  /** Files the records between two offsets under each direction that they shade, out to a distance. */
  file(from: number, to: number, distanceM: number, wantedBins: number): void {
    const { trees, halfAngle } = this;
    const bins = (this.bins = to > from ? Math.ceil(wantedBins) : 1);
    const perRadian = (this.binsPerRadian = bins / (2 * halfAngle));
    if (this.starts.length < bins + 2) this.starts = new Int32Array(2 * bins + 2);
    if (this.spans.length < (2 * (to - from)) / RECORD)
      this.spans = new Int32Array((4 * (to - from)) / RECORD);
    const { starts, spans } = this;
    starts.fill(0, 0, bins + 2);
    for (let at = from, i = 0; at < to; at += RECORD, i += 2) {
      const half = shadowAngle(this.trunks.wavelengthM, trees[at + RANGE], trees[at + WIDTH], distanceM);
      const angle = trees[at + ANGLE] + halfAngle;
      spans[i] = Math.max(0, Math.floor((angle - half) * perRadian));
      spans[i + 1] = Math.min(bins - 1, Math.floor((angle + half) * perRadian));
      for (let bin = spans[i]; bin <= spans[i + 1]; bin++) starts[bin + 2]++;
    }
    for (let bin = 2; bin < bins + 2; bin++) starts[bin] += starts[bin - 1];
    if (this.entries.length < starts[bins + 1]) this.entries = new Int32Array(2 * starts[bins + 1]);
    const { entries } = this;
    // Each start is held one place late, so that filling a bin leaves the start of the next.
    for (let at = from, i = 0; at < to; at += RECORD, i += 2)
      for (let bin = spans[i]; bin <= spans[i + 1]; bin++) entries[starts[bin + 1]++] = at;
  }

  /** `cos` and `sin` are those of `angle`. */
  lossDb(angle: number, cos: number, sin: number, distanceM: number, slope: number): number {
    const { trees, entries, starts, trunks } = this;
    const bin = Math.max(0, Math.min(this.bins - 1, ((angle + this.halfAngle) * this.binsPerRadian) | 0));
    let sumDb = 0;
    for (let entry = starts[bin], end = starts[bin + 1]; entry < end; entry++) {
      const at = entries[entry];
      const alongM = trees[at + U] * cos + trees[at + V] * sin;
      if (alongM >= distanceM - EPSILON_M || alongM <= EPSILON_M || slope * alongM > trees[at + TOP])
        continue;
      sumDb += trunks.lossDb(
        trees[at + WIDTH],
        alongM,
        trees[at + V] * cos - trees[at + U] * sin,
        distanceM,
        FAINTEST,
      );
    }
    return sumDb;
  }
}
