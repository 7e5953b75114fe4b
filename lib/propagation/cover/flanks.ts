import type { Room } from '../../radio/canopy';
import { Chord } from '../crossings/chord';
import { SEGMENT, STRETCH, type Heading } from '../shapes';
import { MAX_STEPS } from './cover-kernel';

/** The band on each side of a ray is cut into so many lanes, which are the bits of one number. */
const LANES = 32;
const ALL_LANES = -1;
/** Each point has a left side and then a right one. */
const SLOTS = 2 * (MAX_STEPS + 1);

/** The forest at the points of a profile. */
export type ForestAlong = Record<'heightM' | 'dbPerM' | 'wooded', Float32Array>;

/** A ray from a place, and the points that it is sampled at. */
export interface SampledRay extends Heading {
  eastM: number;
  northM: number;
  last: number;
  stepM: number;
}

/** What an `OutlineSet` knows of the ray that it last crossed. */
interface Crossed {
  stretches: ArrayLike<number>;
  eachBeside(visit: (shape: number, segments: Float64Array, halfM: number) => void): void;
}

function shareOf(lanes: number): number {
  const pairs = lanes - ((lanes >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return (Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24) / LANES;
}

/**
 * The mean forest in the band on each side of a ray, where drawn shapes make that differ from what is on the ray. The
 * shapes are taken together, so two clearings that touch leave no wall between them. Filled again for each ray.
 */
export class Flanks {
  /** The lanes that the shape at hand covers, and those that the shapes over it did. */
  private readonly covered = new Int32Array(SLOTS);
  private readonly taken = new Int32Array(SLOTS);
  private readonly heightM = new Float32Array(SLOTS);
  private readonly dbPerM = new Float32Array(SLOTS);
  private readonly wooded = new Float32Array(SLOTS);
  /** 1 at the points that have an outline within reach. At the others, both bands are as the ray is. */
  private readonly edged = new Uint8Array(MAX_STEPS + 1);
  private readonly chord = new Chord();
  /** The points that the shape at hand reaches. */
  private low = 0;
  private high = 0;
  private anyEdge = false;
  private ray!: SampledRay;
  private room!: Room;

  /**
   * Call it after `outlines.cross`, which gave `size`, and before the shapes are painted over `under`.
   * `forestOf` gives a shape's height and loss per metre.
   */
  measure(
    ray: SampledRay,
    room: Room,
    outlines: Crossed,
    size: number,
    forestOf: (shape: number) => { heightM: number; dbPerM: number },
    under: ForestAlong,
  ): void {
    const { taken, heightM, dbPerM, wooded, edged } = this;
    const { stretches } = outlines;
    [this.ray, this.room, this.anyEdge] = [ray, room, false];
    for (const values of [taken, heightM, dbPerM, wooded]) values.fill(0, 0, 2 * ray.last + 2);
    edged.fill(0, 0, ray.last + 1);
    let at = size;
    outlines.eachBeside((shape, segments, halfM) => {
      this.low = ray.last + 1;
      this.high = -1;
      for (; at > 0 && stretches[at - 1] === shape; at -= STRETCH)
        if (!halfM) this.coverStretch(stretches[at - STRETCH], stretches[at - STRETCH + 1]);
      this.coverSegments(segments, halfM);
      if (this.high >= this.low) this.take(forestOf(shape));
    });
    for (let slot = 0; this.anyEdge && slot <= 2 * ray.last + 1; slot++) {
      const point = slot >> 1;
      if (!edged[point]) continue;
      const share = shareOf(~taken[slot]);
      heightM[slot] += share * under.heightM[point];
      dbPerM[slot] += share * under.dbPerM[point];
      wooded[slot] += share * under.wooded[point];
    }
  }

  /** Gives each point at least the forest of either side. */
  closeOver(forest: ForestAlong): void {
    const { heightM, dbPerM, wooded, edged } = this;
    const { last } = this.ray;
    for (let point = 0; this.anyEdge && point <= last; point++) {
      let from = point;
      if (!edged[point]) {
        // A cut can end inside a point's step, short of the point itself.
        if (!(forest.wooded[point] > 0 && forest.wooded[point] < 1)) continue;
        from = point > 0 && edged[point - 1] ? point - 1 : Math.min(last, point + 1);
        if (!edged[from]) continue;
      }
      const left = 2 * from;
      forest.heightM[point] = Math.max(forest.heightM[point], heightM[left], heightM[left + 1]);
      forest.dbPerM[point] = Math.max(forest.dbPerM[point], dbPerM[left], dbPerM[left + 1]);
      forest.wooded[point] = Math.max(forest.wooded[point], wooded[left], wooded[left + 1]);
    }
  }

  /** The lanes that lie nearer to the ray than some distance. */
  private lanesWithin(asideM: number): number {
    const { nearM, farM } = this.room;
    const count = (LANES * (asideM - nearM)) / (farM - nearM) + 0.5;
    return count >= LANES ? ALL_LANES : count < 1 ? 0 : ~(ALL_LANES << count);
  }

  /** The first point at or past a distance along the ray, or the one after the last. */
  private pointAt(alongM: number): number {
    const { last, stepM } = this.ray;
    return Math.max(0, Math.min(last + 1, Math.ceil(alongM / stepM))) | 0;
  }

  private reach(from: number, to: number): void {
    if (to <= from) return;
    if (from < this.low) this.low = from;
    if (to > this.high) this.high = to - 1;
  }

  private coverStretch(fromM: number, toM: number): void {
    const [from, to] = [this.pointAt(fromM), this.pointAt(toM)];
    this.reach(from, to);
    this.covered.fill(ALL_LANES, 2 * from, 2 * to);
  }

  /** A polygon's edge turns over the lanes beyond it, and a piece of track adds those that it covers. */
  private coverSegments(segments: Float64Array, halfM: number): void {
    const { covered, edged, chord } = this;
    const { eastM, northM, east, north, stepM } = this.ray;
    const reachM = this.room.farM + halfM;
    for (let at = 0; at < segments.length; at += SEGMENT) {
      const x0 = segments[at] - eastM;
      const y0 = segments[at + 1] - northM;
      const x1 = segments[at + 2] - eastM;
      const y1 = segments[at + 3] - northM;
      const v0 = y0 * east - x0 * north;
      const v1 = y1 * east - x1 * north;
      if ((v0 >= reachM && v1 >= reachM) || (v0 <= -reachM && v1 <= -reachM)) continue;
      const u0 = x0 * east + y0 * north;
      const u1 = x1 * east + y1 * north;
      const perAlong = (v1 - v0) / (u1 - u0);
      const startM = Math.abs(v0) > reachM ? u0 + (Math.sign(v0) * reachM - v0) / perAlong : u0;
      const endM = Math.abs(v1) > reachM ? u1 + (Math.sign(v1) * reachM - v1) / perAlong : u1;
      const from = this.pointAt(Math.min(startM, endM) - halfM);
      const to = this.pointAt(Math.max(startM, endM) + halfM);
      this.reach(from, to);
      for (let point = from; point < to; point++) {
        const alongM = point * stepM;
        if (halfM) {
          if (!chord.cut(v0, u0 - alongM, v1, u1 - alongM, halfM)) continue;
          covered[2 * point] |= this.lanesWithin(chord.toM) & ~this.lanesWithin(chord.fromM);
          covered[2 * point + 1] |= this.lanesWithin(-chord.fromM) & ~this.lanesWithin(-chord.toM);
        } else {
          const asideM = v0 + perAlong * (alongM - u0);
          covered[asideM > 0 ? 2 * point : 2 * point + 1] ^= ~this.lanesWithin(Math.abs(asideM));
        }
        edged[point] = 1;
        this.anyEdge = true;
      }
    }
  }

  /** Gives the shape at hand those of its lanes that no shape over it has. */
  private take({ heightM, dbPerM }: { heightM: number; dbPerM: number }): void {
    const { covered, taken } = this;
    for (let slot = 2 * this.low; slot <= 2 * this.high + 1; slot++) {
      const own = covered[slot] & ~taken[slot];
      covered[slot] = 0;
      taken[slot] |= own;
      if (!own || !heightM) continue;
      const share = own === ALL_LANES ? 1 : shareOf(own);
      this.heightM[slot] += share * heightM;
      this.dbPerM[slot] += share * dbPerM;
      this.wooded[slot] += share;
    }
  }
}
