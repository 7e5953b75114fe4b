import type { Survey } from '../../plan/survey';
import { msg, refuse, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { isHeard, requireSpread, type Spot } from '../measured/spots';
import { createDesign, type Design } from './design';
import { fullestFit, plainFit } from './fit';
import { sampleOf } from './held-out';
import { expectedLost, logLikelihood } from './noise';

/** The gain in log-likelihood that shows a floor. Without one, about one survey in a hundred reaches it. */
const EVIDENCE = 5;
/** A receiver may do this much better than its stated sensitivity. */
const SLACK_DB = 3;
/** A floor that is expected to hide fewer readings changes nothing. */
const FEWEST_LOST = 0.5;
/** Where errors are this small, no reading owes anything to luck. */
const EXACT_DB = 0.2;
/** An error of so many times the median error is a stray, and no evidence of anything. */
const STRAY = 7;

/** The level below which a survey's readings are missing, and why it is taken to be there. */
export interface Floor {
  levelDb: number;
  note?: Message;
}

/** Half a step under the lowest level, as receivers round. */
function justUnder(levelsDb: number[]): number {
  const nextDb = levelsDb.find((levelDb) => levelDb > levelsDb[0]) ?? Infinity;
  return levelsDb[0] - Math.min(1, nextDb - levelsDb[0]) / 2;
}

/** Some receivers report their floor for anything weaker. Those gather in the lowest decibel, where a free tail would thin out. */
function countPiled(levelsDb: number[]): number {
  const inBand = (band: number) =>
    levelsDb.filter((levelDb) => Math.floor(levelDb - levelsDb[0]) === band).length;
  const count = inBand(0);
  return count >= Math.max(4, 0.05 * levelsDb.length) && count >= inBand(1) + inBand(2) ? count : 0;
}

/** The spots that a plain fit does not miss wildly, and the median of its errors. */
function withoutStrays(design: Design) {
  const all = [...sampleOf(design)];
  const heard = all.filter((i) => isHeard(design.spots[i]));
  const fitted = plainFit(design, heard, design.maxTerms);
  const errorsOf = (members: number[]) =>
    design.outcomesOf(members, fitted).map(({ measuredDb, meanDb }) => Math.abs(measuredDb - meanDb));
  const [errorsDb, usualDb] = [errorsOf(all), errorsOf(heard).sort((a, b) => a - b)[heard.length >> 1]];
  return {
    usualDb,
    members: all.filter((i, k) => !isHeard(design.spots[i]) || errorsDb[k] <= STRAY * Math.max(1, usualDb)),
  };
}

const heardLevelsDb = (spots: Spot[]): number[] =>
  spots
    .filter(isHeard)
    .map(({ measuredDb }) => measuredDb)
    .sort((a, b) => a - b);

/**
 * Gives the floor of each listener in a log of links. It is the log's weakest level or, for a listener that is known to
 * hear less, its own sensitivity or weakest level.
 */
export function logFloorFinder(spots: Spot[]): (to: Spot['to']) => number {
  const levelsDb = heardLevelsDb(spots);
  const lowestDb = justUnder(levelsDb);
  const weakest = new Map<Spot['to'], number>();
  for (const { to, measuredDb } of spots.filter(isHeard))
    weakest.set(to, Math.min(weakest.get(to) ?? Infinity, measuredDb));
  const keenestDbm = [...weakest.keys()].reduce(
    (least, { sensitivityDbm }) => Math.min(least, sensitivityDbm),
    Infinity,
  );
  return (to) =>
    lowestDb +
    Math.min(Math.max(0, to.sensitivityDbm - keenestDbm), (weakest.get(to) ?? Infinity) - levelsDb[0]);
}

/** For the design of one walk: the user's floor, else that of a pile of readings, else the plan's sensitivity, unless the readings clearly end higher. */
export function findFloor(design: Design, survey: Survey, sensitivityDbm: number): Floor | undefined {
  const { floorDb } = survey;
  const unit = survey.unit === 'dBm' ? 'dBm' : 'dB';
  if (floorDb === 'none') return undefined;
  const { spots } = design;
  if (floorDb !== undefined) {
    requireSpread(
      spots.filter(({ measuredDb }) => measuredDb >= floorDb),
      msg('The others lie under the floor of {level} {unit}. Lower it.', { level: floorDb, unit }),
    );
    return {
      levelDb: floorDb,
      note: msg('The fit allows for readings that are missing below the floor of {level} {unit}.', {
        level: floorDb,
        unit,
      }),
    };
  }

  const levelsDb = heardLevelsDb(spots);
  const silent = levelsDb.length < spots.length;
  const { members, usualDb } = withoutStrays(design);
  if (!silent && usualDb < EXACT_DB) return undefined;

  const level = round(levelsDb[0], 1);
  const count = countPiled(levelsDb);
  if (count) {
    const cause = msg(
      '{count} readings pile up at {level} {unit}, which looks like the floor of the receiver. They count as "this or weaker".',
      { count, level, unit },
    );
    if (count === levelsDb.length)
      refuse(
        'All levels lie within a decibel of {level} {unit}. Measure nearer and farther, or check the column of levels.',
        { level, unit },
      );
    const levelDb = Math.min(levelsDb[count - 1] + 0.5, (levelsDb[count - 1] + levelsDb[count]) / 2);
    requireSpread(
      spots.filter(({ measuredDb }) => measuredDb >= levelDb),
      cause,
    );
    return { levelDb, note: cause };
  }

  function judge(expected: Design['expected'], levelDb: number) {
    const by = createDesign(
      members.map((i) => ({ ...spots[i], floorDb: levelDb })),
      members.map((i) => expected[i]),
    );
    const fit = fullestFit(by, by.used);
    const outcomes = by.outcomesOf(by.used, fit);
    return { likelihood: logLikelihood(outcomes, fit.noise), lost: expectedLost(outcomes, fit.noise) };
  }
  const lowestDb = justUnder(levelsDb);
  const ended = {
    levelDb: lowestDb,
    note: msg(
      'The readings end at {level} {unit}, which is taken for the receiver’s floor. The fit allows for weaker ones that are missing.',
      { level, unit },
    ),
  };
  const plausible = unit === 'dBm' && sensitivityDbm < lowestDb + SLACK_DB;
  if (silent && !plausible) return ended;
  const statedDb = plausible ? Math.min(sensitivityDbm, lowestDb) : -Infinity;
  // A model that is too gloomy in places looks like a floor too, so distance alone must also show one.
  const byDistance = spots.map(() => ({ levelDb: 0, treesDb: 0 }));
  const stated = judge(design.expected, statedDb);
  const shown = (by: Design['expected'], { likelihood } = judge(by, statedDb)) =>
    judge(by, lowestDb).likelihood > likelihood + EVIDENCE;
  if (shown(design.expected, stated) && shown(byDistance)) return ended;
  if (!silent && stated.lost < FEWEST_LOST) return undefined;
  return {
    levelDb: statedDb,
    note: msg(
      'The fit allows for readings that are missing below the receiver’s sensitivity, about {level} dBm.',
      { level: round(statedDb, 0) },
    ),
  };
}
