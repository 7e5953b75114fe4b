/** The mantissa, from 1 to 2, is cut into this many steps. */
const STEP_BITS = 8;
const STEPS = 1 << STEP_BITS;
const BIAS = 1023;
const LOG10_2 = Math.log10(2);

const bits = new DataView(new ArrayBuffer(8));
const unscale = Float64Array.from({ length: 2 * BIAS + 1 }, (_, exponent) => 2 ** (BIAS - exponent));
const inverses = Float64Array.from({ length: STEPS }, (_, step) => 1 / (1 + step / STEPS));
const logarithms = inverses.map((inverse) => -Math.log10(inverse));

/** `Math.log10` to 15 decimals or digits, by a table and a short series. It is several times quicker, and maps take millions. */
export function log10(x: number): number {
  if (!(x > 1e-300 && x < 1e300)) return Math.log10(x);
  bits.setFloat64(0, x, true);
  const high = bits.getInt32(4, true);
  const exponent = high >> 20;
  const step = (high >> (20 - STEP_BITS)) & (STEPS - 1);
  const r = x * unscale[exponent] * inverses[step] - 1;
  const natural = r - r * r * (1 / 2 - r * (1 / 3 - r * (1 / 4 - r * (1 / 5))));
  return (exponent - BIAS) * LOG10_2 + logarithms[step] + Math.LOG10E * natural;
}
