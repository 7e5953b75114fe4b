const STEPS = 256;

/** The table stays inside a function, where the optimiser takes it for a constant even after bundling. */
function tabledAtan2(): (y: number, x: number) => number {
  // The first four terms of Taylor's series, around each step from 0 to 1.
  const terms = Float64Array.from(
    Array.from({ length: STEPS + 1 }, (_, step) => {
      const t = step / STEPS;
      const slope = 1 / (1 + t * t);
      return [Math.atan(t), slope, -t * slope ** 2, (t * t - 1 / 3) * slope ** 3];
    }).flat(),
  );
  return (y, x) => {
    const across = Math.abs(y);
    const along = Math.abs(x);
    const steep = across > along;
    const tangent = (steep ? along / across : across / along) || 0;
    const step = (tangent * STEPS + 0.5) | 0;
    const r = tangent - step / STEPS;
    const at = 4 * step;
    const small = terms[at] + r * (terms[at + 1] + r * (terms[at + 2] + r * terms[at + 3]));
    const acute = steep ? Math.PI / 2 - small : small;
    const angle = x < 0 ? Math.PI - acute : acute;
    return y < 0 ? -angle : angle;
  };
}

/** `Math.atan2` of finite numbers to 11 decimals, by a table. It is far quicker, and turning an antenna takes millions. */
export const atan2 = tabledAtan2();
