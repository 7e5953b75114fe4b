import { usesCover } from '../plan/models';
import type { Plan } from '../plan/plan';
import type { WorldPart } from '../plan/world';
import type { Addresses } from './fetch-world';
import { fetchedOf } from './needs';
import { hostOf, withoutKey } from './services';
import { sourceAt } from './terrain/sources';

/** A plan that names the sources of its fetched data in place of holding it, for another browser to fetch. */
export function withSourcesNamed(plan: Plan, addresses: Addresses): Plan {
  const named = (part: WorldPart) => {
    const [given = [], fetched] = [addresses[part], fetchedOf(plan, part)];
    if (!fetched && !plan.world?.[part]) return undefined;
    // Until the land has come, the choice among several servers is open.
    if (!fetched && given.length > 1 && !plan.world?.[part]?.address) return {};
    const there = given.filter((each) => !fetched || hostOf(each) === fetched.host);
    const address = there.find((each) => sourceAt(each).source.name === plan.terrain?.name) ?? there[0];
    return address ? { address: withoutKey(address) } : undefined;
  };
  const [canopy, terrain] = [named('canopy'), named('terrain')];
  if (!canopy && !terrain) return plan;
  const area = plan.world?.area ?? (fetchedOf(plan, 'canopy') ?? fetchedOf(plan, 'terrain'))?.area;
  return {
    ...plan,
    // Data makes a plan count it on arrival, so what was set aside is left out.
    world: {
      canopy: plan.canopyMap && !usesCover(plan) ? undefined : canopy,
      terrain: plan.terrain && plan.ground !== 'terrain' ? undefined : terrain,
      area,
    },
    ...(canopy && { canopyMap: undefined }),
    ...(terrain && { terrain: undefined, ground: plan.ground === 'terrain' ? 'flat' : plan.ground }),
  };
}
