/** Numbers are worked on four at a time. */
export const LANES = 4;

export type Floats = StaticArray<f32>;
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

export function sumOf(values: v128): f32 {
  const pairs = f32x4.add(values, v128.shuffle<f32>(values, values, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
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

/** The angle with this sine and cosine, to 1e-7 within 45°, by the series for its half. */
export function angleOf(sin: v128, cos: v128): v128 {
  const tan = f32x4.div(sin, f32x4.add(cos, f32x4.splat(1)));
  const square = f32x4.neg(f32x4.mul(tan, tan));
  let series = f32x4.splat(0);
  for (let odd: f32 = 15; odd > 0; odd -= 2) series = timesPlus(series, square, f32x4.splat(2 / odd));
  return f32x4.mul(series, tan);
}
