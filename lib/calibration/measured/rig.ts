// The radios that a survey was made with.
import type { Radio } from '../../land/ends';
import { receiverGear, transmitterGear } from '../../plan/gear';
import {
  requireTransmitter,
  servingTransmitters,
  shownTransmitters,
  type CalibrationBasis,
  type Plan,
  type Transmitter,
} from '../../plan/plan';
import type { Survey } from '../../plan/survey';
import { fittingsDb, neededDbm, type RadioGear } from '../../radio/budget';
import { excerpt, refuse } from '../../text/message';

/** The two ends of a walk. */
export interface Ends {
  transmitter: Radio;
  receiver: RadioGear;
}

/** A radio with all that it loses as one figure, which is how a calibration records it. */
export function folded(gear: RadioGear): RadioGear {
  const { heightM, gainDbi, powerDbm, antenna } = gear;
  const sensitivityDbm = neededDbm(gear);
  return {
    heightM,
    gainDbi,
    cableLossDb: fittingsDb(gear),
    powerDbm,
    sensitivityDbm,
    ...(antenna && { antenna }),
  };
}

export function surveyedTransmitter(plan: Plan, { transmitter }: Pick<Survey, 'transmitter'>): Transmitter {
  if (transmitter === undefined) {
    requireTransmitter(plan);
    return servingTransmitters(plan)[0] ?? shownTransmitters(plan)[0];
  }
  return (
    plan.transmitters.find(({ id }) => id === transmitter) ??
    refuse(
      'The survey is of transmitter "{id}", which the plan lacks. Choose the transmitter that was heard.',
      { id: excerpt(transmitter) },
    )
  );
}

/**
 * The two ends of a survey of one station. If the receiver only sends, the levels were taken at the station. A path is
 * alike both ways, so the station then stands in with the receiver's power, and the receiver with its sensitivity.
 */
export function surveyEnds(plan: Plan, station: Transmitter): Ends {
  const { id, position } = station;
  const [fixed, moving] = [
    transmitterGear(plan, station),
    receiverGear(plan.receiver, plan.radio.frequencyMHz),
  ].map(folded);
  const [{ powerDbm }, { sensitivityDbm }] =
    plan.receiver.only === 'sends' ? [moving, fixed] : [fixed, moving];
  return { transmitter: { id, position, ...fixed, powerDbm }, receiver: { ...moving, sensitivityDbm } };
}

/** As the plan has them now. */
export function presentEnds(plan: Plan, survey: Survey): Ends {
  const station = surveyedTransmitter(plan, survey);
  const ends = surveyEnds(plan, station);
  if (station.backhaulMHz || ends.transmitter.powerDbm === -Infinity)
    refuse(
      '"{id}" does not send to the receiver, so the survey is not of it. Choose the transmitter that was heard.',
      {
        id: excerpt(station.id),
      },
    );
  return ends;
}

/** As they were for a calibration. */
export const recordedEnds = (
  plan: Plan,
  transmitter: Transmitter,
  { receiver }: CalibrationBasis,
  id = transmitter.id,
): Ends => ({
  transmitter: { ...transmitterGear(plan, transmitter), position: transmitter.position, id },
  receiver: { ...folded(receiverGear(plan.receiver, plan.radio.frequencyMHz)), ...receiver },
});
