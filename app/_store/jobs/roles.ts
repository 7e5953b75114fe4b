import type { Plan } from '@/lib/plan/plan';
import { linkedByOf } from '@/lib/plan/network';
import { stationName } from '@/lib/plan/stations';
import { msg, type Message } from '@/lib/text/message';
import type { useStudies } from './studies';

/** A station's place in its network, where that calls for attention. */
export type Role = 'cutOff' | 'critical';

export const ROLE_NAMES: Record<Role, Message> = {
  cutOff: msg('cut off'),
  critical: msg('others depend on it'),
};

/** By the stations' names. */
export function findRoles(
  plan: Plan,
  { mesh, network }: Pick<ReturnType<typeof useStudies.getState>, 'mesh' | 'network'>,
) {
  const roles = new Map<string, Role>();
  if (linkedByOf(plan) === 'none') return roles;
  for (const { id, cutStations } of network?.stations ?? [])
    if (cutStations.length) roles.set(id, 'critical');
  // Without their root, backhauls are still joined to each other, but have nothing to pass on.
  const feeders = new Set(plan.transmitters.map(({ backhaulMHz, fedBy }) => backhaulMHz && fedBy));
  for (const each of plan.transmitters) if (feeders.has(each.id)) roles.set(stationName(each), 'critical');
  const groups = (mesh ?? network)?.groups ?? [];
  // With no link at all, no station is the network that the others are cut off from.
  for (const id of groups.slice(groups[0]?.length > 1 ? 1 : 0).flat()) roles.set(id, 'cutOff');
  return groups.flat().length > 1 ? roles : new Map<string, Role>();
}
