import { blur, MARGIN } from './blur';
import {
  angleOf,
  blend,
  Floats,
  floats,
  indexOf,
  interpolate,
  LANES,
  lanesBelow,
  read4,
  timesPlus,
  wholeLanes,
  write4,
} from '../lanes';
import { Rays } from './rays';
import { shade, shadowAngle } from './shadow';
import { sliceBelow } from './slices';
import { ANGLE, RANGE, RECORD, TOP, U, V, WIDTH } from './trees';

/** Over a shadow narrower than this, in radians to each side, every ray meets its tree at much the same range. */
const NARROW: f32 = 0.25;
/** A coarse grid's bins are so many times wider. It takes shadows whose deviation is at least `SMOOTH_BINS` of them. */
const COARSENING: f32 = 4;
const SMOOTH_BINS: f32 = 2.5;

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

  /** Works out both edges of a ring from the records before `end`, for a stage of that ring alone. */
  paintBoth(end: i32, innerM: f32, outerM: f32): void {
    this.paint(this.inner, 0, end, innerM);
    this.paint(this.outer, 0, end, outerM);
  }

  /** Trees nearer than this cast shadows, at a distance, that `sketch` can draw. */
  smoothWithinM(distanceM: f32): f32 {
    const deviation = (SMOOTH_BINS * COARSENING) / this.binsPerRadian;
    return f32(1) / (f32(1) / distanceM + (2 * Mathf.PI * deviation * deviation) / this.wavelengthM);
  }

  /** Begins a stage with the records before `end`. Their shadows are smooth, so a coarser grid takes them far sooner. */
  sketch(end: i32, distanceM: f32): void {
    const halfAngle = f32(this.stride) / (2 * this.binsPerRadian);
    const coarse = new FarField(
      this.trees,
      this.wavelengthM,
      this.slices,
      halfAngle,
      this.binsPerRadian / COARSENING,
    );
    coarse.paint(coarse.outer, 0, end, distanceM);
    for (let bin = 0; bin < this.stride; bin += LANES) {
      const offsets = f32x4.add(f32x4(0, 1, 2, 3), f32x4.splat(f32(bin) - this.middle));
      const at = timesPlus(offsets, f32x4.splat(1 / COARSENING), f32x4.splat(coarse.middle));
      const bins = indexOf(at, coarse.stride - 1);
      const across = f32x4.sub(at, f32x4.convert_i32x4_s(bins));
      for (let slice = 0; slice < this.slices.length; slice++) {
        const places = i32x4.add(bins, i32x4.splat(slice * coarse.stride));
        write4(this.outer, slice * this.stride + bin, interpolate(coarse.outer, places, across));
      }
    }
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

  /** Adds to the `shades` of the rays between two places, which end in the present ring. */
  addTo(shades: Floats, rays: Rays, from: i32, to: i32, innerM: f32, ringM: f32): void {
    const binsPerRadian = f32x4.splat(this.binsPerRadian);
    const middle = f32x4.splat(this.middle);
    for (let i = from; i < to; i += LANES) {
      const angles = angleOf(read4(rays.cosines, i), read4(rays.sines, i), f32x4.splat(1));
      const at = timesPlus(angles, binsPerRadian, middle);
      let bins = indexOf(at, this.stride - 1);
      const across = f32x4.sub(at, f32x4.convert_i32x4_s(bins));
      const outward = f32x4.div(
        f32x4.sub(read4(rays.distancesM, i), f32x4.splat(innerM)),
        f32x4.splat(ringM),
      );
      let found: v128;
      if (this.slices.length === 1) found = this.read(bins, across, outward);
      else {
        const rungs = this.rungsOf(rays.slopes, i);
        const slices = indexOf(rungs, this.slices.length - 1);
        const stride = i32x4.splat(this.stride);
        bins = i32x4.add(bins, i32x4.mul(slices, stride));
        const high = this.read(i32x4.add(bins, stride), across, outward);
        found = blend(
          this.read(bins, across, outward),
          high,
          f32x4.sub(rungs, f32x4.convert_i32x4_s(slices)),
        );
      }
      write4(shades, i, f32x4.add(read4(shades, i), v128.and(found, lanesBelow(to - i))));
    }
  }

  /** For four slopes, the slice below each plus the share of the way to the next. */
  private rungsOf(slopes: Floats, first: i32): v128 {
    const slices = this.slices;
    let slice = this.slice;
    for (let lane = 0; lane < LANES; lane++) {
      const slope = slopes[first + lane];
      while (slice > 0 && slices[slice] > slope) slice--;
      while (slice < slices.length - 2 && slices[slice + 1] <= slope) slice++;
      this.lanes[lane] = f32(slice) + (slope - slices[slice]) / (slices[slice + 1] - slices[slice]);
    }
    this.slice = slice;
    return read4(this.lanes, 0);
  }

  private read(bins: v128, across: v128, outward: v128): v128 {
    return blend(interpolate(this.inner, bins, across), interpolate(this.outer, bins, across), outward);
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
