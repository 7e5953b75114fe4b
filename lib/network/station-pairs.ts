import { shareChannel } from '../land/hops';
import type { ResolvedPlan } from '../land/resolve';
import { linkPredictor } from '../links/links';
import { MAX_EXACT } from '../links/mesh-margins';
import { weakestFirst } from '../links/status';
import type { LinkResult } from '../links/types';
import { groupStations } from '../plan/stations';
import { listens, sends } from '../radio/budget';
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
  const { stations, linkedBy } = structure;
  if (stations.length < 2) return [];
  const numbers = new Map(stations.map(({ id }, i) => [id, i]));
  const pairs =
    stations.length > MAX_EXACT
      ? spanningPairs(structure)
      : stations.flatMap(({ id, neighbours }, i) =>
          neighbours.filter((other) => numbers.get(other)! > i).map((other): Pair => [id, other]),
        );
  const [masts, { linkBetween }] = [groupStations(resolved.transmitters), linkPredictor(resolved)];
  const feeds = (one: string, other: string) => masts.get(other)!.some(({ fedBy }) => fedBy?.station === one);
  const antennasOf = (id: string) =>
    masts
      .get(id)!
      .filter((each) => sends(each) && listens(each) && (linkedBy === 'radio' || each.backhaulMHz));
  return pairs.flatMap(([one, other]) => {
    if (feeds(one, other) || feeds(other, one)) return [];
    const links = antennasOf(one).flatMap((from) =>
      antennasOf(other).flatMap((to) => (shareChannel(from, to) ? linkBetween(from, to) : [])),
    );
    return weakestFirst(links).slice(-1);
  });
}
