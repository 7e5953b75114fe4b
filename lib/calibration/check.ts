import { activeCalibration, type Calibration, type Plan } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { InputError } from '../text/message';
import { round } from '../text/numbers';
import { fingerprint, sameContent } from '../threads/bulk';
import { asSurveyed, ownSurvey, probeLevels } from './basis';
import { expectation } from './expected';
import { mean } from './fitting/least-squares';
import { measureErrors, type Outcome } from './fitting/noise';
import { distanceSpan, isHeard, isInReach, MIN_SPOTS, spotsOf, surveyedTransmitter } from './spots';
import type { Errors } from './types';

/** A calibration is out of date once its error has grown by the first, or it is off by the second on the whole. */
const TOLERANCE = { rmseDb: 0.5, biasDb: 2 };
/** A longer survey is thinned evenly, which moves its error by a few per cent at most. */
const MAX_SPOTS = 2000;

/** Nothing if too little of the survey can be predicted. */
function scoreOnSurvey(plan: Plan, survey: Survey, calibration: Calibration): Errors | undefined {
  const transmitter = surveyedTransmitter(plan, survey);
  const all = spotsOf(survey, transmitter).filter(isInReach);
  // A relative survey's unknown level is found again from what was heard, which a floor does not allow.
  const floorDb = calibration.relative ? undefined : calibration.floorDb;
  const every = Math.ceil(all.length / MAX_SPOTS);
  const spots = all.filter((spot, i) => i % every === 0 && (floorDb !== undefined || isHeard(spot)));
  const expect = expectation(plan, survey, transmitter, distanceSpan(spots).toM, calibration);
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
function estimateFromProbes(plan: Plan, calibration: Calibration): Errors | undefined {
  const { transmitter, probesDb } = calibration.basis!;
  const movesDb = probeLevels(plan, transmitter, calibration).flatMap((levelDb, i) =>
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

function judge(plan: Plan, calibration: Calibration): Calibration['outdated'] {
  const survey = ownSurvey(plan, calibration);
  if (!calibration.basis && !(survey && plan.transmitters.length)) return undefined;
  let errors: Errors | undefined;
  try {
    errors = survey ? scoreOnSurvey(plan, survey, calibration) : estimateFromProbes(plan, calibration);
  } catch (error) {
    // Such as terrain that no longer lies under the surveyed mast.
    if (!(error instanceof InputError)) throw error;
  }
  if (!errors) return { errorDb: Math.max(calibration.spreadDb, plan.spreadDb), scored: false };
  const holds =
    errors.rmseDb <= calibration.spreadDb + TOLERANCE.rmseDb && Math.abs(errors.biasDb) <= TOLERANCE.biasDb;
  return holds ? undefined : { errorDb: round(Math.min(1000, errors.rmseDb), 4), scored: Boolean(survey) };
}

/** The parts of a plan that no prediction at a given place depends on. */
const IDLE = {
  name: '',
  receivers: 0,
  areas: 0,
  mastAreas: 0,
  grid: 0,
  fitted: 0,
  thresholdsDbm: 0,
  fadeMarginDb: 0,
  world: 0,
};

let last: { key: string; outdated: Calibration['outdated'] } | undefined;

/** Scores the plan's calibration again, with the radios as they were for its survey and all else as it is now. */
export function checkCalibration(plan: Plan): Calibration['outdated'] {
  const active = activeCalibration(plan);
  if (!active) return undefined;
  const calibration = { ...active, outdated: undefined };
  const surveyed = asSurveyed({ ...plan, calibration });
  const key = fingerprint({ ...surveyed, ...IDLE });
  if (last?.key !== key) last = { key, outdated: judge(surveyed, calibration) };
  return last.outdated;
}

/** The plan itself, unless what its calibration says of its own state is no longer true. */
export function withCalibrationChecked(plan: Plan): Plan {
  const { calibration } = plan;
  const outdated = checkCalibration(plan);
  return !calibration || sameContent(outdated, calibration.outdated)
    ? plan
    : { ...plan, calibration: { ...calibration, outdated } };
}
