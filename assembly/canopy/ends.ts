// The way over the tree tops, as each antenna sees it. docs/canopy-model.md gives the reasons.
import { blend, LANES, read4, timesPlus } from '../lanes';
import { Ground, Link } from './link';
import {
  add,
  all,
  asShare,
  countFrom,
  div,
  greatestOf,
  least,
  leastOf,
  most,
  mul,
  positive,
  root,
  square,
  sub,
} from './maths';
import { Profile, RUN, RUN_BITS } from './profile';

/** The wave leaves the forest at about 18°. */
const ESCAPE_SINE: f32 = 0.316;
/** An antenna at the tops keeps an effective height of this, and half a wavelength, in quadrature. */
const ROUGHNESS_M: f32 = 1.5;
/** Forest this near counts as standing around the antenna. */
const AROUND_M: f32 = 100;
/** With the distance s to some tops, the square of that height grows by this times λs... */
const WIDENING: f32 = 0.02;
/** ...and getting over them costs no more than this many dB for each √(λs) of depth. */
const EDGE_DB: f32 = 10;
/** Forest that costs less than this to cross lowers the antenna in proportion. */
const OPAQUE_DB: f32 = 4;
/** Getting over forest costs at most so many times as much as crossing it. */
const MAX_DETOUR: f32 = 2;
/** The ground's slope at an antenna is taken over this distance, and this share of it counts. */
const SLOPE_M: f32 = 200;
const SLOPE_SHARE: f32 = 0.4;
/** Stands for an antenna with nothing under it. */
const ALOFT_M: f32 = 3000;

/** What the forest does to one antenna. Filled again for each path. */
export class End {
  /** The square of its effective height over the tops. */
  heightM2: f32 = 0;
  /** The cost of reaching them. */
  escapeDb: f32 = 0;
}

/** Trees count less and less in the other end's half of the path. */
function weightAt(away: v128, last: i32): v128 {
  return asShare(timesPlus(away, all(-2 / f32(last)), all(2)));
}

/** The square of the least effective height, over tops whose distance times the wavelength is `zoneM2`. */
function floorM2(link: Link, zoneM2: v128): v128 {
  const wavelengthM = link.wavelengthM;
  return timesPlus(zoneM2, all(WIDENING), all(ROUGHNESS_M * ROUGHNESS_M + 0.25 * wavelengthM * wavelengthM));
}

/** Takes in one run's trees. True once not even the tallest and densest forest of the profile could change the end. */
function scanRun(end: End, profile: Profile, link: Link, last: i32, atReceiver: bool, run: i32): bool {
  const own = atReceiver ? last : 0;
  const heightM = all(atReceiver ? link.receiverHeightM : link.transmitterHeightM);
  const climbM = all(profile.groundM[last] / f32(last));
  const leastMPerDb = all(ESCAPE_SINE / profile.greatestDbPerM);
  // A shorter path, such as a steep one, sees too little of its forest to tell how wide that is.
  const lengthM = f32(last) * profile.stepM;
  const stretch = all(lengthM < AROUND_M ? AROUND_M / lengthM : 1);
  const low = run * RUN;
  const high = min(low + RUN - 1, last) & -LANES;
  let effectiveM2 = all(end.heightM2);
  let escapeDb = all(end.escapeDb);
  let done: bool = false;
  for (let i = atReceiver ? high : low; i >= low && i <= high && !done; i += atReceiver ? -LANES : LANES) {
    const points = countFrom(i);
    const away = f32x4.abs(sub(points, all(f32(own))));
    const onPath = f32x4.le(points, all(f32(last)));
    const dbPerM = read4(profile.dbPerM, i);
    const counts = v128.and(onPath, f32x4.gt(dbPerM, all(0)));
    const weight = weightAt(away, last);
    // Trees count only as far as they rise above the line between the antennas' feet.
    const sunkM = least(sub(read4(profile.groundM, i), mul(points, climbM)), all(0));
    const topM = mul(add(read4(profile.heightM, i), sunkM), weight);
    const beforeDb = f32x4.abs(sub(read4(profile.depthDb, i), all(profile.depthDb[own])));
    const depthDb = mul(timesPlus(dbPerM, all(0.5 * profile.stepM), beforeDb), stretch);
    const aroundM = least(
      f32x4.abs(sub(read4(profile.forestM, i), all(profile.forestM[own]))),
      all(AROUND_M),
    );
    const zoneM2 = mul(positive(sub(mul(away, all(profile.stepM)), aroundM)), all(link.wavelengthM));

    const leastM2 = floorM2(link, zoneM2);
    const overM = positive(sub(heightM, mul(topM, least(mul(depthDb, all(1 / OPAQUE_DB)), all(1)))));
    // All bits set make NaN, which `least` passes over.
    effectiveM2 = least(effectiveM2, v128.or(add(square(overM), leastM2), v128.not(counts)));
    const edgeMPerDb = mul(root(zoneM2), all(1 / EDGE_DB));
    const climbDb = div(mul(sub(topM, heightM), dbPerM), timesPlus(edgeMPerDb, dbPerM, all(ESCAPE_SINE)));
    escapeDb = most(escapeDb, v128.and(counts, least(climbDb, mul(depthDb, all(MAX_DETOUR)))));

    const highestM = sub(mul(weight, all(profile.tallestM)), heightM);
    const noDeeper = f32x4.le(highestM, mul(escapeDb, add(leastMPerDb, edgeMPerDb)));
    const noLower = f32x4.le(effectiveM2, add(square(least(highestM, all(0))), leastM2));
    done = v128.any_true(v128.and(onPath, noDeeper)) && v128.any_true(v128.and(onPath, noLower));
  }
  end.heightM2 = leastOf(effectiveM2);
  end.escapeDb = greatestOf(escapeDb);
  return done;
}

/** Scans, nearest first, the runs whose trees could change the end. Four runs are judged at a time. */
function scanRuns(end: End, profile: Profile, link: Link, last: i32, atReceiver: bool): void {
  const lastRun = last >> RUN_BITS;
  const heightM = all(atReceiver ? link.receiverHeightM : link.transmitterHeightM);
  const climbM = profile.groundM[last] / f32(last);
  const way = atReceiver ? -1 : 1;
  for (let four = atReceiver ? lastRun & -LANES : 0; four >= 0 && four <= lastRun; four += way * LANES) {
    const firsts = mul(countFrom(four), all(f32(RUN)));
    const away = atReceiver ? positive(sub(all(f32(last - RUN + 1)), firsts)) : firsts;
    const lineM = timesPlus(firsts, all(climbM), all(climbM < 0 ? climbM * f32(RUN - 1) : 0));
    const tallestM = least(sub(read4(profile.runTopM, four), lineM), read4(profile.runHeightM, four));
    const highestM = sub(mul(tallestM, weightAt(away, last)), heightM);
    const zoneM2 = mul(positive(timesPlus(away, all(profile.stepM), all(-AROUND_M))), all(link.wavelengthM));
    const mPerDb = timesPlus(root(zoneM2), all(1 / EDGE_DB), all(ESCAPE_SINE / profile.greatestDbPerM));
    const lowestM2 = add(square(least(highestM, all(0))), floorM2(link, zoneM2));
    for (let left = i32x4.bitmask(f32x4.le(firsts, all(f32(last)))); ;) {
      const deeper = f32x4.gt(highestM, mul(all(end.escapeDb), mPerDb));
      left &= i32x4.bitmask(v128.or(deeper, f32x4.lt(lowestM2, all(end.heightM2))));
      if (!left) break;
      const lane = atReceiver ? 31 - clz(left) : ctz(left);
      if (scanRun(end, profile, link, last, atReceiver, four + lane)) return;
      left ^= 1 << lane;
    }
  }
}

/** For the path to point `last`, as seen from the transmitter or from the receiver. */
export function measureEnd(end: End, profile: Profile, link: Link, last: i32, atReceiver: bool): void {
  const ownM = atReceiver ? link.receiverHeightM : link.transmitterHeightM;
  const bareM = link.ground === Ground.None ? ALOFT_M : ownM;
  end.heightM2 = bareM * bareM;
  end.escapeDb = 0;
  scanRuns(end, profile, link, last, atReceiver);
}

/**
 * How much more steeply than the line to the other end the ground falls away from an antenna, as far as that counts.
 * It is for the paths to point `last` and the next three.
 */
export function slopesAt(profile: Profile, last: i32, atReceiver: bool): v128 {
  const steps = SLOPE_M / profile.stepM;
  if (f32(last + LANES - 1) <= steps) return all(0);
  const whole = i32(steps);
  const share = all(steps - f32(whole));
  const groundM = profile.groundM;
  const nearM = atReceiver
    ? blend(read4(groundM, last - whole), read4(groundM, last - whole - 1), share)
    : blend(all(groundM[whole]), all(groundM[whole + 1]), share);
  const along = div(all(steps), countFrom(last));
  const fallM = sub(mul(read4(groundM, last), atReceiver ? sub(all(1), along) : along), nearM);
  return v128.and(f32x4.lt(along, all(1)), mul(positive(fallM), all(SLOPE_SHARE / SLOPE_M)));
}
