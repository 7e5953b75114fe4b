import type { Trunks } from '../../radio/fresnel';
import { EPSILON_M } from '../ray';
import { sliceBelow } from './slices';
import { ANGLE, FAINTEST, RANGE, RECORD, shadowAngle, TOP, U, V, WIDTH } from './wedge';

/** A shadow narrower than this, in radians to each side, is a Gaussian in angle. */
const NARROW = 0.25;

/** Adds a variance of at most 1 bin² to each row, with five weights that match a Gaussian's fourth moment too. */
function blur(from: Float64Array, to: Float64Array, bins: number, variance: number): void {
  const outer = Math.max(0, (variance * (3 * variance - 1)) / 24);
  const inner = variance / 2 - 4 * outer;
  const centre = 1 - 2 * (inner + outer);
  for (let row = 0; row < from.length; row += bins) {
    const last = row + bins - 1;
    let a = from[row],
      b = a,
      c = a,
      d = from[row + 1];
    for (let i = row; i <= last; i++) {
      const e = from[i + 2 > last ? last : i + 2];
      to[i] = centre * c + inner * (b + d) + outer * (a + e);
      a = b;
      b = c;
      c = d;
      d = e;
    }
  }
}

/** Adds each row of `fresh` to that row of `field` and all below it, and empties `fresh`. */
function pourDown(fresh: Float64Array, field: Float64Array, bins: number): void {
  for (let bin = 0; bin < bins; bin++) {
    let sumDb = 0;
    for (let i = fresh.length - bins + bin; i >= 0; i -= bins) {
      sumDb += fresh[i];
      field[i] += sumDb;
    }
  }
  fresh.fill(0);
}

/** The loss to trees well before a ring, at its inner and outer edges: a row of directions for each slice of slope. */
export class FarField {
  private inner: Float64Array;
  private outer: Float64Array;
  /** Trees just painted, each in the row of the highest slice that it reaches. All 0 between calls. */
  private readonly fresh: Float64Array;
  private readonly bins: number;
  /** The bin on the sector's axis. */
  private readonly middle: number;
  private readonly binsPerRadian: number;
  /** The slice last read. Neighbouring rays have like slopes, so the next search starts here. */
  private slice = 0;

  constructor(
    private readonly trees: Float64Array,
    private readonly trunks: Trunks,
    private readonly slices: Float64Array,
    halfAngle: number,
    private readonly binAngle: number,
  ) {
    this.middle = Math.ceil(halfAngle / binAngle) + 1;
    this.bins = 2 * this.middle + 1;
    this.binsPerRadian = 1 / binAngle;
    const blank = () => new Float64Array(slices.length * this.bins);
    this.inner = blank();
    this.outer = blank();
    this.fresh = blank();
  }

  /** Works out both edges of a ring from the records before `end`. */
  start(end: number, innerM: number, outerM: number): void {
    this.paint(this.inner.fill(0), 0, end, innerM);
    this.paint(this.outer.fill(0), 0, end, outerM);
  }

  /** Moves to the next ring, and takes in the records between two offsets. */
  advance(from: number, to: number, innerM: number, outerM: number): void {
    [this.inner, this.outer] = [this.outer, this.inner];
    const { inner, outer, bins } = this;
    this.paint(inner, from, to, innerM);
    // Seen in angle, every shadow gains the same variance between two distances, wherever its tree stands.
    const variance =
      (this.trunks.wavelengthM / (2 * Math.PI)) * (1 / innerM - 1 / outerM) * this.binsPerRadian ** 2;
    const passes = Math.ceil(variance);
    for (let pass = 0; pass < passes; pass++) blur(pass ? outer : inner, outer, bins, variance / passes);
  }

  /** `outward` runs from 0 at the ring's inner edge to 1 at its outer. */
  lossDb(angle: number, outward: number, slope: number): number {
    const { slices, bins } = this;
    const at = angle * this.binsPerRadian + this.middle;
    const bin = at | 0;
    if (slices.length === 1) return this.read(bin, at - bin, outward);
    let { slice } = this;
    while (slice > 0 && slices[slice] > slope) slice--;
    while (slice < slices.length - 2 && slices[slice + 1] <= slope) slice++;
    this.slice = slice;
    const lowDb = this.read(slice * bins + bin, at - bin, outward);
    const highDb = this.read((slice + 1) * bins + bin, at - bin, outward);
    return lowDb + ((highDb - lowDb) * (slope - slices[slice])) / (slices[slice + 1] - slices[slice]);
  }

  private read(i: number, across: number, outward: number): number {
    const { inner, outer } = this;
    const rightDb = inner[i] + (outer[i] - inner[i]) * outward;
    const leftDb = inner[i + 1] + (outer[i + 1] - inner[i + 1]) * outward;
    return rightDb + (leftDb - rightDb) * across;
  }

  private paint(field: Float64Array, from: number, to: number, distanceM: number): void {
    if (from === to) return;
    const { trees, slices, fresh, bins } = this;
    const target = slices.length > 1 ? fresh : field;
    for (let at = from; at < to; at += RECORD) this.paintTree(target, at, distanceM, trees);
    if (target === fresh) pourDown(fresh, field, bins);
  }

  private paintTree(field: Float64Array, at: number, distanceM: number, trees: Float64Array): void {
    const { trunks, slices, bins, middle, binAngle, binsPerRadian } = this;
    const rangeM = trees[at + RANGE];
    const widthM = trees[at + WIDTH];
    const half = shadowAngle(trunks.wavelengthM, rangeM, widthM, distanceM);
    const centre = trees[at + ANGLE] * binsPerRadian + middle;
    const first = Math.max(0, Math.ceil(centre - half * binsPerRadian));
    const last = Math.min(bins - 1, Math.floor(centre + half * binsPerRadian));
    if (half > NARROW || rangeM >= distanceM) return this.paintWide(field, at, distanceM, first, last);
    const row = sliceBelow(slices, trees[at + TOP] / rangeM) * bins;
    if (row < 0 || first > last) return;
    const zoneM2 = trunks.wavelengthM * rangeM * (1 - rangeM / distanceM) + widthM * widthM;
    const rate = (Math.PI * (rangeM * binAngle) ** 2) / zoneM2;
    const off = first - centre;
    // The ratio between neighbours of a Gaussian itself changes by a constant ratio.
    let db = (trunks.peakDb * widthM * Math.exp(-rate * off * off)) / Math.sqrt(zoneM2);
    let ratio = Math.exp(-rate * (2 * off + 1));
    const change = Math.exp(-2 * rate);
    for (let i = row + first; i <= row + last; i++) {
      field[i] += db;
      db *= ratio;
      ratio *= change;
    }
  }

  /** The formula itself, for a tree near the transmitter. */
  private paintWide(field: Float64Array, at: number, distanceM: number, first: number, last: number): void {
    const { trees, trunks, slices, bins, middle, binAngle } = this;
    const [turnCos, turnSin] = [Math.cos(binAngle), Math.sin(binAngle)];
    const [cos, sin] = [Math.cos((first - middle) * binAngle), Math.sin((first - middle) * binAngle)];
    let alongM = trees[at + U] * cos + trees[at + V] * sin;
    let asideM = trees[at + V] * cos - trees[at + U] * sin;
    for (let bin = first; bin <= last; bin++) {
      const slice =
        alongM > EPSILON_M && alongM < distanceM ? sliceBelow(slices, trees[at + TOP] / alongM) : -1;
      if (slice >= 0)
        field[slice * bins + bin] += trunks.lossDb(trees[at + WIDTH], alongM, asideM, distanceM, FAINTEST);
      const nextM = alongM * turnCos + asideM * turnSin;
      asideM = asideM * turnCos - alongM * turnSin;
      alongM = nextM;
    }
  }
}
