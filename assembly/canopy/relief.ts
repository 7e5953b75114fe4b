// What P.1812 leaves out of real hills: the ground beside low antennas, and round or repeated crests.
// docs/reference/ground.md gives the formulas.
import { blend, decay, Doubles, Floats, floats, read4, timesPlus, write4 } from '../lanes';
import { Hull } from './hull';
import { Link } from './link';
import {
  add,
  all,
  countFrom,
  decibels,
  div,
  least,
  ln,
  most,
  mul,
  positive,
  root,
  square,
  sub,
} from './maths';
import { MAX_STEPS, Profile } from './profile';

/** So much of the path at each end, and at most half, is the ground beside that antenna. The rest is its inner ground. */
const BESIDE_M: f32 = 400;
/** The loss for each unit of (T² s / λ)^⅓. Wave solutions give about 8, and P.1812 none. */
const ROUND_DB: f32 = 6.5;
/** Bends that lie closer together than this count more and more as one edge. */
const SHARP_M: f32 = 30;
/** Signals also find ways around hills, so the loss levels off here. */
const MAX_ROUND_DB: f32 = 45;

/** What one antenna sees from its foot, for a receiver at each point. Slopes are in metres for each point. */
class Foot {
  /** Its horizon on the inner ground: how many points away that is, and how much higher. */
  readonly away: Floats = floats(MAX_STEPS);
  readonly riseM: Floats = floats(MAX_STEPS);
  /** The mean slope of the ground beside it, towards the other antenna. */
  readonly slope: Floats = floats(MAX_STEPS);
  /** The share of that ground which is sea. */
  readonly sea: Floats = floats(MAX_STEPS);
  corner: i32 = 0;

  /** 1 + (λ / 4π h ψ)², where `otherM` is the other antenna's height over this foot. */
  @inline
  cancelling(link: Link, stepM: f32, point: i32, heightM: v128, otherM: v128): v128 {
    const reducedM = link.wavelengthM / (4 * Mathf.PI);
    const perPoint = div(all(1), countFrom(point));
    const departing = most(div(read4(this.riseM, point), read4(this.away, point)), mul(otherM, perPoint));
    const angle = mul(positive(sub(departing, read4(this.slope, point))), all(1 / stepM));
    const angle2 = timesPlus(perPoint, all(reducedM / stepM), square(angle));
    return add(div(all(reducedM * reducedM), mul(square(heightM), angle2)), all(1));
  }

  /** The height for which the surface wave stands in. */
  @inline
  leastHeightM(link: Link, point: i32): v128 {
    return blend(all(link.landWaveM), all(link.seaWaveM), read4(this.sea, point));
  }
}

/** The shape of the ground as it is between the two feet, whatever the antennas' heights. Grown one point at a time. */
export class Relief {
  readonly start: Foot = new Foot();
  readonly end: Foot = new Foot();
  /** Of a string over the inner ground: the sum of its bends, and a measure of how far apart they lie. */
  private readonly bend: Floats = floats(MAX_STEPS);
  private readonly spreadM: Floats = floats(MAX_STEPS);
  /** The area between the inner hull and the chord that joins the two horizons. */
  private readonly bulges: Floats = floats(MAX_STEPS);
  private readonly inner: Hull = new Hull();
  /** The areas under that hull as far as each corner, and under the ground as far as each point. */
  private readonly hullAreas: Doubles = new StaticArray<f64>(MAX_STEPS + 1);
  private readonly areas: Doubles = new StaticArray<f64>(MAX_STEPS + 1);
  private beside: i32 = 1;

  clear(profile: Profile): void {
    this.inner.size = 0;
    this.beside = max(1, i32(BESIDE_M / profile.stepM + 0.5));
  }

  /** Takes the points before `to`, which must be reached next. */
  reachAll(profile: Profile, to: i32): void {
    const groundM = profile.groundM;
    const areas = this.areas;
    let area = 0.0;
    for (let i = 1; i < to; i++) areas[i] = area += 0.5 * f64(groundM[i - 1] + groundM[i]);
    this.inner.addAll(groundM, this.beside, to - this.beside);
    for (let i = 1; i < this.inner.size; i++)
      this.hullAreas[i] = this.hullAreas[i - 1] + this.areaUnder(i - 1, i);
  }

  /** Takes each further point in turn. */
  @inline
  reach(profile: Profile, last: i32): void {
    const groundM = profile.groundM;
    this.areas[last] = this.areas[last - 1] + 0.5 * f64(groundM[last - 1] + groundM[last]);
    const point = last - this.beside;
    if (point < this.beside) return;
    const inner = this.inner;
    inner.add(point, groundM[point]);
    const before = inner.size - 2;
    if (before >= 0) this.hullAreas[before + 1] = this.hullAreas[before] + this.areaUnder(before, before + 1);
  }

  /** For a receiver at the point that was last reached. */
  @inline
  record(profile: Profile, last: i32): void {
    const start = this.start;
    const end = this.end;
    const inner = this.inner;
    const groundM = profile.groundM;
    const footM = groundM[last];
    const beside = min(this.beside, last >> 1);
    const perPoint: f32 = 1 / f32(beside);
    start.slope[last] = 2 * f32(this.areas[beside]) * perPoint * perPoint;
    end.slope[last] = 2 * (f32(this.areas[last] - this.areas[last - beside]) * perPoint - footM) * perPoint;
    const seaM = profile.seaM;
    start.sea[last] = profile.coastal ? (seaM[beside] * perPoint) / profile.stepM : 0;
    end.sea[last] = profile.coastal ? ((seaM[last] - seaM[last - beside]) * perPoint) / profile.stepM : 0;
    let near = beside;
    let far = last - beside;
    let bulge: f32 = -1;
    if (inner.size) {
      const first = (start.corner = inner.horizonFrom(0, 0, start.corner));
      const final = (end.corner = inner.horizonFrom(last, footM, end.corner));
      near = inner.points[first];
      far = inner.points[final];
      if (final > first)
        bulge = max<f32>(
          0,
          f32(this.hullAreas[final] - this.hullAreas[first] - this.areaUnder(first, final)),
        );
    }
    this.bulges[last] = bulge;
    start.away[last] = f32(near);
    start.riseM[last] = groundM[near];
    end.away[last] = f32(last - far);
    end.riseM[last] = groundM[far] - footM;
  }

  /** Measures the string, for a recorded point and the next three. */
  stretch(profile: Profile, point: i32): void {
    const bulge = read4(this.bulges, point);
    const bent = f32x4.ge(bulge, all(0));
    write4(this.bend, point, all(0));
    if (!v128.any_true(bent)) return;
    const startM = read4(this.start.riseM, point);
    const endM = read4(this.end.riseM, point);
    const up = div(startM, read4(this.start.away, point));
    const down = div(endM, read4(this.end.away, point));
    const between = sub(countFrom(point), add(read4(this.start.away, point), read4(this.end.away, point)));
    const climbM = sub(add(endM, read4(profile.groundM, point)), startM);
    const bend = add(up, down);
    // The bends' variance is twice the area between the string and its two end lines, over their sum.
    const triangle = div(mul(sub(mul(up, between), climbM), timesPlus(down, between, climbM)), bend);
    const variance = div(sub(triangle, add(bulge, bulge)), bend);
    // Even steps spread a sharp crest over two points, which adds a sixth on average.
    const spreadM2 = mul(most(all(0), sub(variance, all(1.0 / 6))), all(profile.stepM * profile.stepM));
    write4(this.spreadM, point, div(mul(spreadM2, root(spreadM2)), add(spreadM2, all(SHARP_M * SHARP_M))));
    // P.1812 has counted the Earth's own curve.
    const hillsBend = positive(sub(bend, mul(between, all(2 * profile.dropM(1)))));
    write4(this.bend, point, v128.and(bent, hillsBend));
  }

  /** The loss by reflection from the ground beside both antennas. On a plane it is the two-ray law. */
  besideDb(profile: Profile, link: Link, point: i32, startM: v128, endM: v128, surfaceWave: bool): v128 {
    const footM = read4(profile.groundM, point);
    const fromM = surfaceWave ? most(startM, this.start.leastHeightM(link, point)) : startM;
    const toM = surfaceWave ? most(endM, this.end.leastHeightM(link, point)) : endM;
    return decibels(
      mul(
        this.start.cancelling(link, profile.stepM, point, fromM, add(footM, toM)),
        this.end.cancelling(link, profile.stepM, point, toM, sub(fromM, footM)),
      ),
    );
  }

  /** What round or repeated hills cost beyond one edge, where the ray between the antennas bends by `ownBend`. */
  roundDb(profile: Profile, link: Link, point: i32, ownBend: v128): v128 {
    const bend = least(ownBend, read4(this.bend, point));
    const counts = f32x4.gt(bend, all(0));
    if (!v128.any_true(counts)) return all(0);
    const perM3 = all(1 / (profile.stepM * profile.stepM * link.wavelengthM));
    const cube = most(all(1e-12), mul(mul(square(bend), read4(this.spreadM, point)), perM3));
    const db = mul(decay(mul(ln(cube), all(-1.0 / 3))), all(ROUND_DB));
    return v128.and(counts, div(db, root(add(square(mul(db, all(1 / MAX_ROUND_DB))), all(1)))));
  }

  /** Under the line between two corners of the inner hull. */
  @inline
  private areaUnder(from: i32, to: i32): f64 {
    const inner = this.inner;
    return (
      0.5 * (f64(inner.groundM[from]) + f64(inner.groundM[to])) * f64(inner.points[to] - inner.points[from])
    );
  }
}
