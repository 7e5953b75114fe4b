import { MODELS, type ModelId } from '../propagation/models';
import type { EXTRAPOLATED } from '../propagation/prediction';
import { msg, type Message } from '../text/message';
import { percentText } from '../text/units';
import type { Statistics } from './statistics';

type Reasons = Record<keyof typeof EXTRAPOLATED, Message>;

const USUAL: Reasons = {
  trees: msg('behind more than one tree'),
  distance: msg('beyond the distances measured'),
  frequency: msg('at a frequency outside the range measured'),
};

/** One sentence on how much of a map is extrapolated, and why. */
export function extrapolationNote(model: ModelId, shares: Statistics['extrapolated']): Message {
  const wording = { ...USUAL, ...MODELS[model].extrapolation };
  const keys = (Object.keys(wording) as (keyof Reasons)[]).filter((key) => shares[key]);
  if (!keys.length) return msg('No part of the map is extrapolated.');
  const reasons = keys.map((key) =>
    keys.length === 1
      ? msg('it lies {where}', { where: wording[key] })
      : msg('{share} lies {where}', { share: percentText(shares[key]), where: wording[key] }),
  );
  return msg('{share} of the map is extrapolated: {reasons}.', {
    share: percentText(shares.any),
    reasons: reasons.reduce((first, second) => msg('{first}; {second}', { first, second })),
  });
}

/** Enough to warn of, and to offer a better model for. */
export const muchIsExtrapolated = ({ any }: Statistics['extrapolated']): boolean => any > 0.25;
