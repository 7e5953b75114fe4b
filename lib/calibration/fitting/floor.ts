import type { Survey } from '../../plan/survey';
import { msg, refuse, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { createDesign, type Design } from './design';
import { fullestFit, outcomesOf } from './floor-fit';
import { expectedLost, logLikelihood } from './noise';
import { isHeard, requireSpread } from '../spots';
import { fullestSolution } from './terms';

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
  note: Message;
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
  const all = [...design.spots.keys()];
  const heard = all.filter((i) => isHeard(design.spots[i]));
  const errorsDb = outcomesOf(design, all, fullestSolution(design.block(heard), design.maxTerms)).map(
    ({ measuredDb, meanDb }) => Math.abs(measuredDb - meanDb),
  );
  const usualDb = heard.map((i) => errorsDb[i]).sort((a, b) => a - b)[heard.length >> 1];
  return {
    usualDb,
    members: all.filter((i) => !isHeard(design.spots[i]) || errorsDb[i] <= STRAY * Math.max(1, usualDb)),
  };
}

/** The user's floor, else that of a pile of readings, else the plan's sensitivity, unless the readings clearly end higher. */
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

  const levelsDb = spots
    .filter(isHeard)
    .map(({ measuredDb }) => measuredDb)
    .sort((a, b) => a - b);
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

  function judge(by: Design, levelDb: number) {
    const { solution, noise } = fullestFit(by, members, levelDb);
    const outcomes = outcomesOf(by, members, solution);
    return { likelihood: logLikelihood(outcomes, noise), lost: expectedLost(outcomes, noise) };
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
  const byDistance = createDesign(
    spots,
    spots.map(() => ({ levelDb: 0, treesDb: 0 })),
  );
  const stated = judge(design, statedDb);
  const shown = (by: Design, { likelihood } = judge(by, statedDb)) =>
    judge(by, lowestDb).likelihood > likelihood + EVIDENCE;
  if (shown(design, stated) && shown(byDistance)) return ended;
  if (!silent && stated.lost < FEWEST_LOST) return undefined;
  return {
    levelDb: statedDb,
    note: msg(
      'The fit allows for readings that are missing below the receiver’s sensitivity, about {level} dBm.',
      { level: round(statedDb, 0) },
    ),
  };
}
