import { Floats, floats, Ints, read4, timesPlus, write4 } from '../lanes';
import { add, all, countFrom, div, mul, square, sub } from './maths';
import { EARTH_M, MAX_STEPS, Profile } from './profile';

/** The upper convex hull of a profile's ground, grown one point at a time. */
export class Hull {
  readonly points: Ints = changetype<Ints>(floats(MAX_STEPS));
  readonly groundM: Floats = floats(MAX_STEPS);
  size: i32 = 0;

  @inline
  add(point: i32, groundM: f32): void {
    const points = this.points;
    const heightsM = this.groundM;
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
  }

  /** The points from one up to another, which must be added next. A point in a hollow could not stay, and is spared. */
  addAll(groundM: Floats, from: i32, to: i32): void {
    for (let i = from; i < to; i++)
      if (i === from || groundM[i] + groundM[i] >= groundM[i - 1] + groundM[i + 1]) this.add(i, groundM[i]);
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

/** The least-squares line through the ground, for a receiver at each point: its heights at the two feet. */
export class SmoothGround {
  /** The sums, and then the line. */
  readonly startM: Floats = floats(MAX_STEPS);
  readonly endM: Floats = floats(MAX_STEPS);
  /** Of the ground without the Earth's curve, and of that times the point's number. */
  private sumM: f64 = 0;
  private weightedSumM: f64 = 0;

  clear(): void {
    this.sumM = 0;
    this.weightedSumM = 0;
  }

  /** Begins with the points before `to`. */
  addAll(profile: Profile, to: i32): void {
    const groundM = profile.groundM;
    const stepM = profile.stepM;
    let sumM = 0.0;
    let weightedSumM = 0.0;
    let distance: f32 = 0;
    for (let i = 0; i < to; i++, distance++) {
      const distanceM = distance * stepM;
      const levelM: f64 = groundM[i] + distanceM * distanceM * (0.5 / EARTH_M);
      sumM += levelM;
      weightedSumM += levelM * distance;
    }
    this.sumM = sumM;
    this.weightedSumM = weightedSumM;
  }

  @inline
  add(profile: Profile, point: i32): void {
    const levelM: f64 = profile.groundM[point] + profile.dropM(point);
    this.sumM += levelM;
    this.weightedSumM += levelM * point;
  }

  /** The points between the ends must have been added. */
  @inline
  record(last: i32): void {
    this.startM[last] = f32(this.sumM);
    this.endM[last] = f32(this.weightedSumM);
  }

  /** For a recorded point and the next three. Heights are then above the ground at each end. */
  fit(profile: Profile, point: i32): void {
    const perPoint = div(all(1), countFrom(point));
    const footM = timesPlus(square(countFrom(point)), all(profile.dropM(1)), read4(profile.groundM, point));
    const area = mul(timesPlus(read4(this.startM, point), all(2), footM), perPoint);
    const inner = mul(mul(read4(this.endM, point), all(6)), perPoint);
    const moment = mul(timesPlus(footM, sub(all(3), perPoint), inner), perPoint);
    write4(this.startM, point, sub(add(area, area), moment));
    write4(this.endM, point, sub(sub(moment, area), footM));
  }
}
