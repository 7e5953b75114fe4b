import type { Position } from '@/lib/geo/frame';
import type { LinkResult } from '@/lib/links/types';
import type { Plan } from '@/lib/plan/plan';
import { groupStations } from '@/lib/plan/stations';
import type { Role } from '../../_store/jobs/roles';
import type { SymbolId } from '../../_ui/symbols';

/** A station or a receiver as the map shows it. */
export interface PlanPoint {
  /** For a station, that of its selected antenna or else its first. */
  id: string;
  name: string;
  position: Position;
  symbol: SymbolId;
}

/** Up to so many are markers, which can be dragged at once. Of more, only the selected one is, and the rest are dots. */
export const MAX_MARKERS = { stations: 64, receivers: 40 };

/** Of more than this, the markers are small. */
export const MAX_LARGE = 8;

/** The `lost` stations look switched off, as hidden ones do. */
export const listStations = (
  plan: Plan,
  selected: string | undefined,
  roles: Map<string, Role>,
  lost: string[],
): PlanPoint[] =>
  Array.from(groupStations(plan.transmitters), ([name, antennas]) => {
    const { id, position } = antennas.find((each) => each.id === selected) ?? antennas[0];
    const off = lost.includes(name) || antennas.every(({ hidden }) => hidden);
    return { id, name, position, symbol: off ? 'off' : (roles.get(name) ?? 'station') };
  });

/** Each receiver's link, by its id. */
export function linksByReceiver(links: LinkResult[]): Map<string, LinkResult> {
  const found = new Map<string, LinkResult>();
  for (const link of links) if (link.to.kind === 'receiver') found.set(link.to.id, link);
  return found;
}

export function listReceivers({ receivers }: Plan, links: LinkResult[]): PlanPoint[] {
  const results = linksByReceiver(links);
  return receivers.map(({ id, position }) => ({
    id,
    name: id,
    position,
    symbol: results.get(id)?.status ?? 'unknown',
  }));
}
