import { withOutdated, type ResolvedPlan } from '../land/resolve';
import type { Calibration } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { InputError } from '../text/message';
import { round } from '../text/numbers';
import { fingerprint } from '../threads/bulk';
import { ownSurvey, probeLevels } from './basis';
import { expectation } from './expected';
import { mean } from './fitting/least-squares';
import { measureErrors, type Outcome } from './fitting/noise';
import { presentRig, recordedRig, type Rig } from './rig';
import { distanceSpan, isHeard, isInReach, MIN_SPOTS, spotsOf } from './spots';
import type { Errors } from './types';

/** A calibration is out of date once its error has grown by the first, or it is off by the second on the whole. */
const TOLERANCE = { rmseDb: 0.5, biasDb: 2 };
/** A longer survey is thinned evenly, which moves its error by a few per cent at most. */
const MAX_SPOTS = 2000;

/** Nothing if too little of the survey can be predicted. */
function scoreOnSurvey(rig: Rig, survey: Survey, calibration: Calibration): Errors | undefined {
  const all = spotsOf(survey, rig.transmitter).filter(isInReach);
  // A relative survey's unknown level is found again from what was heard, which a floor does not allow.
  const floorDb = calibration.relative ? undefined : calibration.floorDb;
  const every = Math.ceil(all.length / MAX_SPOTS);
  const spots = all.filter((spot, i) => i % every === 0 && (floorDb !== undefined || isHeard(spot)));
  const expect = expectation(rig, survey, distanceSpan(spots).toM, calibration);
  const outcomes = spots
    .map((spot): Outcome => ({ measuredDb: spot.measuredDb, meanDb: expect(spot).levelDb }))
    .filter(({ meanDb }) => Number.isFinite(meanDb));
  if (outcomes.length < MIN_SPOTS) return undefined;
  const { biasDb, rmseDb } = measureErrors(outcomes, floorDb);
  return calibration.relative
    ? { biasDb: 0, rmseDb: Math.sqrt(Math.max(0, rmseDb ** 2 - biasDb ** 2)) }
    : { biasDb, rmseDb };
}

/** Without the survey: its error, with how far the predictions have moved since. */
function estimateFromProbes(rig: Rig, calibration: Calibration): Errors | undefined {
  const { probesDb } = calibration.basis!;
  const movesDb = probeLevels(rig, calibration).flatMap((levelDb, i) =>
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

/** Nothing if it cannot be told. */
function score(resolved: ResolvedPlan, calibration: Calibration, survey?: Survey): Errors | undefined {
  try {
    const rig = calibration.basis ? recordedRig(resolved, calibration.basis) : presentRig(resolved, survey!);
    const key = fingerprint([
      { ...rig.transmitter, sensitivityDbm: 0 },
      { ...rig.receiver, sensitivityDbm: 0, powerDbm: 0 },
      calibration,
      survey,
    ]);
    return rig.land.remember(`score ${key}`, () =>
      survey ? scoreOnSurvey(rig, survey, calibration) : estimateFromProbes(rig, calibration),
    );
  } catch (error) {
    // Such as terrain that no longer lies under the surveyed mast.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Scores the plan's calibration again, with the radios as they were for its survey and all else as it is now. */
export function checkCalibration(resolved: ResolvedPlan): Calibration['outdated'] {
  if (!resolved.calibration) return undefined;
  const { plan } = resolved;
  const calibration = { ...resolved.calibration, outdated: undefined };
  const survey = ownSurvey(plan, calibration);
  if (!calibration.basis && !(survey && plan.transmitters.length)) return undefined;
  const errors = score(resolved, calibration, survey);
  if (!errors) return { errorDb: Math.max(calibration.spreadDb, resolved.spreadDb), scored: false };
  const holds =
    errors.rmseDb <= calibration.spreadDb + TOLERANCE.rmseDb && Math.abs(errors.biasDb) <= TOLERANCE.biasDb;
  return holds ? undefined : { errorDb: round(Math.min(1000, errors.rmseDb), 4), scored: Boolean(survey) };
}

/** With its calibration marked as out of date if it is, and otherwise not, whatever the plan had recorded. */
export const withCalibrationChecked = (resolved: ResolvedPlan): ResolvedPlan =>
  withOutdated(resolved, checkCalibration(resolved));
