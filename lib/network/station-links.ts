import type { Transceiver } from '../land/ends';
import { feedHops, hopMarginDb } from '../land/hops';
import type { ResolvedPlan } from '../land/resolve';
import { feedWays } from '../links/links';
import { topologyOf, type Topology } from '../links/mesh-groups';
import { MarginTable, MAX_EXACT, ROUGH_DB } from '../links/mesh-margins';
import { linkedByOf } from '../plan/network';
import type { LinkedBy } from '../plan/plan';
import { groupStations } from '../plan/stations';
import type { Steps } from '../threads/checkpoint';

/** A plan's stations on show, and the links between them that can carry traffic. */
export interface StationLinks extends Topology {
  linkedBy: LinkedBy;
  /** The antennas of each. */
  stations: Transceiver[][];
}

/** Two stations are linked if they pass both ways, or if one is a relay whose feed from the other passes. */
export function* linkStations(
  resolved: ResolvedPlan,
  onProgress?: (share: number) => void,
  linkedBy = linkedByOf(resolved.plan),
): Steps<StationLinks> {
  const { land, transmitters, fadeMarginDb } = resolved;
  const stations = [...groupStations(transmitters).values()];
  const count = stations.length;
  const relays = stations.map((antennas) => antennas.every((each) => each.relays !== false));
  if (linkedBy === 'none') return { linkedBy, stations, relays, neighbours: stations.map(() => []) };
  const table = new MarginTable(resolved, stations, linkedBy);
  for (let row = 0; row < count; row++) {
    onProgress?.(1 - (1 - row / count) ** 2);
    if (count > MAX_EXACT) table.estimateRow(row);
    for (let column = row + 1; column < count; column++) {
      yield;
      if (count <= MAX_EXACT || table.weakerDb(row, column) > fadeMarginDb - ROUGH_DB)
        table.trace(row, column);
    }
  }
  const ways = feedWays(resolved);
  const fed = new Set(
    transmitters
      .flatMap((to) => feedHops(transmitters, to, ways))
      .filter((hop) => hopMarginDb(land, hop) >= fadeMarginDb)
      .flatMap(({ from, to }) => [`${from.station}\n${to.station}`, `${to.station}\n${from.station}`]),
  );
  const marginDb = (one: number, other: number) =>
    fed.size && fed.has(`${stations[one][0].station}\n${stations[other][0].station}`)
      ? Infinity
      : table.weakerDb(one, other);
  return { linkedBy, stations, ...topologyOf({ relays, marginDb, fadeMarginDb }) };
}
