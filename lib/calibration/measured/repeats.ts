import { groupBy } from '../../lists/group';
import { placeKey } from '../../plan/learned';
import type { SurveyReading, SurveySpot } from '../../plan/survey';
import { median } from '../fitting/least-squares';

/** Positions that agree to 11 cm, or distances to a centimetre, are one spot if their heights agree too. */
export const spotOf = ({ position, distanceM = 0, heightM }: SurveySpot): string =>
  `${position ? placeKey(position) : Math.round(distanceM * 100)} ${heightM}`;

/** Fading seldom takes a reading this far from the middle one of its spot. */
const WILD_DB = 25;

type Level = Pick<SurveyReading, 'levelDb' | 'count'>;

/**
 * One reading for each spot, in order of first visit. The mean is taken in decibels, weighted by `count`. Wild readings
 * are averaged apart, so that they spoil no other and a fit can name them.
 */
export function averageRepeats<T extends Level>(readings: readonly T[], keyOf: (reading: T) => string): T[] {
  return [...groupBy(readings, keyOf).values()].flatMap((repeats) => {
    if (repeats.length === 1) return repeats;
    const middleDb = median(repeats.map(({ levelDb }) => levelDb));
    const sideOf = ({ levelDb }: T) => Math.sign(Math.trunc((levelDb - middleDb) / WILD_DB)) + 0;
    return [...groupBy(repeats, sideOf).values()].map((alike) =>
      alike.reduce((known, { levelDb, count: added = 1 }) => {
        const count = (known.count ?? 1) + added;
        return { ...known, levelDb: known.levelDb + ((levelDb - known.levelDb) * added) / count, count };
      }),
    );
  });
}

export const distinctSpots = (spots: readonly SurveySpot[]): SurveySpot[] => [
  ...new Map(spots.map((spot) => [spotOf(spot), spot])).values(),
];
