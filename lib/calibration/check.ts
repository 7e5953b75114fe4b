import type { Land } from '../land/land';
import { withOutdated, type ResolvedPlan } from '../land/resolve';
import { offsetFinder } from '../plan/learned';
import type { Calibration } from '../plan/plan';
import { surveysOf } from '../plan/survey';
import { InputError } from '../text/message';
import { round } from '../text/numbers';
import { fingerprint } from '../threads/bulk';
import { probeLevels } from './basis';
import { expectAll } from './expected';
import { mean } from './fitting/least-squares';
import { measureErrors, type Outcome } from './fitting/noise';
import { errorOf, findStrays } from './fitting/strays';
import { countsTwice } from './local/probes';
import { gatherMeasurements, measuredLand, recordOf, type Measurements } from './measured/gather';
import type { LoggedRadio } from './measured/logged-radios';
import { recordedEnds, type Ends } from './measured/rig';
import { groupIndices, isHeard, MIN_SPOTS, thinned, type Spot } from './measured/spots';
import { floorLog } from './prepare';
import type { Errors } from './types';

/** A calibration is out of date once its error has grown by the first, or it is off by the second on the whole. */
const TOLERANCE = { rmseDb: 0.5, biasDb: 2 };
/** Longer surveys are thinned evenly, which moves their error by a few per cent at most. */
const MAX_SPOTS = 2000;
/** So that a reading which the fit only just took for a stray is one here too. */
const STRICTNESS = 0.8;

/** Gives what the radios of a spot were found to lose. */
function radioLossFinder({ radios, receiverDb = 0 }: Calibration): (spot: Spot) => number {
  const [ofTransmitters, ofReceivers] = [offsetFinder(radios), offsetFinder(radios, true)];
  const lossDb = (radio: LoggedRadio) => (radio.receiver ? ofReceivers : ofTransmitters)(radio) ?? 0;
  return ({ link, from, to }) => lossDb(from) + (link ? lossDb(to as LoggedRadio) : receiverDb);
}

/** Without the local correction, which knows the readings. Nothing if too few can be predicted. */
function scoreOnSurveys({ land, sources, spots: all }: Measurements, calibration: Calibration): Errors | undefined {
  const some = thinned(all, MAX_SPOTS);
  const radioDb = radioLossFinder(calibration);
  const meansDb = expectAll(land, some, { calibration, treeAtM: ({ survey }) => sources[survey].survey.treeAtM }).map(
    ({ levelDb }, i) => levelDb - radioDb(some[i]),
  );
  const known = [...some.keys()].filter((i) => Number.isFinite(meansDb[i]));
  const outcomes = [...groupIndices(known, (i) => some[i].survey)].flatMap(([survey, members]) => {
    const source = sources[survey];
    const spots = members.map((i) => some[i]);
    const errorsDb = members.map((i) => errorOf({ ...some[i], meanDb: meansDb[i] }));
    const strays = findStrays(spots, errorsDb, STRICTNESS);
    const believed = [...spots.keys()].filter((k) => !strays.has(k));
    const heard = believed.filter((k) => isHeard(spots[k]));
    if (!heard.length) return [];
    // A relative survey's unknown level is found again from what was heard, which a floor does not allow.
    if (!source.ends && !source.relative) floorLog(source, spots, heard.map((k) => spots[k]));
    else if (!source.relative) for (const spot of spots) spot.floorDb = recordOf(calibration, source.survey)?.floorDb ?? -Infinity;
    const shiftDb = source.relative ? mean(heard.map((k) => spots[k].measuredDb - meansDb[members[k]])) : 0;
    return believed
      .filter((k) => isHeard(spots[k]) || spots[k].floorDb > -Infinity)
      .map((k): Outcome => ({ ...spots[k], meanDb: meansDb[members[k]] + shiftDb }));
  });
  return outcomes.length < MIN_SPOTS ? undefined : measureErrors(outcomes);
}

/** Without the survey: its error, with how far the predictions have moved since. */
function estimateFromProbes(land: Land, ends: Ends, calibration: Calibration): Errors | undefined {
  const { probesDb } = calibration.basis!;
  const movesDb = probeLevels(land, ends, calibration).flatMap((levelDb, i) =>
    levelDb === null || typeof probesDb[i] !== 'number' ? [] : probesDb[i] - levelDb,
  );
  if (!movesDb.length)
    return probesDb.some((levelDb) => levelDb !== null)
      ? undefined
      : { biasDb: 0, rmseDb: calibration.spreadDb };
  return {
    biasDb: mean(movesDb),
    rmseDb: Math.sqrt(calibration.spreadDb ** 2 + mean(movesDb.map((db) => db * db))),
  };
}

/** Scores the plan's calibration again, with the radios as they were for its surveys and all else as it is now. */
export function checkCalibration(resolved: ResolvedPlan): Calibration['outdated'] {
  if (!resolved.calibration) return undefined;
  const { plan } = resolved;
  const calibration = { ...resolved.calibration, outdated: undefined };
  const { basis, spreadDb } = calibration;
  const surveys = surveysOf(plan).filter((survey) => recordOf(calibration, survey));
  if (!basis && !(surveys.length && plan.transmitters.length)) return undefined;
  const unknown = { errorDb: Math.max(spreadDb, resolved.spreadDb), scored: false };

  function check(land: Land): Calibration['outdated'] {
    const errors = surveys.length
      ? scoreOnSurveys(gatherMeasurements(resolved, surveys, { asFor: calibration }), calibration)
      : estimateFromProbes(land, recordedEnds(plan, basis!.transmitter, basis!), calibration);
    if (!errors) return unknown;
    const holds = errors.rmseDb <= spreadDb + TOLERANCE.rmseDb && Math.abs(errors.biasDb) <= TOLERANCE.biasDb;
    if (holds && !countsTwice(land, calibration)) return undefined;
    return { errorDb: round(Math.min(1000, errors.rmseDb), 4), scored: surveys.length > 0, ...(holds && { local: true }) };
  }

  try {
    const land = measuredLand(resolved, basis);
    // Radios that it did not record count as they now are.
    const present = basis ? undefined : [plan.transmitters, plan.receiver];
    return land.remember(`check ${fingerprint([calibration, surveys, present, resolved.spreadDb])}`, () => check(land));
  } catch (error) {
    // Such as terrain that no longer lies under the surveyed mast.
    if (error instanceof InputError) return unknown;
    throw error;
  }
}

/** With its calibration marked as out of date if it is, and otherwise not, whatever the plan had recorded. */
export const withCalibrationChecked = (resolved: ResolvedPlan): ResolvedPlan =>
  withOutdated(resolved, checkCalibration(resolved));
