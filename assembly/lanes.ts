/** Numbers are worked on four at a time. */
export const LANES = 4;

export type Floats = StaticArray<f32>;
export type Doubles = StaticArray<f64>;
export type Ints = StaticArray<i32>;

export function wholeLanes(length: i32): i32 {
  return (length + LANES - 1) & -LANES;
}

/** Zeros, with room to read or write four from any index. */
export function floats(length: i32): Floats {
  return new StaticArray<f32>(length + LANES);
}

export function read4(array: Floats, index: i32): v128 {
  return v128.load(changetype<usize>(array) + (usize(index) << 2));
}

export function write4(array: Floats, index: i32, values: v128): void {
  v128.store(changetype<usize>(array) + (usize(index) << 2), values);
}

/** a·b + c. Not fused, so that every processor rounds alike. */
export function timesPlus(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}

/** A mask of the first so many lanes. */
export function lanesBelow(count: i32): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(count));
}

/** The whole parts, held within an array of that length. NaN gives 0. */
export function indexOf(values: v128, length: i32): v128 {
  const held = f32x4.pmin(f32x4.splat(f32(length - 1)), f32x4.pmax(f32x4.splat(0), values));
  return i32x4.trunc_sat_f32x4_s(held);
}

/** e^−x for 0 ≤ x ≤ 80, to 1 part in 10,000. */
export function decay(x: v128): v128 {
  const power = f32x4.mul(x, f32x4.splat(-Mathf.LOG2E));
  // Adding 1.5 · 2²³ rounds to a whole number, which is left in the lowest bits.
  const rounder = f32x4.splat(12582912);
  const whole = f32x4.add(power, rounder);
  const rest = f32x4.sub(power, f32x4.sub(whole, rounder));
  let series = timesPlus(rest, f32x4.splat(0.00961813), f32x4.splat(0.05550411));
  series = timesPlus(rest, series, f32x4.splat(0.24022651));
  series = timesPlus(rest, series, f32x4.splat(Mathf.LN2));
  series = timesPlus(rest, series, f32x4.splat(1));
  return i32x4.add(series, i32x4.shl(whole, 23));
}

/** The angle of a point at that distance from the origin, to 1e-7 within 22.5°, by the series for its half. */
export function angleOf(x: v128, y: v128, distance: v128): v128 {
  const tan = f32x4.div(y, f32x4.add(x, distance));
  const square = f32x4.mul(tan, tan);
  let series = timesPlus(square, f32x4.splat(-2.0 / 7), f32x4.splat(2.0 / 5));
  series = timesPlus(square, series, f32x4.splat(-2.0 / 3));
  return f32x4.mul(tan, timesPlus(square, series, f32x4.splat(2)));
}

export function blend(from: v128, to: v128, share: v128): v128 {
  return timesPlus(f32x4.sub(to, from), share, from);
}

/** For the first two of four addresses, the number there and the next. */
export function firstPairs(at: v128): v128 {
  return v128.load64_lane(i32x4.extract_lane(at, 1), v128.load64_zero(i32x4.extract_lane(at, 0)), 1);
}

export function lastPairs(at: v128): v128 {
  return v128.load64_lane(i32x4.extract_lane(at, 3), v128.load64_zero(i32x4.extract_lane(at, 2)), 1);
}

/** The values that lie a share of the way from four indices to the next ones. */
export function interpolate(array: Floats, indices: v128, share: v128): v128 {
  const at = i32x4.add(i32x4.shl(indices, 2), i32x4.splat(changetype<i32>(array)));
  const low = firstPairs(at);
  const high = lastPairs(at);
  return blend(v128.shuffle<f32>(low, high, 0, 2, 4, 6), v128.shuffle<f32>(low, high, 1, 3, 5, 7), share);
}
