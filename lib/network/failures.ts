// What the loss of a node does to a network, and how many hops its messages take.
import { groupsOf, type Topology } from '../links/mesh-groups';
import type { Steps } from '../threads/checkpoint';

/** The nodes of a group that fall out of its largest remaining part when one of them fails. */
export function cutOffBy(topology: Topology, group: number[], failed: number): number[] {
  const [, ...apart] = groupsOf(
    topology,
    group.filter((node) => node !== failed),
  );
  return apart.flat().sort((a, b) => a - b);
}

/** How many nodes must pass a message on, from one node to each other. It is 0 for a neighbour, and Infinity with no way. */
export function hopsFrom({ relays, neighbours }: Topology, first: number, failed?: number): number[] {
  const hops = relays.map(() => Infinity);
  hops[first] = -1;
  const reached = [first];
  for (const node of reached) {
    if (node !== first && !relays[node]) continue;
    for (const next of neighbours[node]) {
      if (next === failed || hops[next] < Infinity) continue;
      hops[next] = hops[node] + 1;
      reached.push(next);
    }
  }
  return hops.with(first, 0);
}

/** The nodes whose loss lengthens some way from `first` that is within the limit: each is the only step to another. */
function bottlenecks(
  { relays, neighbours }: Topology,
  hops: number[],
  first: number,
  limit: number,
): Set<number> {
  const found = new Set<number>();
  for (const [node, count] of hops.entries()) {
    if (!count || count > limit) continue;
    const steps = neighbours[node].filter(
      (step) => step !== first && relays[step] && hops[step] === count - 1,
    );
    if (steps.length === 1) found.add(steps[0]);
  }
  return found;
}

/** For each node, how many pairs that are within the limit would still be joined without it, but only by too many hops. */
export function* countStretched(topology: Topology, hops: number[][], limit: number): Steps<number[]> {
  const counts = hops.map(() => 0);
  for (const [first, before] of hops.entries())
    for (const failed of bottlenecks(topology, before, first, limit)) {
      yield;
      const after = hopsFrom(topology, first, failed);
      counts[failed] +=
        after.filter((now, node) => now > limit && now < Infinity && before[node] <= limit).length / 2;
    }
  return counts;
}
