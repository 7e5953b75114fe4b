export const WEISSBERGER_RANGE = { lowestMHz: 230, deepestM: 400 };

/** Weissberger's modified exponential decay (ESD-TR-81-101, 1982): the excess loss by depth of foliage. */
export function weissberger(frequencyMHz: number): (depthM: number) => number {
  const scale = (frequencyMHz / 1000) ** 0.284;
  return (depthM) => scale * (depthM <= 14 ? 0.45 * depthM : 1.33 * depthM ** 0.588);
}

/** ITU-R P.833-10, table 1: mixed forest near St Petersburg. */
const P833 = [
  { mhz: 105.9, dbPerM: 0.04, maxDb: 9.4 },
  { mhz: 466.475, dbPerM: 0.12, maxDb: 18 },
  { mhz: 949, dbPerM: 0.17, maxDb: 26.5 },
  { mhz: 1852.2, dbPerM: 0.3, maxDb: 29 },
  { mhz: 2117.5, dbPerM: 0.34, maxDb: 34.1 },
];
/** Powers of frequency beyond the table: our fit to its rates, and the Recommendation's to its maxima. */
const POWERS_BEYOND = { dbPerM: 0.7, maxDb: 0.42 };

export const P833_RANGE = { lowestMHz: P833[0].mhz, highestMHz: P833[P833.length - 1].mhz };

/** The excess loss by depth of woodland of ITU-R P.833, with its table joined by straight log-log lines. */
export function p833(frequencyMHz: number): (depthM: number) => number {
  const below = P833.findLast(({ mhz }) => mhz <= frequencyMHz);
  const above = P833.find(({ mhz }) => mhz > frequencyMHz);
  const from = below ?? P833[0];
  const [dbPerM, maxDb] = (['dbPerM', 'maxDb'] as const).map((key) => {
    const power =
      below && above
        ? Math.log(above[key] / below[key]) / Math.log(above.mhz / below.mhz)
        : POWERS_BEYOND[key];
    return from[key] * (frequencyMHz / from.mhz) ** power;
  });
  return (depthM) => maxDb * (1 - Math.exp((-depthM * dbPerM) / maxDb));
}
