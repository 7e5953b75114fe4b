import type { ResolvedPlan } from '@/lib/land/resolve';
import type { Mesh } from '@/lib/links/mesh';
import type { Network } from '@/lib/network/network';
import type { RouteCover } from '@/lib/network/routes';
import type { Plan } from '@/lib/plan/plan';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import { sameContent } from '@/lib/threads/bulk';
import { givesSameResults } from './plan-facts';

interface Found {
  routes?: RouteCover[];
  network?: Network;
  mesh?: Mesh;
}

/** The finished studies of the plan and of each scenario. They rest on estimates, which a land does not remember. */
export class Findings {
  private readonly held = new Map<string | undefined, { plan: Plan; found: Found }>();

  /** It is empty again once that scenario has changed. */
  of({ plan, stored, scenario }: ResolvedPlan): Found {
    const { held } = this;
    for (const name of held.keys()) if (name !== undefined && !scenarioNamed(stored, name)) held.delete(name);
    const earlier = held.get(scenario?.name);
    const found = earlier && givesSameResults(earlier.plan, plan, sameContent) ? earlier.found : {};
    held.set(scenario?.name, { plan, found });
    return found;
  }
}
