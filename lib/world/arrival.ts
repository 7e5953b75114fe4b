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

function withGround(plan: Plan, terrain: TerrainMap): Plan {
  if (plan.terrain?.fetched || !terrain.fetched) return { ...plan, terrain };
  // What the user said of a file does not hold for the tiles that replace it.
  return { ...plan, terrain, ground: 'terrain', groundFix: plan.terrain ? undefined : plan.groundFix };
}

/** Takes in the parts that the plan still asks for. The first of each also makes the plan count it. */
export function withArrival(before: Plan, arrival: Arrival): Plan {
  const { world } = before;
  if (!world) return before;
  const { area, canopyMap, terrain } = arrival;
  let plan: Plan = { ...before, world: { ...world, area } };
  if (canopyMap && world.canopy) plan = withCanopy(plan, arrival);
  return terrain && world.terrain ? withGround(plan, terrain) : plan;
}
