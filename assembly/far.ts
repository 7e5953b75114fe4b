import { blur, MARGIN } from './blur';
import { Floats, floats, LANES, read4, timesPlus, wholeLanes, write4 } from './lanes';
import { shade, shadowAngle } from './shadow';
import { sliceBelow } from './slices';
import { ANGLE, RANGE, RECORD, TOP, U, V, WIDTH } from './trees';

/** Over a shadow narrower than this, in radians to each side, every ray meets its tree at much the same range. */
const NARROW: f32 = 0.25;

/** The shade of trees well before a ring, at its inner and outer edges: a row of directions for each slice of slope. */
export class FarField {
  private inner: Floats;
  private outer: Floats;
  /** Trees just painted, each in the row of the highest slice that it reaches. All 0 between calls. */
  private readonly fresh: Floats;
  /** Of the direction at each place in a row. */
  private readonly cosines: Floats;
  private readonly sines: Floats;
  private readonly lanes: Floats = floats(LANES);
  private readonly stride: i32;
  /** The place in a row on the sector's axis. */
  private readonly middle: f32;
  /** The slice last read. Neighbouring rays have like slopes, so the next search starts here. */
  private slice: i32 = 0;

  constructor(
    private readonly trees: Floats,
    private readonly wavelengthM: f32,
    private readonly slices: Floats,
    halfAngle: f32,
    private readonly binsPerRadian: f32,
  ) {
    const half = i32(ceil(halfAngle * binsPerRadian)) + 1;
    const stride = wholeLanes(2 * half + 1) + 2 * MARGIN;
    this.stride = stride;
    this.middle = f32(half + MARGIN);
    this.inner = floats(slices.length * stride);
    this.outer = floats(slices.length * stride);
    this.fresh = floats(slices.length * stride);
    this.cosines = floats(stride);
    this.sines = floats(stride);
    for (let i = 0; i < stride; i++) {
      this.cosines[i] = Mathf.cos((f32(i) - this.middle) / binsPerRadian);
      this.sines[i] = Mathf.sin((f32(i) - this.middle) / binsPerRadian);
    }
  }

  /** Works out both edges of the first ring from the records before `end`. */
  start(end: i32, innerM: f32, outerM: f32): void {
    this.paint(this.inner, 0, end, innerM);
    this.paint(this.outer, 0, end, outerM);
  }

  /** Moves to the next ring, and takes in the records between two offsets. */
  advance(from: i32, to: i32, innerM: f32, outerM: f32): void {
    const inner = this.outer;
    const outer = this.inner;
    this.inner = inner;
    this.outer = outer;
    this.paint(inner, from, to, innerM);
    // Seen in angle, every shadow gains the same variance between two distances, wherever its tree stands.
    const radians2 = ((this.wavelengthM / (2 * Mathf.PI)) * (outerM - innerM)) / (innerM * outerM);
    const variance = radians2 * this.binsPerRadian * this.binsPerRadian;
    const passes = i32(ceil(variance));
    const rows = this.slices.length;
    // Passes go to and fro between the two spare arrays, and the last must end in `outer`.
    let source = inner;
    for (let left = passes; left > 0; left--) {
      const target = left % 2 ? outer : this.fresh;
      blur(source, target, rows, this.stride, variance / f32(passes));
      source = target;
    }
    if (passes > 1) memory.fill(changetype<usize>(this.fresh), 0, this.fresh.length * sizeof<f32>());
  }

  /** The shade on one ray. `outward` runs from 0 at the ring's inner edge to 1 at its outer. */
  shadeOn(angle: f32, outward: f32, slope: f32): f32 {
    const slices = this.slices;
    const at = angle * this.binsPerRadian + this.middle;
    const bin = i32(at);
    const across = at - floor(at);
    if (slices.length === 1) return this.read(bin, across, outward);
    let slice = this.slice;
    while (slice > 0 && slices[slice] > slope) slice--;
    while (slice < slices.length - 2 && slices[slice + 1] <= slope) slice++;
    this.slice = slice;
    const low = this.read(slice * this.stride + bin, across, outward);
    const high = this.read((slice + 1) * this.stride + bin, across, outward);
    return low + ((high - low) * (slope - slices[slice])) / (slices[slice + 1] - slices[slice]);
  }

  private read(i: i32, across: f32, outward: f32): f32 {
    const inner = read4(this.inner, i);
    const pair = timesPlus(f32x4.sub(read4(this.outer, i), inner), f32x4.splat(outward), inner);
    const right = f32x4.extract_lane(pair, 0);
    return right + (f32x4.extract_lane(pair, 1) - right) * across;
  }

  private paint(field: Floats, from: i32, to: i32, distanceM: f32): void {
    if (from === to) return;
    const sliced = this.slices.length > 1;
    for (let at = from; at < to; at += RECORD) this.paintTree(sliced ? this.fresh : field, at, distanceM);
    if (sliced) this.pourInto(field);
  }

  /** Adds each row of `fresh` to that row of `field` and all below it, and empties `fresh`. */
  private pourInto(field: Floats): void {
    const fresh = this.fresh;
    const stride = this.stride;
    for (let bin = 0; bin < stride; bin += LANES) {
      let sums = f32x4.splat(0);
      for (let i = (this.slices.length - 1) * stride + bin; i >= 0; i -= stride) {
        sums = f32x4.add(sums, read4(fresh, i));
        write4(field, i, f32x4.add(read4(field, i), sums));
        write4(fresh, i, f32x4.splat(0));
      }
    }
  }

  private paintTree(field: Floats, at: i32, distanceM: f32): void {
    const trees = this.trees;
    const stride = this.stride;
    const half = shadowAngle(this.wavelengthM, trees[at + RANGE], trees[at + WIDTH], distanceM);
    const centre = trees[at + ANGLE] * this.binsPerRadian + this.middle;
    const first = max(MARGIN, i32(centre - half * this.binsPerRadian) & -LANES);
    const last = min(stride - MARGIN - 1, i32(floor(centre + half * this.binsPerRadian)));
    const topM = trees[at + TOP];
    const slice = sliceBelow(this.slices, topM / trees[at + RANGE]);
    // A ray that passes to the side draws level with the tree sooner, and so nearer the antenna's height.
    const oneSlice = half <= NARROW || slice === (topM < 0 ? -1 : this.slices.length - 1);
    if (oneSlice && slice < 0) return;
    const u = f32x4.splat(trees[at + U]);
    const v = f32x4.splat(trees[at + V]);
    const widthM = f32x4.splat(trees[at + WIDTH]);
    const distancesM = f32x4.splat(distanceM);
    const spread = f32x4.splat(this.wavelengthM / distanceM);
    for (let bin = first; bin <= last; bin += LANES) {
      const cos = read4(this.cosines, bin);
      const sin = read4(this.sines, bin);
      const alongM = timesPlus(u, cos, f32x4.mul(v, sin));
      const terms = shade(
        widthM,
        alongM,
        f32x4.sub(f32x4.mul(v, cos), f32x4.mul(u, sin)),
        distancesM,
        spread,
      );
      const i = slice * stride + bin;
      if (oneSlice) write4(field, i, f32x4.add(read4(field, i), terms));
      else this.scatter(field, bin, terms, f32x4.div(f32x4.splat(topM), alongM));
    }
  }

  /** Adds four neighbouring terms, each in the highest slice that is no steeper than the line to the tree's top. */
  private scatter(field: Floats, bin: i32, terms: v128, slopes: v128): void {
    const lanes = this.lanes;
    write4(lanes, 0, slopes);
    write4(lanes, LANES, terms);
    for (let lane = 0; lane < LANES; lane++) {
      const term = lanes[LANES + lane];
      const slice = term > 0 ? sliceBelow(this.slices, lanes[lane]) : -1;
      if (slice >= 0) field[slice * this.stride + bin + lane] += term;
    }
  }
}
