import { Floats, floats, LANES, read4, timesPlus, write4 } from '../lanes';
import { Hull, SmoothGround } from './hull';
import {
  add,
  all,
  choose,
  countFrom,
  div,
  least,
  leastOf,
  most,
  mul,
  positive,
  root,
  square,
  sub,
} from './maths';
import { MAX_STEPS, Profile, RUN, RUN_BITS } from './profile';

/** A knife edge further than this below the ray, in ν, costs nothing. */
const CLEAR_NU: f32 = 0.78;

/** A corner of the hull for each receiver: its point, and its height over the ray. */
class Corners {
  readonly points: Floats = floats(MAX_STEPS);
  readonly overM: Floats = floats(MAX_STEPS);
  latest: i32 = 0;

  @inline
  record(last: i32, hull: Hull, corner: i32, startM: f32, climbM: f32): void {
    const point = f32(hull.points[corner]);
    this.latest = corner;
    this.points[last] = point;
    this.overM[last] = hull.groundM[corner] - startM - climbM * point;
  }
}

/** `GroundShape` in lib/radio, for a receiver at each point of a profile in turn. */
export class Horizons {
  /** The Bullington edge's c / √(u (1 − u)), for a height c over the ray at a share u of the path. */
  readonly edgeM: Floats = floats(MAX_STEPS);
  /** The angle between the two horizons, in metres for each point. */
  readonly bend: Floats = floats(MAX_STEPS);
  /** The antennas' heights over the smooth surface. */
  readonly overStartM: Floats = floats(MAX_STEPS);
  readonly overEndM: Floats = floats(MAX_STEPS);
  /** The transmitter's horizon, the receiver's, and the highest ground over the ray. */
  private readonly near: Corners = new Corners();
  private readonly far: Corners = new Corners();
  private readonly top: Corners = new Corners();

  /** The hull must hold the points between the ends. */
  search(profile: Profile, hull: Hull, last: i32, startM: f32, endHeightM: f32, wavelengthM: f32): void {
    const endM = profile.groundM[last] + endHeightM;
    const climbM = (endM - startM) / f32(last);
    const near = this.near;
    near.record(last, hull, hull.horizonFrom(0, startM, near.latest), startM, climbM);
    if (near.overM[last] > 0) {
      this.far.record(last, hull, hull.horizonFrom(last, endM, this.far.latest), startM, climbM);
      this.top.record(last, hull, hull.highestOver(climbM, this.top.latest), startM, climbM);
    } else this.edgeM[last] = -leastClearanceM(profile, last, startM, climbM, wavelengthM);
  }

  /** Fills in the results for a searched point and the next three. */
  measure(profile: Profile, smooth: SmoothGround, point: i32, startM: v128, endM: v128): void {
    const length = countFrom(point);
    const near = read4(this.near.points, point);
    const far = read4(this.far.points, point);
    const top = read4(this.top.points, point);
    const blocked = f32x4.gt(read4(this.near.overM, point), all(0));
    const nearSlope = div(read4(this.near.overM, point), near);
    const farSlope = div(read4(this.far.overM, point), sub(length, far));
    const edgeM = mul(length, root(f32x4.abs(mul(nearSlope, farSlope))));
    write4(this.edgeM, point, choose(blocked, edgeM, read4(this.edgeM, point)));
    write4(this.bend, point, v128.and(blocked, add(nearSlope, farSlope)));

    // The smooth surface is lowered by what stands over the ray on a flat Earth. The same three corners serve.
    const bulgeM = all(profile.dropM(1));
    const highestM = sub(read4(this.top.overM, point), mul(bulgeM, mul(top, sub(length, top))));
    const fromStart = most(sub(nearSlope, mul(bulgeM, sub(length, near))), div(highestM, top));
    const fromEnd = most(sub(farSlope, mul(bulgeM, far)), div(highestM, sub(length, top)));
    const lowered = v128.and(blocked, f32x4.gt(highestM, all(0)));
    const perSlopeM = div(highestM, add(fromStart, fromEnd));
    const startLowerM = sub(v128.and(lowered, mul(perSlopeM, fromStart)), read4(smooth.startM, point));
    const endLowerM = sub(v128.and(lowered, mul(perSlopeM, fromEnd)), read4(smooth.endM, point));
    write4(this.overStartM, point, add(startM, positive(startLowerM)));
    write4(this.overEndM, point, add(endM, positive(endLowerM)));
  }
}

/** The least c / √(u (1 − u)) under a clear ray, or any value at which the ground costs nothing. */
function leastClearanceM(profile: Profile, last: i32, startM: f32, climbM: f32, wavelengthM: f32): f32 {
  const length = f32(last);
  // Of c² / (i (last − i)), at point i.
  let nearest: f32 = (0.5 * CLEAR_NU * CLEAR_NU * wavelengthM * profile.stepM) / length;
  const lowestM = startM + min<f32>(0, climbM * f32(RUN - 1));
  const widest: f32 = 0.25 * length * length;
  for (let run = last >> RUN_BITS; run >= 0; run--) {
    const first = run * RUN;
    const clearM = lowestM + climbM * f32(first) - profile.runGroundM[run];
    if (clearM > 0 && clearM * clearM >= nearest * widest) continue;
    let ratios = all(nearest);
    for (let i = first; i < first + RUN && i < last; i += LANES) {
      const points = countFrom(i);
      const spread = mul(points, sub(all(length), points));
      const clearancesM = sub(timesPlus(points, all(climbM), all(startM)), read4(profile.groundM, i));
      ratios = least(ratios, choose(f32x4.gt(spread, all(0)), div(square(clearancesM), spread), ratios));
    }
    nearest = leastOf(ratios);
  }
  return length * sqrt(nearest);
}
