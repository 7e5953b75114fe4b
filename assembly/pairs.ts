// Arithmetic on two double-precision numbers at a time, to about nine digits.
import { choose } from './canopy/maths';

export function both(value: f64): v128 {
  return f64x2.splat(value);
}

export function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

export function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

export function times(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

export function over(a: v128, b: v128): v128 {
  return f64x2.div(a, b);
}

export function squared(a: v128): v128 {
  return f64x2.mul(a, a);
}

/** a + b·x. */
function line(x: v128, a: f64, b: f64): v128 {
  return plus(both(a), times(x, both(b)));
}

/** a + b·x + c·x² + d·x³, in halves that the processor can work at once. */
export function cubic(x: v128, a: f64, b: f64, c: f64, d: f64): v128 {
  return plus(line(x, a, b), times(squared(x), line(x, c, d)));
}

/** The angle of (x, y), from −π to π. */
export function angle(y: v128, x: v128): v128 {
  const across = f64x2.abs(y);
  const along = f64x2.abs(x);
  const small = f64x2.pmin(across, along);
  const large = f64x2.pmax(f64x2.pmax(across, along), both(1e-300));
  // Past 22.5°, the angle is measured from 45°.
  const far = f64x2.gt(small, times(large, both(Math.SQRT2 - 1)));
  const t = over(minus(small, v128.and(large, far)), plus(large, v128.and(small, far)));
  const t2 = squared(t);
  // The polynomial that meets atan(t) / t at six of Chebyshev's nodes.
  const series = plus(
    cubic(t2, 0.999999999371, -0.333333068931, 0.199981830411, -0.142395326702),
    times(squared(squared(t2)), line(t2, 0.105698288099, -0.060263052357)),
  );
  const least = plus(times(t, series), v128.and(both(Math.PI / 4), far));
  const acute = choose(f64x2.gt(across, along), minus(both(Math.PI / 2), least), least);
  const size = choose(f64x2.lt(x, both(0)), minus(both(Math.PI), acute), acute);
  return v128.or(size, v128.and(y, i64x2.splat(1 << 63)));
}

/** Adding it to a number rounds that to a whole one, which is left in the lowest bits. */
const ROUNDER: f64 = 6755399441055744;

/** The natural logarithm of positive numbers. */
export function logarithm(a: v128): v128 {
  // The bits of √½, so that the mantissa lies around 1. The bias keeps the exponent positive.
  const biased = i64x2.shr_u(i64x2.add(a, i64x2.splat((1024 << 52) - 0x3fe6a09e667f3bcd)), 52);
  const mantissa = i64x2.sub(a, i64x2.shl(i64x2.sub(biased, i64x2.splat(1024)), 52));
  const exponent = minus(v128.or(biased, both(ROUNDER)), both(ROUNDER + 1024));
  const t = over(minus(mantissa, both(1)), plus(mantissa, both(1)));
  const t2 = squared(t);
  const series = plus(both(2), times(t2, cubic(t2, 2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9)));
  return plus(times(exponent, both(Math.LN2)), times(t, series));
}

/** eˣ for x from −700 to 700. */
export function exponential(x: v128): v128 {
  const whole = plus(times(x, both(Math.LOG2E)), both(ROUNDER));
  const r = minus(x, times(minus(whole, both(ROUNDER)), both(Math.LN2)));
  const series = plus(
    cubic(r, 1, 1, 1.0 / 2, 1.0 / 6),
    times(squared(squared(r)), cubic(r, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040)),
  );
  return i64x2.add(series, i64x2.shl(whole, 52));
}
