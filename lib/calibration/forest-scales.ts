/** The factors on the forest's loss per metre at which a model that uses cover is run: from ⅛ to 8, with 1 in the middle. */
export const TRIED_SCALES = Array.from({ length: 9 }, (_, i) => 8 ** (i / 4 - 1));

const STEPS_BETWEEN = 10;

/** Those that a fit may choose, about 5 % apart. */
export const FOREST_SCALES = Array.from(
  { length: STEPS_BETWEEN * (TRIED_SCALES.length - 1) + 1 },
  (_, i) => 8 ** (i / (4 * STEPS_BETWEEN) - 1),
);

export const UNSCALED = FOREST_SCALES.indexOf(1);

/** Where one of `FOREST_SCALES` lies among `TRIED_SCALES`: the one below it, and its share of the way to the next. */
export function amongTried(scale: number): [below: number, share: number] {
  const below = Math.min(TRIED_SCALES.length - 2, Math.floor(scale / STEPS_BETWEEN));
  return [
    below,
    (FOREST_SCALES[scale] - TRIED_SCALES[below]) / (TRIED_SCALES[below + 1] - TRIED_SCALES[below]),
  ];
}
