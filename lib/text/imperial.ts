export const FOOT_M = 0.3048;
export const MILE_M = 5280 * FOOT_M;
export const ACRE_M2 = 43_560 * FOOT_M ** 2;

/** What stands in for a metric unit, and how many of the metric one it makes. */
export const IMPERIAL = {
  m: { unit: 'ft', size: FOOT_M },
  km: { unit: 'mi', size: MILE_M / 1000 },
  cm: { unit: 'in', size: 2.54 },
  'stems/ha': { unit: 'stems/acre', size: 1e4 / ACRE_M2 },
} as const;

/** Whether the first of someone's languages names a country that measures in feet. */
export const measuresInFeet = ([first = '']: readonly string[]): boolean => /-(US|LR|MM)\b/i.test(first);
