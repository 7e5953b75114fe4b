import type { ResolvedPlan } from '../land/resolve';
import { createCheckpoint } from '../threads/checkpoint';
import { createNetwork } from './links';
import type { LinkResult } from './types';

/** Who hears whom among a plan's transmitters. */
export interface Mesh {
  nodes: string[];
  /** From each node to each other one. Unlike radios may hear one way only. */
  links: LinkResult[];
  /** The weaker way of each pair, the best pair first. */
  pairs: LinkResult[];
  /** Nodes that are joined, directly or through others, by links that pass both ways. The largest first. */
  groups: string[][];
  /** For each group but the first, the pair that comes nearest to joining it to an earlier one. */
  bridges: LinkResult[];
}

function groupNodes(nodes: string[], links: LinkResult[]): string[][] {
  const heardBy = new Map(nodes.map((id) => [id, new Set<string>()]));
  for (const { status, transmitter, to } of links)
    if (status === 'passing') heardBy.get(transmitter)!.add(to.id);
  const left = new Set(nodes);
  const groups: string[][] = [];
  for (const first of left) {
    const group = [first];
    left.delete(first);
    for (const id of group)
      for (const other of heardBy.get(id)!)
        if (heardBy.get(other)!.has(id) && left.delete(other)) group.push(other);
    groups.push(nodes.filter((id) => group.includes(id)));
  }
  return groups.sort((a, b) => b.length - a.length);
}

function listPairs(links: LinkResult[]): LinkResult[] {
  const weaker = new Map<string, LinkResult>();
  for (const link of links.filter(({ noElevation }) => !noElevation)) {
    const pair = JSON.stringify([link.transmitter, link.to.id].sort());
    if (link.marginDb < (weaker.get(pair)?.marginDb ?? Infinity)) weaker.set(pair, link);
  }
  return [...weaker.values()].sort((a, b) => b.marginDb - a.marginDb);
}

function findBridges(groups: string[][], pairs: LinkResult[]): LinkResult[] {
  const groupOf = new Map(groups.flatMap((group, i) => group.map((id) => [id, i] as const)));
  return groups.flatMap(
    (_, i) =>
      pairs.find(({ transmitter, to }) => {
        const ends = [transmitter, to.id].map((id) => groupOf.get(id)!);
        return Math.max(...ends) === i && Math.min(...ends) < i;
      }) ?? [],
  );
}

/**
 * Nothing with fewer than two transmitters on show.
 * @throws InputError as `predictLinks` does.
 */
export async function predictMesh(
  resolved: ResolvedPlan,
  checkpoint = createCheckpoint(),
): Promise<Mesh | undefined> {
  const shown = resolved.transmitters;
  if (shown.length < 2) return undefined;
  const { linkBetween } = createNetwork(resolved);
  const links: LinkResult[] = [];
  for (const from of shown) {
    await checkpoint();
    for (const to of shown) if (to !== from) links.push(linkBetween(from, to));
  }
  const nodes = shown.map(({ id }) => id);
  const groups = groupNodes(nodes, links);
  const pairs = listPairs(links);
  return { nodes, links, pairs, groups, bridges: findBridges(groups, pairs) };
}
