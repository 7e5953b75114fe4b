import { forestKindAt } from '@/lib/forest/kinds';
import { withCover } from '@/lib/plan/edits/cover';
import { withCanopyMap, withFetching, withTerrain } from '@/lib/plan/edits/rasters';
import type { Plan } from '@/lib/plan/plan';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { WORLD_PARTS, type GroundFix, type WorldPart } from '@/lib/plan/world';
import { msg } from '@/lib/text/message';
import { checkAddress, withoutKey, type ServiceId } from '@/lib/world/services';
import { amend, currentPlan, edit } from '../plan/store';
import { prefer } from '../workspace/preferences';
import { SERVICES, settingsAddresses } from '../workspace/servers';
import { runTask } from './tasks';
import { resumeFetching, withoutTrees } from './world-fetching';

/** In place of a canopy that cannot be fetched. */
export function assumeAllForest(): void {
  const plan = currentPlan();
  const kind = plan.cover?.kind ?? forestKindAt(plan.transmitters[0]?.position[1] ?? 0);
  const heightM = plan.cover?.heightM || STAND_PRESETS[kind].settings.heightM;
  const { canopyMap } = plan;
  edit(withCover(withCanopyMap(plan, canopyMap), { kind, heightM }));
}

export const assumeLevelGround = (): void =>
  edit({ ...withTerrain(currentPlan(), undefined), ground: 'flat' });

/** Overrules what was found in the terrain. An undefined value goes back to that. */
export async function fixGround(change: GroundFix): Promise<void> {
  const plan = currentPlan();
  const groundFix = { ...plan.groundFix, ...change };
  const { terrain } = plan;
  if (!terrain || !('canopyShare' in change)) return edit({ groundFix });
  const found = await runTask(msg('Taking the canopy off the terrain'), async (tasks) => ({
    canopy: await tasks.findHeldCanopy(withoutTrees({ ...plan, groundFix })),
  }));
  if (found && currentPlan().terrain === terrain) edit({ groundFix, terrain: { ...terrain, ...found } });
}

/** A part that no longer serves any area, and so is fetched again. */
function withStale(plan: Plan, part: WorldPart): Plan {
  const key = part === 'canopy' ? 'canopyMap' : 'terrain';
  const held = plan[key];
  return held?.fetched
    ? { ...plan, [key]: { ...held, fetched: { ...held.fetched, area: undefined } } }
    : plan;
}

/** What the plan has from the address before is fetched again. */
function refetch(part: WorldPart): void {
  amend((plan) =>
    plan.world?.[part] ? { ...withStale(plan, part), world: { ...plan.world, [part]: {} } } : plan,
  );
  resumeFetching();
}

/** The plan keeps a server that only its link knows of. Among the others the choice is made anew. */
export function fetchAgain(part: WorldPart): void {
  const plan = withStale(withFetching(currentPlan(), [part]), part);
  const known = settingsAddresses(part).some((address) => withoutKey(address) === plan.world![part]!.address);
  edit(known ? { ...plan, world: { ...plan.world, [part]: {} } } : plan);
  resumeFetching();
}

/** Empty text goes back to the public address. */
export function setAddress(service: ServiceId, typed: string): void {
  const address = typed.trim();
  if (address) checkAddress(service, address);
  prefer({ [`${service}Url`]: address || undefined });
  for (const part of WORLD_PARTS) if (SERVICES[part].includes(service)) refetch(part);
}
