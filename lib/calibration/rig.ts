import type { Sender } from '../land/ends';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { mapExtent } from '../plan/extent';
import type { CalibrationBasis, ReceiverSettings } from '../plan/plan';
import type { Survey } from '../plan/survey';
import { surveyedTransmitter } from './spots';

/** The radios that a survey was made with, on their land. */
export interface Rig {
  land: Land;
  transmitter: Sender;
  receiver: ReceiverSettings;
}

/** The radios as the plan has them now. */
export const presentRig = ({ land, receiver, plan }: ResolvedPlan, survey: Survey): Rig => ({
  land,
  transmitter: surveyedTransmitter(plan, survey),
  receiver,
});

/** The radios as they were for a calibration's survey, on the land as it is now. */
export const recordedRig = (
  resolved: ResolvedPlan,
  { radio, transmitter, receiver }: CalibrationBasis,
): Rig => ({
  land: resolved.land.with({ radio, origin: mapExtent([transmitter.position], resolved.grid).origin }),
  // A survey finds its transmitter by name, and that may have changed.
  transmitter: { ...transmitter, id: resolved.plan.survey?.transmitter ?? transmitter.id },
  receiver: { ...resolved.receiver, ...receiver },
});
