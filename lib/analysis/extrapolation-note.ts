import { hasCover } from '../plan/forest';
import { usesCover, type ModelId } from '../plan/models';
import { activeCalibration, type Plan } from '../plan/plan';
import { betterModel, MODELS } from '../propagation/models';
import type { EXTRAPOLATED } from '../propagation/prediction';
import { longestMeasuredM } from '../radio/canopy';
import { joinClauses, kilometres, msg, type Message } from '../text/message';
import { percentText } from '../text/units';
import type { Statistics } from './statistics';

type Reasons = Record<keyof typeof EXTRAPOLATED, Message>;

const USUAL: Reasons = {
  trees: msg('behind more than one tree'),
  distance: msg('beyond the distances measured'),
  frequency: msg('at a frequency outside the range measured'),
  ceiling: msg('where a ceiling sets the loss, and not the trees'),
  curve: msg('where the Earth’s curve counts, which this model leaves out'),
};

/** One sentence on how much of a map is extrapolated, and why. `surveyedM` is how far the calibration's survey went. */
export function extrapolationNote(
  model: ModelId,
  shares: Statistics['extrapolated'],
  surveyedM?: number,
): Message {
  const wording = { ...USUAL, ...MODELS[model].extrapolation };
  // A model that names its longest measurement counts the user's own among them.
  if (wording.distance.values?.length)
    wording.distance = {
      ...wording.distance,
      values: { length: kilometres(longestMeasuredM(surveyedM) / 1000) },
    };
  const keys = (Object.keys(wording) as (keyof Reasons)[]).filter((key) => shares[key]);
  if (!keys.length) return msg('No part of the map is extrapolated.');
  const reasons = keys.map((key) =>
    keys.length === 1
      ? msg('it lies {where}', { where: wording[key] })
      : msg('{share} lies {where}', { share: percentText(shares[key]), where: wording[key] }),
  );
  return msg('{share} of the map is extrapolated: {reasons}.', {
    share: percentText(shares.any),
    reasons: joinClauses(reasons),
  });
}

/** Enough to warn of. */
export const muchIsExtrapolated = ({ any }: Statistics['extrapolated']): boolean => any > 0.25;

/** A warning if the plan has forest that its model cannot count. */
export const ignoredCoverNote = (plan: Plan): Message | undefined =>
  hasCover(plan) && !usesCover(plan)
    ? msg('This model counts only trees and stands. It leaves out the forest cover and the canopy map.')
    : undefined;

/** The model to offer, if the plan's own is out of its depth. A calibration makes up for much, but not for a ceiling. */
export const modelToOffer = (
  plan: Plan,
  shares: Statistics['extrapolated'],
): ReturnType<typeof betterModel> =>
  shares.ceiling || shares.curve || (muchIsExtrapolated(shares) && !activeCalibration(plan))
    ? betterModel(plan.model.id)
    : undefined;
