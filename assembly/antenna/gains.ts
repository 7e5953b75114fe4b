// `antennaGain` in lib/radio/antenna.ts, for all the cells of a sector. Arrays have room for an even count.
import { choose } from '../canopy/maths';
import { Doubles, Floats } from '../lanes';
import { angle, both, cubic, exponential, logarithm, minus, over, plus, squared, times } from '../pairs';

function read2(values: Doubles, index: i32): v128 {
  return v128.load(changetype<usize>(values) + (usize(index) << 3));
}

function write2(values: Doubles, index: i32, pair: v128): void {
  v128.store(changetype<usize>(values) + (usize(index) << 3), pair);
}

/** Puts places into the antenna's own axes: `eastM` becomes the way ahead, and `northM` the way to the right. */
export function turnToAntenna(
  count: i32,
  eastM: Doubles,
  northM: Doubles,
  riseM: Floats,
  up: Doubles,
  sin: f64,
  cos: f64,
  sinTilt: f64,
  cosTilt: f64,
  atMastM: f64,
): void {
  for (let i = 0; i < count; i += 2) {
    let x = read2(eastM, i);
    let y = read2(northM, i);
    const z = f64x2.promote_low_f32x4(v128.load64_zero(changetype<usize>(riseM) + (usize(i) << 2)));
    const atMast = f64x2.le(plus(squared(x), squared(y)), both(atMastM * atMastM));
    x = v128.andnot(x, atMast);
    y = choose(atMast, both(atMastM), y);
    const ahead = plus(times(x, both(sin)), times(y, both(cos)));
    write2(eastM, i, minus(times(ahead, both(cosTilt)), times(z, both(sinTilt))));
    write2(northM, i, minus(times(x, both(cos)), times(y, both(sin))));
    write2(up, i, plus(times(ahead, both(sinTilt)), times(z, both(cosTilt))));
  }
}

/** This and the other shapes leave the gains in place of `front`. They are NaN where `up` is. */
export function dipoleGains(count: i32, front: Doubles, across: Doubles, wire: Doubles, nullDb: f64): void {
  for (let i = 0; i < count; i += 2) {
    const off = plus(squared(read2(front, i)), squared(read2(across, i)));
    const sin2 = over(off, plus(off, squared(read2(wire, i))));
    // The series of the cosine of a quarter turn times cos θ.
    const x = times(minus(both(1), sin2), both((Math.PI * Math.PI) / 4));
    const field = plus(
      cubic(x, 1, -1.0 / 2, 1.0 / 24, -1.0 / 720),
      times(squared(squared(x)), cubic(x, 1.0 / 40320, -1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200)),
    );
    write2(front, i, v128.andnot(over(squared(field), sin2), f64x2.lt(sin2, both(1e-6))));
  }
  for (let i = 0; i < count; i += 2) {
    const ratio = f64x2.pmax(read2(front, i), both(1e-9));
    const db = f64x2.pmax(times(logarithm(ratio), both(10 / Math.LN10)), both(nullDb));
    write2(front, i, v128.or(db, f64x2.ne(ratio, ratio)));
  }
}

export function beamGains(
  count: i32,
  front: Doubles,
  right: Doubles,
  up: Doubles,
  perWidth: f64,
  perHeight: f64,
  power: f64,
  floorDb: f64,
): void {
  for (let i = 0; i < count; i += 2) {
    // The trifle gives a direction to the axis itself.
    const right2 = plus(squared(read2(right, i)), both(1e-60));
    const up2 = squared(read2(up, i));
    const off = plus(right2, up2);
    const weight = over(plus(times(right2, both(perWidth)), times(up2, both(perHeight))), off);
    write2(front, i, times(squared(angle(f64x2.sqrt(off), read2(front, i))), weight));
  }
  if (power > 1) {
    for (let i = 0; i < count; i += 2) {
      const spread = read2(front, i);
      const raised = exponential(times(logarithm(f64x2.pmax(spread, both(1e-30))), both(power)));
      write2(front, i, v128.or(raised, f64x2.ne(spread, spread)));
    }
  }
  for (let i = 0; i < count; i += 2)
    write2(front, i, f64x2.pmax(times(read2(front, i), both(-3)), both(-floorDb)));
}

/** A cut that runs from −180° to 360°, read at places counted from its start. */
function along(cutDb: Doubles, places: v128): v128 {
  const whole = f64x2.floor(f64x2.pmax(both(0), places));
  const index = i32x4.trunc_sat_f64x2_s_zero(whole);
  const first = read2(cutDb, i32x4.extract_lane(index, 0));
  const second = read2(cutDb, i32x4.extract_lane(index, 1));
  const low = v128.shuffle<f64>(first, second, 0, 2);
  return plus(low, times(minus(places, whole), minus(v128.shuffle<f64>(first, second, 1, 3), low)));
}

export function patternGains(
  count: i32,
  front: Doubles,
  right: Doubles,
  up: Doubles,
  horizontalDb: Doubles,
  verticalDb: Doubles,
  verticalPeakDb: f64,
  sharedDb: f64,
  rearLiftDb: f64,
): void {
  const degrees = both(180 / Math.PI);
  // Short loops let the processor work on several cells at once. The first leaves two angles, and how rearward a cell lies.
  for (let i = 0; i < count; i += 2) {
    const ahead = read2(front, i);
    const beside = read2(right, i);
    const rise = read2(up, i);
    const level = f64x2.sqrt(plus(squared(ahead), squared(beside)));
    const aside = f64x2.gt(level, times(f64x2.abs(rise), both(1e-9)));
    write2(front, i, v128.and(minus(both(0.5), over(times(ahead, both(0.5)), level)), aside));
    write2(right, i, v128.and(times(angle(beside, ahead), degrees), aside));
    write2(up, i, plus(times(angle(rise, level), degrees), times(rise, both(0))));
  }
  for (let i = 0; i < count; i += 2) {
    const upDeg = read2(up, i);
    const frontDb = along(verticalDb, minus(both(180), upDeg));
    const rearDb = f64x2.pmin(
      plus(along(verticalDb, plus(both(360), upDeg)), both(rearLiftDb)),
      both(verticalPeakDb),
    );
    const aroundDb = minus(along(horizontalDb, plus(both(180), read2(right, i))), both(sharedDb));
    const db = plus(plus(aroundDb, frontDb), times(read2(front, i), minus(rearDb, frontDb)));
    write2(front, i, f64x2.pmin(db, both(0)));
  }
}
