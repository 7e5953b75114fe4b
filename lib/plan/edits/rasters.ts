import type { Plan } from '../plan';
import type { CanopyMap, TerrainMap, WorldPart } from '../world';
import { countingCover } from './cover';

/** The app fetches these parts from now on. */
export const withFetching = (plan: Plan, parts: readonly WorldPart[]): Plan => ({
  ...plan,
  world: { ...plan.world, ...Object.fromEntries(parts.map((part) => [part, plan.world?.[part] ?? {}])) },
});

function withoutFetching(plan: Plan, part: WorldPart): Plan {
  if (!plan.world) return plan;
  const world = { ...plan.world, [part]: undefined };
  return { ...plan, world: world.canopy || world.terrain ? world : undefined };
}

/** The user's own canopy map, or none. Fetching would overwrite that choice, so it ends. */
export function withCanopyMap(plan: Plan, canopyMap: CanopyMap | undefined): Plan {
  const changed = { ...withoutFetching(plan, 'canopy'), canopyMap };
  return canopyMap ? countingCover(changed) : changed;
}

/** The same for terrain. What the user said of the terrain before does not hold for another. */
export const withTerrain = (plan: Plan, terrain: TerrainMap | undefined): Plan => ({
  ...withoutFetching(plan, 'terrain'),
  terrain,
  groundFix: undefined,
  ground: terrain ? 'terrain' : plan.ground === 'terrain' ? 'flat' : plan.ground,
});

/** Nothing more is fetched. What has arrived stays. */
export const withFetchingEnded = (plan: Plan): Plan => ({ ...plan, world: undefined });
