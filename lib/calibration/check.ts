import type { Land } from '../land/land';
import { withOutdated, type ResolvedPlan } from '../land/resolve';
import { thinned } from '../lists/thin';
import type { Calibration } from '../plan/plan';
import { surveysOf } from '../plan/survey';
import { InputError } from '../text/message';
import { round } from '../text/numbers';
import { fingerprint } from '../threads/bulk';
import { probeLevels } from './basis';
import { predictSpots } from './compare';
import { mean } from './fitting/least-squares';
import { measureErrors, type Outcome } from './fitting/noise';
import { countsTwice } from './local/probes';
import { gatherMeasurements, measuredLand, recordOf, type Measurements } from './measured/gather';
import { recordedEnds, type Ends } from './measured/rig';
import { isHeard, MIN_SPOTS } from './measured/spots';
import { floorLog } from './prepare';
import type { Errors } from './types';

/** A calibration is out of date once its error has grown by the first, or it is off by the second on the whole. */
const TOLERANCE = { rmseDb: 0.5, biasDb: 2 };
/** Longer surveys are thinned evenly, which moves their error by a few per cent at most. */
const MAX_SPOTS = 2000;
/** So that a reading which the fit only just took for a stray is one here too. */
const STRICTNESS = 0.8;

/** Without the local correction, which knows the readings. Nothing if too few can be predicted. */
function scoreOnSurveys(measured: Measurements, calibration: Calibration): Errors | undefined {
  const some = { ...measured, spots: thinned(measured.spots, MAX_SPOTS) };
  const outcomes = predictSpots(some, calibration, STRICTNESS).flatMap(
    ({ source, spots, strays, meansDb }) => {
      const believed = [...spots.keys()].filter((k) => !strays.has(k));
      const heard = believed.map((k) => spots[k]).filter(isHeard);
      if (!heard.length) return [];
      // A floor does not go with a level that has been found again from what was heard.
      if (!source.relative && !source.ends) floorLog(source, spots, heard);
      else if (!source.relative)
        for (const spot of spots) spot.floorDb = recordOf(calibration, source.survey)?.floorDb ?? -Infinity;
      return believed
        .filter((k) => isHeard(spots[k]) || spots[k].floorDb > -Infinity)
        .map((k): Outcome => ({ ...spots[k], meanDb: meansDb[k] }));
    },
  );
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
    return {
      errorDb: round(Math.min(1000, errors.rmseDb), 4),
      scored: surveys.length > 0,
      ...(holds && { local: true }),
    };
  }

  try {
    const land = measuredLand(resolved, basis);
    // Radios that it did not record count as they now are.
    const present = basis ? undefined : [plan.transmitters, plan.receiver];
    return land.remember(`check ${fingerprint([calibration, surveys, present, resolved.spreadDb])}`, () =>
      check(land),
    );
  } catch (error) {
    // Such as terrain that no longer lies under the surveyed mast.
    if (error instanceof InputError) return unknown;
    throw error;
  }
}

/** With its calibration marked as out of date if it is, and otherwise not, whatever the plan had recorded. */
export const withCalibrationChecked = (resolved: ResolvedPlan): ResolvedPlan =>
  withOutdated(resolved, checkCalibration(resolved));
