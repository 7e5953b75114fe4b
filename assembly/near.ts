import { Floats, floats, Ints, LANES, read4, sumOf, timesPlus, wholeLanes } from './lanes';
import { Sector } from './sector';
import { shade, shadowAngle } from './shadow';
import { ANGLE, RANGE, RECORD, TOP, U, V, WIDTH } from './trees';

/** A group holds U, V, WIDTH and TOP, each for four trees. */
const FIELDS = 4;

/** The trees just before a ring's receivers, whose shadows are too sharp for a grid. They are summed directly. */
export class NearTrees {
  /** For each bin of direction, its first place and the end of its trees. Places come in groups of four. */
  private starts: Ints = new StaticArray<i32>(0);
  private ends: Ints = new StaticArray<i32>(0);
  /** Each tree's first and last bin. */
  private spans: Ints = new StaticArray<i32>(0);
  private groups: Floats = floats(0);
  private bins: i32 = 1;
  private binsPerRadian: f32 = 0;

  constructor(
    private readonly trees: Floats,
    private readonly sector: Sector,
  ) {}

  /** Files the records between two offsets under each direction that they shade, out to a distance. */
  file(from: i32, to: i32, distanceM: f32, wantedBins: i32): void {
    this.bins = to > from ? wantedBins : 1;
    this.binsPerRadian = f32(this.bins) / (2 * this.sector.halfAngle);
    this.makeRoom(from, to, distanceM);
    const trees = this.trees;
    const ends = this.ends;
    const groups = this.groups;
    for (let at = from, i = 0; at < to; at += RECORD, i += 2) {
      for (let bin = this.spans[i], last = this.spans[i + 1]; bin <= last; bin++) {
        const place = ends[bin];
        ends[bin] = place + 1;
        const lane = (place & -LANES) * FIELDS + (place & (LANES - 1));
        groups[lane + U * LANES] = trees[at + U];
        groups[lane + V * LANES] = trees[at + V];
        groups[lane + WIDTH * LANES] = trees[at + WIDTH];
        groups[lane + TOP * LANES] = trees[at + TOP];
      }
    }
  }

  /** The shade on one ray. `cos` and `sin` are those of `angle`. */
  shadeOn(angle: f32, cos: f32, sin: f32, distanceM: f32, slope: f32): f32 {
    const groups = this.groups;
    const bin = max(0, min(this.bins - 1, i32((angle + this.sector.halfAngle) * this.binsPerRadian)));
    const cosines = f32x4.splat(cos);
    const sines = f32x4.splat(sin);
    const slopes = f32x4.splat(slope);
    const distancesM = f32x4.splat(distanceM);
    const spread = f32x4.splat(this.sector.wavelengthM / distanceM);
    let sums = f32x4.splat(0);
    for (let at = this.starts[bin] * FIELDS, end = this.ends[bin] * FIELDS; at < end; at += FIELDS * LANES) {
      const u = read4(groups, at + U * LANES);
      const v = read4(groups, at + V * LANES);
      const alongM = timesPlus(u, cosines, f32x4.mul(v, sines));
      const asideM = f32x4.sub(f32x4.mul(v, cosines), f32x4.mul(u, sines));
      const underTop = f32x4.le(f32x4.mul(slopes, alongM), read4(groups, at + TOP * LANES));
      const terms = shade(read4(groups, at + WIDTH * LANES), alongM, asideM, distancesM, spread);
      sums = f32x4.add(sums, v128.and(terms, underTop));
    }
    return sumOf(sums);
  }

  /** Works out the spans, and leaves each bin empty, with room for its trees. */
  private makeRoom(from: i32, to: i32, distanceM: f32): void {
    const bins = this.bins;
    const size = (to - from) / RECORD;
    if (this.starts.length <= bins) {
      this.starts = new StaticArray<i32>(2 * bins);
      this.ends = new StaticArray<i32>(2 * bins);
    }
    if (this.spans.length < 2 * size) this.spans = new StaticArray<i32>(4 * size);
    const trees = this.trees;
    // At first it holds how many more trees each bin has than the one before.
    const ends = this.ends.fill(0, 0, bins + 1);
    for (let at = from, i = 0; at < to; at += RECORD, i += 2) {
      const half = shadowAngle(this.sector.wavelengthM, trees[at + RANGE], trees[at + WIDTH], distanceM);
      const angle = trees[at + ANGLE] + this.sector.halfAngle;
      const first = max(0, i32(floor((angle - half) * this.binsPerRadian)));
      const last = min(bins - 1, i32(floor((angle + half) * this.binsPerRadian)));
      this.spans[i] = first;
      this.spans[i + 1] = last;
      if (first > last) continue;
      ends[first]++;
      ends[last + 1]--;
    }
    let places = 0;
    for (let bin = 0, held = 0; bin < bins; bin++) {
      held += ends[bin];
      this.starts[bin] = places;
      ends[bin] = places;
      places += wholeLanes(held);
    }
    if (this.groups.length < places * FIELDS) this.groups = floats(2 * places * FIELDS);
    // A place left over holds a tree at the mast, which shades nothing.
    else memory.fill(changetype<usize>(this.groups), 0, places * FIELDS * sizeof<f32>());
  }
}
