/** Nodes by their numbers. */
export interface Graph {
  /** Whether each carries traffic for others. */
  relays: boolean[];
  /** The weaker way between two. */
  marginDb(one: number, other: number): number;
  fadeMarginDb: number;
}

export type Pair = [number, number];

/** Grows a tree from one node through those that are left, always by the strongest link that passes. */
function growTree(
  first: number,
  left: Set<number>,
  { marginDb, fadeMarginDb }: Graph,
  tree: Pair[],
): number[] {
  const group = [first];
  left.delete(first);
  const nearest = new Map<number, { from: number; db: number }>();
  for (const latest of group) {
    let next: number | undefined;
    for (const other of left) {
      const db = marginDb(latest, other);
      if (db >= fadeMarginDb && db > (nearest.get(other)?.db ?? -Infinity))
        nearest.set(other, { from: latest, db });
      if ((nearest.get(other)?.db ?? -Infinity) > (nearest.get(next ?? -1)?.db ?? -Infinity)) next = other;
    }
    if (next === undefined) break;
    tree.push([nearest.get(next)!.from, next]);
    left.delete(next);
    group.push(next);
  }
  return group;
}

const largestFirst = (groups: number[][]) => groups.sort((a, b) => b.length - a.length);

/**
 * The nodes that are joined by links that pass, and the strongest such links that hold each group together. A node that
 * does not relay joins the largest group that it reaches, and never joins two groups.
 */
export function findGroups(graph: Graph): { groups: number[][]; backbone: Pair[] } {
  const { relays, marginDb, fadeMarginDb } = graph;
  const nodes = [...relays.keys()];
  const backbone: Pair[] = [];
  const groups: number[][] = [];
  const left = new Set(nodes.filter((node) => relays[node]));
  for (const first of left) groups.push(growTree(first, left, graph, backbone));
  largestFirst(groups);
  for (const leaf of nodes.filter((node) => !relays[node])) {
    const hostsIn = (group: number[]) =>
      group.filter((host) => (relays[host] || group.length === 1) && marginDb(leaf, host) >= fadeMarginDb);
    const group = groups.find((each) => hostsIn(each).length);
    if (group) {
      const [host] = hostsIn(group).sort((a, b) => marginDb(leaf, b) - marginDb(leaf, a));
      backbone.push([host, leaf]);
      group.push(leaf);
    } else groups.push([leaf]);
  }
  for (const group of groups) group.sort((a, b) => a - b);
  return { groups: largestFirst(groups.sort((a, b) => a[0] - b[0])), backbone };
}

/**
 * Of some pairs, the likeliest first, yields only those that could still change a group. The caller makes each one's
 * margin known before it asks for the next.
 */
export function* pairsThatMatter(pairs: Pair[], { relays, marginDb, fadeMarginDb }: Graph): Generator<Pair> {
  const parents = [...relays.keys()];
  const rootOf = (node: number): number =>
    parents[node] === node ? node : (parents[node] = rootOf(parents[node]));
  for (const [one, other] of pairs) {
    if (!relays[one] || !relays[other] || rootOf(one) === rootOf(other)) continue;
    yield [one, other];
    if (marginDb(one, other) >= fadeMarginDb) parents[rootOf(one)] = rootOf(other);
  }
  // A node that does not relay needs one link into each group, and another such node only if it reaches none.
  const [reached, housed] = [new Set<string>(), new Set<number>()];
  for (const hosts of [1, 0])
    for (const [one, other] of pairs) {
      if (Number(relays[one]) + Number(relays[other]) !== hosts) continue;
      const key = [rootOf(one), rootOf(other)].sort().join();
      if (reached.has(key) || (!hosts && (housed.has(one) || housed.has(other)))) continue;
      yield [one, other];
      if (!(marginDb(one, other) >= fadeMarginDb)) continue;
      reached.add(key);
      housed.add(one).add(other);
    }
}

/** For each group but the first, the pair that ranks highest of those that could join it to an earlier one. */
export function findBridges(
  groups: number[][],
  { relays }: Graph,
  rank: (one: number, other: number) => number,
): Pair[] {
  const ends = groups.map((group) => group.filter((node) => relays[node] || group.length === 1));
  return ends.flatMap((own, i) => {
    let best: { pair: Pair; rank: number } | undefined;
    for (const earlier of ends.slice(0, i).flat())
      for (const node of own) {
        const ranked = rank(earlier, node);
        if (ranked > (best?.rank ?? -Infinity)) best = { pair: [earlier, node], rank: ranked };
      }
    return best ? [best.pair] : [];
  });
}
