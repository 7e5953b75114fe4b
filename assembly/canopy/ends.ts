// The way over the tree tops, as each antenna sees it. docs/reference/canopy-model.md gives the reasons.
import { LANES, read4, timesPlus } from '../lanes';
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
export const ESCAPE_SINE: f32 = 0.316;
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
/** Lower forest has its foliage packed closer, up to so many times, which makes the climb through it dearer. */
const GROWN_M: f32 = 18;
const MAX_PACKING: f32 = 3;
/** Stands for an antenna with nothing under it. */
const ALOFT_M: f32 = 3000;

/** What the forest does to one antenna. Filled again for each path. */
export class End {
  /** The square of its effective height over the tops. */
  heightM2: f32 = 0;
  /** The cost of reaching them. */
  escapeDb: f32 = 0;
}

/** The metres of a climb that cost as much as one metre straight through the forest. */
function climbPerM(treesM: v128): v128 {
  return least(
    most(mul(treesM, all(ESCAPE_SINE / GROWN_M)), all(ESCAPE_SINE / MAX_PACKING)),
    all(ESCAPE_SINE),
  );
}

/** For the path to point `last`, as seen from the transmitter or from the receiver. */
export function measureEnd(end: End, profile: Profile, link: Link, last: i32, atReceiver: bool): void {
  const own = atReceiver ? last : 0;
  const way = atReceiver ? -1 : 1;
  const ownM = atReceiver ? link.receiverHeightM : link.transmitterHeightM;
  const perPoint: f32 = 1 / f32(last);
  const climbM = profile.groundM[last] * perPoint;
  const lengthM = f32(last) * profile.stepM;
  const heightM = all(ownM);
  const lasts = all(f32(last));
  const owns = all(f32(own));
  const stepM = all(profile.stepM);
  const wavelengthM = all(link.wavelengthM);
  const floorM2 = timesPlus(square(wavelengthM), all(0.25), all(ROUGHNESS_M * ROUGHNESS_M));
  const leastMPerDb = all(profile.leastMPerDb);
  // Trees count less and less in the other end's half of the path.
  const fade = all(-2 * perPoint);
  // A shorter path, such as a steep one, sees too little of its forest to tell how wide that is.
  const stretch = all(lengthM < AROUND_M ? AROUND_M / lengthM : 1);
  let effectiveM2 = square(link.ground === Ground.None ? all(ALOFT_M) : heightM);
  let escapeDb = all(0);
  const anyDeepestM = all(profile.tallestM - ownM);
  const anyMPerDb = mul(leastMPerDb, climbPerM(all(profile.tallestM)));
  const anyLowestM2 = add(square(least(anyDeepestM, all(0))), floorM2);

  // Runs are judged four at a time, by the most that they could do, and scanned nearest first.
  const lastRun = last >> RUN_BITS;
  for (let four = (own >> RUN_BITS) & -LANES; four >= 0 && four <= lastRun; four += way * LANES) {
    const firsts = mul(countFrom(four), all(f32(RUN)));
    const nearest = atReceiver ? positive(sub(all(f32(last - RUN + 1)), firsts)) : firsts;
    const lineM = timesPlus(firsts, all(climbM), all(climbM < 0 ? climbM * f32(RUN - 1) : 0));
    const tallestM = least(sub(read4(profile.runTopM, four), lineM), read4(profile.runHeightM, four));
    const deepestM = sub(mul(tallestM, asShare(timesPlus(nearest, fade, all(2)))), heightM);
    const nearestM2 = mul(positive(timesPlus(nearest, stepM, all(-AROUND_M))), wavelengthM);
    const mPerDb = timesPlus(root(nearestM2), all(1 / EDGE_DB), mul(leastMPerDb, climbPerM(tallestM)));
    const lowestM2 = add(square(least(deepestM, all(0))), timesPlus(nearestM2, all(WIDENING), floorM2));
    let left = i32x4.bitmask(f32x4.le(firsts, lasts));
    while (
      (left &= i32x4.bitmask(
        v128.or(f32x4.gt(deepestM, mul(escapeDb, mPerDb)), f32x4.lt(lowestM2, effectiveM2)),
      ))
    ) {
      const lane = atReceiver ? 31 - clz(left) : ctz(left);
      left ^= 1 << lane;
      const low = (four + lane) * RUN;
      const high = min(low + RUN - 1, last) & -LANES;
      for (let i = atReceiver ? high : low; i >= low && i <= high; i += way * LANES) {
        const points = countFrom(i);
        const away = f32x4.abs(sub(points, owns));
        const dbPerM = v128.and(read4(profile.dbPerM, i), f32x4.le(points, lasts));
        // Trees count only as far as they rise above the line between the antennas' feet.
        const sunkM = least(sub(read4(profile.groundM, i), mul(points, all(climbM))), all(0));
        const topM = mul(add(read4(profile.heightM, i), sunkM), asShare(timesPlus(away, fade, all(2))));
        const beforeDb = f32x4.abs(sub(read4(profile.depthDb, i), all(profile.depthDb[own])));
        const depthDb = mul(timesPlus(dbPerM, mul(stepM, all(0.5)), beforeDb), stretch);
        const forestM = f32x4.abs(sub(read4(profile.forestM, i), all(profile.forestM[own])));
        const zoneM2 = mul(positive(sub(mul(away, stepM), least(forestM, all(AROUND_M)))), wavelengthM);

        const overM = positive(sub(heightM, mul(topM, least(mul(depthDb, all(1 / OPAQUE_DB)), all(1)))));
        const heightM2 = add(square(overM), timesPlus(zoneM2, all(WIDENING), floorM2));
        // Open ground gets all its bits set, which is NaN, and `least` passes over that.
        effectiveM2 = least(effectiveM2, v128.or(heightM2, f32x4.eq(dbPerM, all(0))));
        const sine = timesPlus(
          mul(root(zoneM2), all(1 / EDGE_DB)),
          dbPerM,
          climbPerM(read4(profile.heightM, i)),
        );
        const climbDb = div(mul(sub(topM, heightM), dbPerM), sine);
        escapeDb = most(escapeDb, least(climbDb, mul(depthDb, all(MAX_DETOUR))));
      }
      effectiveM2 = all(leastOf(effectiveM2));
      escapeDb = all(greatestOf(escapeDb));
    }
    // Not even the tallest trees could matter at the furthest of these runs, or beyond it.
    const outOfReach = v128.and(
      f32x4.le(anyDeepestM, mul(escapeDb, timesPlus(root(nearestM2), all(1 / EDGE_DB), anyMPerDb))),
      f32x4.ge(timesPlus(nearestM2, all(WIDENING), anyLowestM2), effectiveM2),
    );
    if (i32x4.bitmask(outOfReach) & (atReceiver ? 1 : 8)) break;
  }
  end.heightM2 = f32x4.extract_lane(effectiveM2, 0);
  end.escapeDb = f32x4.extract_lane(escapeDb, 0);
}
