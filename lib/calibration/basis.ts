import { Frame, type Point } from '../geo/frame';
import type { Calibration, CalibrationBasis, Plan } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { GOLDEN_ANGLE } from '../radio/angles';
import { round } from '../text/numbers';
import { expectation } from './expected';
import type { Rig } from './rig';

const PROBES = 40;

const sumOf = ({ readings }: Survey) =>
  round(
    readings.reduce((sum, { levelDb }) => sum + levelDb, 0),
    3,
  );

/** The plan's survey, if it is the one that its calibration was fitted to. */
export const ownSurvey = ({ survey }: Plan, { name, basis }: Calibration): Survey | undefined =>
  survey && (basis ? sumOf(survey) === basis.surveySum : survey.name === name) ? survey : undefined;

/** The calibrated levels along a spiral through the distances surveyed. */
export function probeLevels(rig: Rig, calibration: Calibration): CalibrationBasis['probesDb'] {
  const { fromM, toM } = calibration;
  const frame = new Frame(rig.transmitter.position);
  const expect = expectation(rig, {}, toM, calibration);
  return Array.from({ length: PROBES }, (_, i) => {
    const distanceM = fromM + ((toM - fromM) * (i + 0.5)) / PROBES;
    const point: Point = [distanceM * Math.cos(GOLDEN_ANGLE * i), distanceM * Math.sin(GOLDEN_ANGLE * i)];
    const { levelDb } = expect({ position: frame.toPosition(...point), point, distanceM, measuredDb: NaN });
    return Number.isFinite(levelDb) ? round(levelDb, 1) : null;
  });
}

export function basisOf(rig: Rig, survey: Survey, calibration: Calibration): CalibrationBasis {
  const { id, position, heightM, powerDbm, gainDbi, cableLossDb, antenna } = rig.transmitter;
  const transmitter = { id, position, heightM, powerDbm, gainDbi, cableLossDb, ...(antenna && { antenna }) };
  const { land, receiver } = rig;
  return {
    radio: land.conditions.radio,
    transmitter,
    receiver: { heightM: receiver.heightM, gainDbi: receiver.gainDbi, cableLossDb: receiver.cableLossDb },
    surveySum: sumOf(survey),
    probesDb: probeLevels(rig, calibration),
  };
}
