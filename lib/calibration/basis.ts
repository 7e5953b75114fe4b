import { Frame } from '../geo/frame';
import type { Land } from '../land/land';
import type { Calibration, CalibrationBasis, Plan } from '../plan/plan';
import { GOLDEN_ANGLE } from '../radio/angles';
import { round } from '../text/numbers';
import { expectAll } from './expected';
import { sumOf, type Measurements } from './measured/gather';
import { toRecorded, type LoggedRadio } from './measured/logged-radios';
import { surveyEnds, type Ends } from './measured/rig';

const PROBES = 40;

/** The calibrated levels along a spiral through the distances surveyed. */
export function probeLevels(
  land: Land,
  { transmitter: from, receiver }: Ends,
  calibration: Calibration,
): CalibrationBasis['probesDb'] {
  const { fromM, toM } = calibration;
  const to = { ...receiver, heightM: calibration.aloft?.listenerM ?? receiver.heightM };
  const frame = new Frame(from.position);
  const spots = Array.from({ length: PROBES }, (_, i) => {
    const distanceM = fromM + ((toM - fromM) * (i + 0.5)) / PROBES;
    const position = frame.toPosition(
      distanceM * Math.cos(GOLDEN_ANGLE * i),
      distanceM * Math.sin(GOLDEN_ANGLE * i),
    );
    return { survey: 0, from, to, position, distanceM };
  });
  return expectAll(land, spots, { calibration }).map(({ levelDb }) =>
    Number.isFinite(levelDb) ? round(levelDb, 1) : null,
  );
}

function recordTransmitter({ transmitter }: Ends) {
  const { id, position, heightM, powerDbm, gainDbi, cableLossDb, antenna } = transmitter;
  return { id, position, heightM, powerDbm, gainDbi, cableLossDb, ...(antenna && { antenna }) };
}

export function basisOf(
  plan: Plan,
  land: Land,
  { sources, spots }: Measurements,
  floorsDb: (number | undefined)[],
  calibration: Calibration,
): CalibrationBasis {
  const ends = sources.find((each) => each.ends)?.ends ?? {
    transmitter: spots[0].from,
    receiver: surveyEnds(plan, spots[0].from).receiver,
  };
  const { heightM, gainDbi, cableLossDb } = ends.receiver;
  const logged = new Set(
    spots.flatMap(({ link, from, to }): LoggedRadio[] => (link ? [from, to as LoggedRadio] : [])),
  );
  return {
    radio: land.conditions.radio,
    transmitter: recordTransmitter(ends),
    receiver: { heightM, gainDbi, cableLossDb },
    surveySum: sumOf(sources[0].survey),
    probesDb: probeLevels(land, ends, calibration),
    ...((sources.length > 1 || logged.size > 0) && {
      surveys: sources.map(({ survey: { name }, ends }, i) => ({
        name,
        ...(ends && { floorDb: floorsDb[i], transmitter: recordTransmitter(ends) }),
      })),
    }),
    ...(logged.size > 0 && {
      logged: [
        ...new Map([...logged].map((each) => [`${each.receiver} ${each.id}`, toRecorded(each)])).values(),
      ],
    }),
  };
}
