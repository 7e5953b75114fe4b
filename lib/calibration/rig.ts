import type { Radio } from '../land/ends';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { mapExtent } from '../plan/extent';
import { receiverGear, transmitterGear } from '../plan/gear';
import type { CalibrationBasis, Plan, Transmitter } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { fittingsDb, neededDbm, type RadioGear } from '../radio/budget';
import { excerpt, refuse } from '../text/message';
import { surveyedTransmitter } from './spots';

/** The radios that a survey was made with, on their land. */
export interface Rig {
  land: Land;
  transmitter: Radio;
  receiver: RadioGear;
}

/** A radio with all that it loses as one figure, which is how a calibration records it. */
function folded(gear: RadioGear): RadioGear {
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

/**
 * The two ends of a survey of one station. If the receiver only sends, the levels were taken at the station. A path is
 * alike both ways, so the station then stands in with the receiver's power, and the receiver with its sensitivity.
 */
export function surveyEnds(plan: Plan, station: Transmitter): Omit<Rig, 'land'> {
  const { id, position } = station;
  const [fixed, moving] = [
    transmitterGear(plan, station),
    receiverGear(plan.receiver, plan.radio.frequencyMHz),
  ].map(folded);
  const [{ powerDbm }, { sensitivityDbm }] =
    plan.receiver.only === 'sends' ? [moving, fixed] : [fixed, moving];
  return { transmitter: { id, position, ...fixed, powerDbm }, receiver: { ...moving, sensitivityDbm } };
}

/** The radios as the plan has them now. */
export function presentRig({ land, plan }: ResolvedPlan, survey: Survey): Rig {
  const station = surveyedTransmitter(plan, survey);
  const ends = surveyEnds(plan, station);
  if (station.backhaulMHz || ends.transmitter.powerDbm === -Infinity)
    refuse(
      '"{id}" does not send to the receiver, so the survey is not of it. Choose the transmitter that was heard.',
      {
        id: excerpt(station.id),
      },
    );
  return { land, ...ends };
}

/** The radios as they were for a calibration's survey, on the land as it is now. */
export function recordedRig(resolved: ResolvedPlan, { radio, transmitter, receiver }: CalibrationBasis): Rig {
  const { plan } = resolved;
  const { position } = transmitter;
  return {
    land: resolved.land.with({ radio, origin: mapExtent([position], resolved.grid).origin }),
    // A survey finds its transmitter by name, and that may have changed.
    transmitter: {
      ...transmitterGear(plan, transmitter),
      position,
      id: plan.survey?.transmitter ?? transmitter.id,
    },
    receiver: { ...folded(resolved.receiver), ...receiver },
  };
}
