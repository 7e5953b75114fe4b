import { Floats, floats, Ints, LANES, read4, timesPlus } from '../lanes';
import { all, choose, countFrom, div, least, leastOf, mul, square, sub } from './maths';
import { MAX_STEPS, Profile, RUN, RUN_BITS } from './profile';

/** A knife edge further than this below the ray, in ν, costs nothing. */
const CLEAR_NU: f32 = 0.78;

/** The upper convex hull of a profile's ground, and its least-squares line, grown one point at a time. */
export class Hull {
  readonly points: Ints = changetype<Ints>(floats(MAX_STEPS));
  readonly groundM: Floats = floats(MAX_STEPS);
  size: i32 = 0;
  /** Of the ground without the Earth's curve, and of that times the point's number. */
  sumM: f64 = 0;
  weightedSumM: f64 = 0;

  clear(): void {
    this.size = 0;
    this.sumM = 0;
    this.weightedSumM = 0;
  }

  add(profile: Profile, point: i32): void {
    const points = this.points;
    const heightsM = this.groundM;
    const groundM = profile.groundM[point];
    let size = this.size;
    for (; size > 1; size--) {
      const from = points[size - 2];
      const fromM = heightsM[size - 2];
      if ((heightsM[size - 1] - fromM) * f32(point - from) > (groundM - fromM) * f32(points[size - 1] - from))
        break;
    }
    points[size] = point;
    heightsM[size] = groundM;
    this.size = size + 1;
    const levelM: f64 = groundM + profile.dropM(point);
    this.sumM += levelM;
    this.weightedSumM += levelM * point;
  }

  /** The corner that is highest as seen from an altitude over a point beside the hull, by climbing from a guess. */
  @inline
  horizonFrom(point: i32, altitudeM: f32, guess: i32): i32 {
    let corner = min(guess, this.size - 1);
    while (corner + 1 < this.size && this.hides(corner + 1, corner, point, altitudeM)) corner++;
    while (corner > 0 && this.hides(corner - 1, corner, point, altitudeM)) corner--;
    return corner;
  }

  /** The corner that stands highest over a line with that climb for each point, likewise. */
  @inline
  highestOver(climbM: f32, guess: i32): i32 {
    let corner = min(guess, this.size - 1);
    while (corner + 1 < this.size && this.climbsFrom(corner, climbM)) corner++;
    while (corner > 0 && !this.climbsFrom(corner - 1, climbM)) corner--;
    return corner;
  }

  @inline
  private climbsFrom(corner: i32, climbM: f32): bool {
    const run = f32(this.points[corner + 1] - this.points[corner]);
    return this.groundM[corner + 1] - this.groundM[corner] > climbM * run;
  }

  @inline
  private hides(one: i32, other: i32, point: i32, altitudeM: f32): bool {
    return (
      (this.groundM[one] - altitudeM) * abs(f32(this.points[other] - point)) >
      (this.groundM[other] - altitudeM) * abs(f32(this.points[one] - point))
    );
  }
}

/** `GroundShape` in lib/radio, for a receiver at each point of a profile in turn. */
export class Horizons {
  /** The Bullington edge's c / √(u (1 − u)), for a height c over the ray at a share u of the path. */
  readonly edgeM: Floats = floats(MAX_STEPS);
  /** The antennas' heights over the smooth surface. */
  readonly overStartM: Floats = floats(MAX_STEPS);
  readonly overEndM: Floats = floats(MAX_STEPS);
  private startCorner: i32 = 0;
  private endCorner: i32 = 0;
  private topCorner: i32 = 0;

  /** The hull must hold the points between the ends. */
  measure(profile: Profile, hull: Hull, last: i32, startM: f32, endHeightM: f32, wavelengthM: f32): void {
    const length = f32(last);
    const perPoint: f32 = 1 / length;
    const endM = profile.groundM[last] + endHeightM;
    const climbM = (endM - startM) * perPoint;
    const footM = profile.groundM[last] + profile.dropM(last);
    const area = (f32(2 * hull.sumM) + footM) * perPoint;
    const moment = (f32(6 * hull.weightedSumM) * perPoint + footM * (3 - perPoint)) * perPoint;
    let startLowerM: f32 = 0;
    let endLowerM: f32 = 0;

    this.startCorner = hull.horizonFrom(0, startM, this.startCorner);
    const near = f32(hull.points[this.startCorner]);
    const nearM = hull.groundM[this.startCorner] - startM - climbM * near;
    if (nearM > 0) {
      this.endCorner = hull.horizonFrom(last, endM, this.endCorner);
      const far = f32(hull.points[this.endCorner]);
      const farM = hull.groundM[this.endCorner] - startM - climbM * far;
      const perNear: f32 = 1 / near;
      const perFar: f32 = 1 / (length - far);
      this.edgeM[last] = length * sqrt(abs(nearM * farM * perNear * perFar));
      // The smooth surface is lowered by what stands over the ray on a flat Earth. The same three corners serve.
      this.topCorner = hull.highestOver(climbM, this.topCorner);
      const top = f32(hull.points[this.topCorner]);
      const bulgeM = profile.dropM(1);
      const highestM = hull.groundM[this.topCorner] - startM - (climbM + bulgeM * (length - top)) * top;
      if (highestM > 0) {
        const nearSlope = nearM * perNear - bulgeM * (length - near);
        const farSlope = farM * perFar - bulgeM * far;
        const fromStart = nearSlope * top > highestM ? nearSlope : highestM / top;
        const fromEnd = farSlope * (length - top) > highestM ? farSlope : highestM / (length - top);
        startLowerM = (highestM * fromStart) / (fromStart + fromEnd);
        endLowerM = highestM - startLowerM;
      }
    } else this.edgeM[last] = -leastClearanceM(profile, last, startM, climbM, wavelengthM);
    const smoothStartM = area + area - moment - startLowerM;
    const smoothEndM = moment - area - endLowerM - footM;
    this.overStartM[last] = smoothStartM < 0 ? startM - smoothStartM : startM;
    this.overEndM[last] = smoothEndM < 0 ? endHeightM - smoothEndM : endHeightM;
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
