/** A share, rounded so that sums of parts of cells give exactly none or all. */
export const shareOf = (part: number, whole: number): number =>
  Math.max(0, Math.round((1e9 * part) / (whole || 1)) / 1e9);

/** A threshold's share of the ground that has elevation. People are shown this, since unknown is not uncovered. */
export const shareOfKnown = (
  { fraction }: { fraction: number },
  { noElevation }: { noElevation: number },
): number =>
  Math.min(1, shareOf(fraction, 1 - noElevation) + Number(fraction > 0 && fraction + noElevation > 1 - 1e-8));
