import type { ResolvedPlan } from '../land/resolve';
import { bestLinkFinder } from '../links/mesh';
import { MAX_EXACT } from '../links/mesh-margins';
import type { LinkResult } from '../links/types';
import { groupStations } from '../plan/stations';
import type { Structure } from './network';

type Pair = [string, string];

/** The links by which a search outwards from the first of each group reaches the others. */
function spanningPairs({ stations }: Structure): Pair[] {
  const neighboursOf = new Map(stations.map(({ id, neighbours }) => [id, neighbours]));
  const reached = new Set<string>();
  const pairs: Pair[] = [];
  for (const { id } of stations) {
    const queue = reached.has(id) ? [] : [id];
    reached.add(id);
    for (const from of queue)
      for (const to of neighboursOf.get(from)!.filter((each) => !reached.has(each))) {
        reached.add(to);
        queue.push(to);
        pairs.push([from, to]);
      }
  }
  return pairs;
}

/** The best link between each two stations that pass, but for the feeds of relays. Of very many stations, only enough to hold each group together. */
export function listStationLinks(resolved: ResolvedPlan, structure: Structure): LinkResult[] {
  const { stations } = structure;
  if (stations.length < 2) return [];
  const numbers = new Map(stations.map(({ id }, i) => [id, i]));
  const pairs =
    stations.length > MAX_EXACT
      ? spanningPairs(structure)
      : stations.flatMap(({ id, neighbours }, i) =>
          neighbours.filter((other) => numbers.get(other)! > i).map((other): Pair => [id, other]),
        );
  const [masts, findLink] = [groupStations(resolved.transmitters), bestLinkFinder(resolved)];
  const feeds = (one: string, other: string) => masts.get(other)!.some(({ fedBy }) => fedBy?.station === one);
  return pairs
    .filter(([one, other]) => !feeds(one, other) && !feeds(other, one))
    .flatMap(([one, other]) => findLink(masts.get(one)!, masts.get(other)!) ?? []);
}
