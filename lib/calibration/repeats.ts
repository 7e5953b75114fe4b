import type { SurveyReading, SurveySpot } from '../plan/survey';

/** Positions that agree to a millionth of a degree (11 cm), or distances to a centimetre, are one spot. */
export const spotOf = ({ position, distanceM = 0 }: SurveySpot): string =>
  position
    ? position.map((degrees) => Math.round(degrees * 1e6)).join()
    : String(Math.round(distanceM * 100));

/** One reading for each spot, in order of first visit. The mean is taken in decibels, weighted by `count`. */
export function averageRepeats<T extends SurveyReading>(readings: readonly T[]): T[] {
  const spots = new Map<string, T>();
  for (const reading of readings) {
    const key = spotOf(reading);
    const known = spots.get(key);
    if (!known) {
      spots.set(key, reading);
      continue;
    }
    const added = reading.count ?? 1;
    const count = (known.count ?? 1) + added;
    spots.set(key, {
      ...known,
      levelDb: known.levelDb + ((reading.levelDb - known.levelDb) * added) / count,
      count,
    });
  }
  return [...spots.values()];
}

export const distinctSpots = (spots: readonly SurveySpot[]): SurveySpot[] => [
  ...new Map(spots.map((spot) => [spotOf(spot), spot])).values(),
];
