import { Floats, floats } from '../lanes';
import { End, ESCAPE_SINE, measureEnd } from './ends';
import { Link } from './link';
import { MAX_STEPS, Profile } from './profile';

/** Every so many points are measured. Those between are too, unless the forest changes by less than the rest of these. */
const STRIDE = 4;
const SAME_DB: f32 = 0.4;
const SAME_HEIGHT_SHARE: f32 = 0.04;
const SAME_TREES_M: f32 = 0.3;

/** What the forest does to a receiver at each point of a profile. It is the dearest part of a sweep, and changes slowly. */
export class ReceiverEnds {
  readonly heightM: Floats = floats(MAX_STEPS);
  readonly escapeDb: Floats = floats(MAX_STEPS);
  private readonly end: End = new End();

  /** Fills in the points from `first` to `last`. */
  sweep(profile: Profile, link: Link, first: i32, last: i32): void {
    this.measure(profile, link, first);
    for (let from = first; from < last; from += STRIDE) {
      const to = min(last, from + STRIDE);
      this.measure(profile, link, to);
      this.fillBetween(profile, link, from, to);
    }
  }

  @inline
  private measure(profile: Profile, link: Link, point: i32): void {
    const wooded = profile.depthDb[point] > 0;
    if (wooded) measureEnd(this.end, profile, link, point, true);
    this.heightM[point] = wooded ? sqrt(this.end.heightM2) : link.receiverHeightM;
    this.escapeDb[point] = wooded ? this.end.escapeDb : 0;
  }

  private fillBetween(profile: Profile, link: Link, from: i32, to: i32): void {
    if (to - from < 2) return;
    const heightM = this.heightM;
    const escapeDb = this.escapeDb;
    const treesM = profile.heightM;
    const perPoint: f32 = 1 / f32(to - from);
    // Trees that grow evenly taller make the climb evenly dearer.
    const grownM = treesM[to] - treesM[from];
    const expectedDb = (grownM * profile.dbPerM[from]) / ESCAPE_SINE;
    let even =
      abs(escapeDb[to] - escapeDb[from] - expectedDb) < SAME_DB &&
      abs(heightM[to] - heightM[from]) < SAME_HEIGHT_SHARE * heightM[from];
    for (let i = from + 1; even && i < to; i++)
      even =
        abs(treesM[from] + f32(i - from) * perPoint * grownM - treesM[i]) < SAME_TREES_M &&
        profile.dbPerM[i] === profile.dbPerM[from];
    if (even) {
      for (let i = from + 1; i < to; i++) {
        const share = f32(i - from) * perPoint;
        heightM[i] = heightM[from] + share * (heightM[to] - heightM[from]);
        escapeDb[i] = escapeDb[from] + share * (escapeDb[to] - escapeDb[from]);
      }
      return;
    }
    const middle = (from + to) >> 1;
    this.measure(profile, link, middle);
    this.fillBetween(profile, link, from, middle);
    this.fillBetween(profile, link, middle, to);
  }
}
