import { listedTrees } from '../plan/forest';
import type { Plan } from '../plan/plan';
import { Lands } from './lands';

const LANDS = Symbol('lands');
const VERSIONS = 4;

/**
 * The lands for a caller that has nothing to hold but its plan, as the library's have. They hang, unseen, on the plan's
 * largest data. So the edited copies of a plan share them, and they go when that data does.
 */
export function landsKeptWith(plan: Plan): Lands {
  const owner: object =
    plan.terrain?.elevation ?? plan.canopyMap?.heights ?? listedTrees(plan).chunks[0] ?? plan.stands;
  const lands: Lands = Reflect.get(owner, LANDS) ?? new Lands(VERSIONS);
  // Data that the caller has frozen keeps nothing.
  Reflect.defineProperty(owner, LANDS, { value: lands });
  return lands;
}
