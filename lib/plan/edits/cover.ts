import { COVER_MODEL, usesCover } from '../models';
import { DEFAULT_COVER, type Cover, type Plan } from '../plan';

/** Cover is of no use to the other models, so adding some moves the plan to the one that counts it. */
export const countingCover = (plan: Plan): Plan =>
  usesCover(plan) ? plan : { ...plan, model: { ...plan.model, id: COVER_MODEL } };

export function withCover(plan: Plan, change: Partial<Cover>): Plan {
  const changed = { ...plan, cover: { ...DEFAULT_COVER, ...plan.cover, ...change } };
  return change.heightM ? countingCover(changed) : changed;
}
