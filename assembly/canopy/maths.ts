// Short names for arithmetic on four numbers at a time, so that formulas stay readable.
import { timesPlus } from '../lanes';

export function all(value: f32): v128 {
  return f32x4.splat(value);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}

export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}

export function square(a: v128): v128 {
  return f32x4.mul(a, a);
}

export function root(a: v128): v128 {
  return f32x4.sqrt(a);
}

/** NaN if `a` is. */
export function least(a: v128, b: v128): v128 {
  return f32x4.pmin(a, b);
}

/** NaN if `a` is. */
export function most(a: v128, b: v128): v128 {
  return f32x4.pmax(a, b);
}

export function positive(a: v128): v128 {
  return most(a, all(0));
}

/** Held between 0 and 1. */
export function asShare(a: v128): v128 {
  return least(positive(a), all(1));
}

export function choose(mask: v128, ifSet: v128, otherwise: v128): v128 {
  return v128.bitselect(ifSet, otherwise, mask);
}

/** An index and the next three. */
export function countFrom(index: i32): v128 {
  return add(all(f32(index)), f32x4(0, 1, 2, 3));
}

export function sumOf(a: v128): f32 {
  const halves = add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(halves, 0) + f32x4.extract_lane(halves, 1);
}

export function greatestOf(a: v128): f32 {
  const halves = most(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return f32x4.extract_lane(most(halves, v128.shuffle<f32>(halves, halves, 1, 0, 3, 2)), 0);
}

export function leastOf(a: v128): f32 {
  return -greatestOf(f32x4.neg(a));
}

/** The natural logarithm of positive numbers, to 2e-6. */
export function ln(a: v128): v128 {
  // The bits of √½, so that the mantissa lies around 1.
  const exponent = i32x4.shr_s(i32x4.sub(a, i32x4.splat(0x3f3504f3)), 23);
  const mantissa = i32x4.sub(a, i32x4.shl(exponent, 23));
  const t = div(sub(mantissa, all(1)), add(mantissa, all(1)));
  const series = timesPlus(square(t), timesPlus(square(t), all(0.4), all(2.0 / 3)), all(2));
  return timesPlus(f32x4.convert_i32x4_s(exponent), all(Mathf.LN2), mul(t, series));
}

/** 10 log₁₀. */
export function decibels(ratio: v128): v128 {
  return mul(ln(ratio), all(10 / Mathf.LN10));
}
