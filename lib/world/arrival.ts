import { forestKindAt } from '../forest/kinds';
import { countingCover } from '../plan/edits/cover';
import { DEFAULT_COVER, type Plan } from '../plan/plan';
import type { CanopyMap, FetchArea, TerrainMap } from '../plan/world';

/** What a fetch has brought so far. */
export interface Arrival {
  area: FetchArea;
  canopyMap?: CanopyMap;
  /** The height of the forest around, for where the canopy map knows nothing. */
  typicalM?: number;
  terrain?: TerrainMap;
}

function withCanopy(plan: Plan, { area, canopyMap, typicalM }: Arrival): Plan {
  const cover = plan.cover ?? { ...DEFAULT_COVER, kind: forestKindAt(area.origin[1]) };
  // Unknown is not bare.
  const changed = { ...plan, canopyMap, cover: { ...cover, heightM: cover.heightM ?? typicalM } };
  return plan.canopyMap?.fetched ? changed : countingCover(changed);
}

/** Takes in the parts that the plan still asks for. The first of each also makes the plan count it. */
export function withArrival(before: Plan, arrival: Arrival): Plan {
  const { world } = before;
  if (!world) return before;
  const { area, canopyMap, terrain } = arrival;
  let plan: Plan = { ...before, world: { ...world, area } };
  if (canopyMap && world.canopy) plan = withCanopy(plan, arrival);
  if (terrain && world.terrain)
    plan = { ...plan, terrain, ground: plan.terrain?.fetched ? plan.ground : 'terrain' };
  return plan;
}
