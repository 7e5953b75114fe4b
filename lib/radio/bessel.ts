import { over, type Complex } from './complex';

const EULER = 0.5772156649015329;

/** An order so high that a downward recurrence from it has forgotten its start by the orders wanted. */
const startingOrder = (size: number, last: number): number =>
  Math.ceil(Math.max(last, size) + 8 * Math.cbrt(size)) + 12;

/** Jn(x) and Yn(x), for x from 1e-8 and n up to at least `last` (Abramowitz and Stegun, 9.1.46, 9.1.88 and 9.12). */
export function bessel(x: number, last: number): { j: Float64Array; y: Float64Array } {
  const top = startingOrder(x, last);
  const j = new Float64Array(top + 2);
  j[top] = 1e-200;
  for (let n = top; n > 0; n--) j[n - 1] = ((2 * n) / x) * j[n] - j[n + 1];
  let scale = j[0];
  for (let n = 2; n <= top; n += 2) scale += 2 * j[n];
  for (let n = 0; n <= top; n++) j[n] /= scale;

  // Neumann's series gives Y0, and its derivative −Y1.
  const logarithm = Math.log(x / 2) + EULER;
  const y = new Float64Array(last + 2);
  y[0] = logarithm * j[0];
  y[1] = logarithm * j[1] - j[0] / x;
  for (let k = 1; 2 * k <= top; k++) {
    const weight = (k % 2 ? -1 : 1) / k;
    y[0] -= 2 * weight * j[2 * k];
    y[1] += weight * (j[2 * k - 1] - j[2 * k + 1]);
  }
  for (const n of [0, 1]) y[n] *= 2 / Math.PI;
  for (let n = 1; n <= last; n++) y[n + 1] = ((2 * n) / x) * y[n] - y[n - 1];
  return { j, y };
}

/** Jn′(z) / Jn(z) for n up to `last`. The ratio stays finite in a thick lossy trunk, where Jn itself overflows. */
export function logDerivatives(z: Complex, last: number): Complex[] {
  const [a, b] = over([1, 0], z);
  const ratios: Complex[] = new Array(last + 1);
  let ratio: Complex = [0, 0];
  for (let n = startingOrder(Math.hypot(...z), last); n > 0; n--) {
    const [c, d] = over([1, 0], [n * a + ratio[0], n * b + ratio[1]]);
    ratio = [(n - 1) * a - c, (n - 1) * b - d];
    if (n <= last + 1) ratios[n - 1] = ratio;
  }
  return ratios;
}
