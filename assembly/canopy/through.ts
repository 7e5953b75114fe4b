// What the straight ray meets, from the transmitter to a receiver at one point of a profile.
import { LANES, read4, timesPlus } from '../lanes';
import { Link } from './link';
import { add, all, asShare, countFrom, div, least, most, mul, root, sub, sumOf } from './maths';
import { Profile, RUN, RUN_BITS } from './profile';

/** Tree tops are uneven, so a ray enters them over at least this height. */
const RAGGED_M: f32 = 6;
/** Where trunks are listed, so much of their top counts as foliage. `CROWN_M` in lib/radio/canopy.ts. */
export const CROWN_M: f32 = 3;

/** The weights of the trapezoid rule over points 0 to `end`. */
function weights(points: v128, end: v128): v128 {
  return asShare(add(least(points, sub(end, points)), all(0.5)));
}

/** A quick lower bound of `throughDb`, from the whole runs between the ends. In a hill's shadow it is mostly enough. */
function leastThroughDb(profile: Profile, end: i32, startM: f32, climbM: f32, zoneM2: f32): f32 {
  const highestM = all(climbM > 0 ? startM + climbM * f32(RUN - 1) : startM);
  const ends = all(f32(end));
  let sums = all(0);
  for (let run = 1; run < end >> RUN_BITS; run += LANES) {
    const firsts = mul(countFrom(run), all(f32(RUN)));
    const lasts = add(firsts, all(f32(RUN)));
    const rayM = timesPlus(firsts, all(climbM), highestM);
    const underM = least(sub(read4(profile.runLowestTopM, run), rayM), read4(profile.runShortestM, run));
    const widestM = root(timesPlus(mul(lasts, sub(ends, firsts)), all(zoneM2), all(RAGGED_M * RAGGED_M)));
    const inside = least(add(div(underM, widestM), all(0.5)), all(1));
    const counts = v128.and(f32x4.le(lasts, ends), f32x4.gt(underM, all(0)));
    sums = add(sums, v128.and(counts, mul(inside, read4(profile.runDepthDb, run))));
  }
  return sumOf(sums);
}

/** The loss per metre along the ray, by the share of its Fresnel zone in foliage. It is infinite once past `enoughDb`. */
export function throughDb(profile: Profile, link: Link, end: i32, enoughDb: f32): f32 {
  const stepM = profile.stepM;
  const startM = link.transmitterHeightM;
  const climbM = (profile.groundM[end] + link.receiverHeightM - startM) / f32(end);
  const zoneM2 = (link.wavelengthM * stepM) / f32(end);
  if (leastThroughDb(profile, end, startM, climbM, zoneM2) > enoughDb) return Infinity;
  const slantM = sqrt(stepM * stepM + climbM * climbM);
  const reachM: f32 = 0.5 * sqrt<f32>(0.25 * zoneM2 * f32(end) * f32(end) + RAGGED_M * RAGGED_M);
  const lowestM = all((climbM < 0 ? startM + climbM * f32(RUN - 1) : startM) - reachM);
  const ends = all(f32(end));
  let sums = all(0);
  // From the receiver, which more often stands in the trees. Four runs are judged at a time.
  for (let four = (end >> RUN_BITS) & -LANES; four >= 0; four -= LANES) {
    const firsts = mul(countFrom(four), all(f32(RUN)));
    const touched = f32x4.lt(timesPlus(firsts, all(climbM), lowestM), read4(profile.runTopM, four));
    for (let left = i32x4.bitmask(v128.and(touched, f32x4.le(firsts, ends))); left;) {
      const lane = 31 - clz(left);
      left ^= 1 << lane;
      const first = (four + lane) * RUN;
      for (let i = first; i < first + RUN && i <= end; i += LANES) {
        const points = countFrom(i);
        const groundM = read4(profile.groundM, i);
        // A ray that a hill blocks is taken to follow the ground.
        const rayM = most(timesPlus(points, all(climbM), all(startM)), groundM);
        const underM = sub(add(groundM, read4(profile.heightM, i)), rayM);
        const spread = f32x4.abs(mul(points, sub(ends, points)));
        const perM = div(all(1), root(timesPlus(spread, all(zoneM2), all(RAGGED_M * RAGGED_M))));
        const inside = asShare(timesPlus(underM, perM, all(0.5)));
        const amongTrunks = asShare(timesPlus(sub(underM, all(CROWN_M)), perM, all(0.5)));
        const share = sub(inside, mul(amongTrunks, read4(profile.listed, i)));
        // Points past the receiver may lack elevation, and this leaves out their NaN.
        sums = add(sums, most(all(0), mul(mul(read4(profile.dbPerM, i), weights(points, ends)), share)));
      }
      if (sumOf(sums) * slantM > enoughDb) return Infinity;
    }
  }
  return sumOf(sums) * slantM;
}

/** How many trunks that are not listed the ray is expected to cross, below their tops. */
export function expectedTrunks(profile: Profile, link: Link, end: i32): f32 {
  if (!(profile.forestM[end] > 0)) return 0;
  const startM = link.transmitterHeightM;
  const climbM = (profile.groundM[end] + link.receiverHeightM - startM) / f32(end);
  const runClimbM = climbM * f32(RUN - 1);
  const lowestM = all(climbM < 0 ? startM + runClimbM : startM);
  const highestM = all(climbM < 0 ? startM : startM + runClimbM);
  const ends = all(f32(end));
  let sums = all(0);
  for (let four = 0; four <= end >> RUN_BITS; four += LANES) {
    const firsts = mul(countFrom(four), all(f32(RUN)));
    const riseM = mul(firsts, all(climbM));
    // A run between the ends counts whole if the ray stays under all its tops.
    const between = v128.and(f32x4.gt(firsts, all(0)), f32x4.le(add(firsts, all(f32(RUN))), ends));
    const whole = v128.and(between, f32x4.le(add(highestM, riseM), read4(profile.runLowestTopM, four)));
    sums = add(sums, v128.and(whole, read4(profile.runTrunksPerM, four)));
    const touched = v128.and(
      f32x4.le(firsts, ends),
      f32x4.le(add(lowestM, riseM), read4(profile.runTopM, four)),
    );
    for (let left = i32x4.bitmask(v128.andnot(touched, whole)); left; left &= left - 1) {
      const first = (four + ctz(left)) * RUN;
      for (let i = first; i < first + RUN && i <= end; i += LANES) {
        const points = countFrom(i);
        const topM = add(read4(profile.groundM, i), read4(profile.heightM, i));
        const under = f32x4.le(timesPlus(points, all(climbM), all(startM)), topM);
        sums = add(sums, v128.and(under, mul(read4(profile.trunksPerM, i), weights(points, ends))));
      }
    }
  }
  return sumOf(sums) * profile.stepM;
}
