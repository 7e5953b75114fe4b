// What the loss of a node does to a network, and how many hops its messages take.
import { groupsOf, type Topology } from '../links/mesh-groups';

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

/** How many pairs that are within the limit would still be joined without a node, but only by too many hops. */
export function countStretched(topology: Topology, hops: number[][], failed: number, limit: number): number {
  let count = 0;
  for (const [first, before] of hops.entries()) {
    // A way that is within the limit cannot lead through a node that is not.
    if (first === failed || before[failed] >= limit) continue;
    const after = hopsFrom(topology, first, failed);
    count += after.filter((now, node) => now > limit && now < Infinity && before[node] <= limit).length;
  }
  return count / 2;
}
