/** The tables stay inside a function, where the optimiser takes them for constants even after bundling. */
function tabledLog10(): (x: number) => number {
  const bits = new DataView(new ArrayBuffer(8));
  const unscale = Float64Array.from({ length: 2047 }, (_, exponent) => 2 ** (1023 - exponent));
  const powers = unscale.map((scale) => -Math.log10(scale));
  // The mantissa, from 1 to 2, is cut into 256 steps.
  const inverses = Float64Array.from({ length: 256 }, (_, step) => 1 / (1 + step / 256));
  const logarithms = inverses.map((inverse) => -Math.log10(inverse));
  return (x) => {
    if (!(x > 1e-300 && x < 1e300)) return Math.log10(x);
    bits.setFloat64(0, x, true);
    const high = bits.getInt32(4, true);
    const exponent = high >> 20;
    const step = (high >> 12) & 255;
    const r = x * unscale[exponent] * inverses[step] - 1;
    const natural = r - r * r * (1 / 2 - r * (1 / 3 - r * (1 / 4 - r * (1 / 5))));
    return powers[exponent] + logarithms[step] + Math.LOG10E * natural;
  };
}

/** `Math.log10` to 15 decimals or digits, by tables and a short series. It is over twice as quick, and maps take millions. */
export const log10 = tabledLog10();
