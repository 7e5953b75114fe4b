import { bessel, logDerivatives } from './bessel';
import { over, squareRoot, times, type Complex } from './complex';
import type { Polarization } from './wave';

/** Assumed for living wood; no measured VHF value is known to us. */
const WOOD: Complex = [20, -6];

/** The width of wavefront that an endless upright cylinder absorbs or scatters, from the exact series. */
export function extinctionWidthM(
  radiusM: number,
  wavelengthM: number,
  polarization: Polarization,
  permittivity = WOOD,
): number {
  const k = (2 * Math.PI) / wavelengthM;
  const x = k * radiusM;
  const last = Math.ceil(x + 4 * Math.cbrt(x) + 2);
  const index = squareRoot(permittivity);
  const { j, y } = bessel(x, last);
  let sum = 0;
  logDerivatives(times(index, [x, 0]), last).forEach((inside, n) => {
    const [a, b] = polarization === 'vertical' ? times(inside, index) : over(inside, index);
    const mismatch = (z: Float64Array): Complex => [(n / x - a) * z[n] - z[n + 1], -b * z[n]];
    const [first, second] = [mismatch(j), mismatch(y)];
    sum += (n ? 2 : 1) * over(first, [first[0] + second[1], first[1] - second[0]])[0];
  });
  return (4 / k) * sum;
}
