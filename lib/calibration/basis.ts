import { Frame, type Point } from '../geo/frame';
import type { Calibration, CalibrationBasis, Plan, Transmitter } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { GOLDEN_ANGLE } from '../radio/angles';
import { round } from '../text/numbers';
import { expectation } from './expected';

const PROBES = 40;

const sumOf = ({ readings }: Survey) =>
  round(
    readings.reduce((sum, { levelDb }) => sum + levelDb, 0),
    3,
  );

/** The plan's survey, if it is the one that its calibration was fitted to. */
export const ownSurvey = ({ survey }: Plan, { name, basis }: Calibration): Survey | undefined =>
  survey && (basis ? sumOf(survey) === basis.surveySum : survey.name === name) ? survey : undefined;

/** The plan with its radios as they were for the calibration's survey, where that is known. */
export function asSurveyed(plan: Plan): Plan {
  const { basis } = plan.calibration ?? {};
  if (!basis) return plan;
  const { radio, transmitter, receiver } = basis;
  // A survey finds its transmitter by name, and that may have changed.
  const id = plan.survey?.transmitter ?? transmitter.id;
  return {
    ...plan,
    radio,
    transmitters: [{ ...transmitter, id }],
    receiver: { ...plan.receiver, ...receiver },
  };
}

/** The calibrated levels along a spiral through the distances surveyed. */
export function probeLevels(
  plan: Plan,
  transmitter: Transmitter,
  calibration: Calibration,
): CalibrationBasis['probesDb'] {
  const { fromM, toM } = calibration;
  const frame = new Frame(transmitter.position);
  const expect = expectation(plan, {}, transmitter, toM, calibration);
  return Array.from({ length: PROBES }, (_, i) => {
    const distanceM = fromM + ((toM - fromM) * (i + 0.5)) / PROBES;
    const point: Point = [distanceM * Math.cos(GOLDEN_ANGLE * i), distanceM * Math.sin(GOLDEN_ANGLE * i)];
    const { levelDb } = expect({ position: frame.toPosition(...point), point, distanceM, measuredDb: NaN });
    return Number.isFinite(levelDb) ? round(levelDb, 1) : null;
  });
}

export function basisOf(
  plan: Plan,
  survey: Survey,
  heard: Transmitter,
  calibration: Calibration,
): CalibrationBasis {
  const { id, position, heightM, powerDbm, gainDbi, cableLossDb, antenna } = heard;
  const transmitter = { id, position, heightM, powerDbm, gainDbi, cableLossDb, ...(antenna && { antenna }) };
  const { radio, receiver } = plan;
  return {
    radio,
    transmitter,
    receiver: { heightM: receiver.heightM, gainDbi: receiver.gainDbi, cableLossDb: receiver.cableLossDb },
    surveySum: sumOf(survey),
    probesDb: probeLevels(plan, transmitter, calibration),
  };
}
