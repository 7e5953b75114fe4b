/** Nodes by their numbers. */
export interface Graph {
  /** Whether each carries traffic for others. */
  relays: boolean[];
  /** The weaker way between two. */
  marginDb(one: number, other: number): number;
  fadeMarginDb: number;
}

export type Pair = [number, number];

/** Grows a tree from the first of some nodes through the others, always by the strongest link that passes. */
function growTree([first, ...others]: number[], { marginDb, fadeMarginDb }: Graph): Pair[] {
  const [group, left] = [[first], new Set(others)];
  const tree: Pair[] = [];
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
  return tree;
}

const largestFirst = (groups: number[][]) => groups.sort((a, b) => b.length - a.length);

/** Nodes by their numbers, and the links between them that pass. */
export interface Topology {
  relays: boolean[];
  neighbours: number[][];
}

/**
 * The groups that some nodes make among themselves, the largest first. A node that does not relay joins the largest
 * group that it reaches, and never joins two groups.
 */
export function groupsOf({ relays, neighbours }: Topology, nodes = [...relays.keys()]): number[][] {
  const [OUT, FREE] = [-2, -1];
  const labels = new Int32Array(relays.length).fill(OUT);
  for (const node of nodes) labels[node] = FREE;
  const groups: number[][] = [];
  for (const first of nodes) {
    if (!relays[first] || labels[first] !== FREE) continue;
    const group = [first];
    labels[first] = groups.length;
    for (const node of group)
      for (const next of neighbours[node]) {
        if (!relays[next] || labels[next] !== FREE) continue;
        labels[next] = groups.length;
        group.push(next);
      }
    groups.push(group);
  }
  largestFirst(groups).forEach((group, label) => group.forEach((node) => (labels[node] = label)));
  for (const leaf of nodes.filter((node) => !relays[node])) {
    const hosts = neighbours[leaf].filter(
      (host) => labels[host] >= 0 && (relays[host] || groups[labels[host]].length === 1),
    );
    labels[leaf] = Math.min(groups.length, ...hosts.map((host) => labels[host]));
    (groups[labels[leaf]] ??= []).push(leaf);
  }
  for (const group of groups) group.sort((a, b) => a - b);
  return largestFirst(groups.sort((a, b) => a[0] - b[0]));
}

export function topologyOf({ relays, marginDb, fadeMarginDb }: Graph): Topology {
  const nodes = [...relays.keys()];
  const passes = (one: number, other: number) => one !== other && marginDb(one, other) >= fadeMarginDb;
  return { relays, neighbours: nodes.map((one) => nodes.filter((other) => passes(one, other))) };
}

/** The groups, and the strongest links that hold each together. */
export function findGroups(graph: Graph): { groups: number[][]; backbone: Pair[] } {
  const { relays, marginDb } = graph;
  const groups = groupsOf(topologyOf(graph));
  const backbone = groups.flatMap((group) => {
    const carriers = group.filter((node) => relays[node]);
    const hosts = carriers.length ? carriers : [group[0]];
    const hostOf = (leaf: number) =>
      hosts.reduce((best, host) => (marginDb(leaf, host) > (marginDb(leaf, best) || 0) ? host : best));
    const leaves = group.filter((node) => !relays[node] && node !== hosts[0]);
    return [...growTree(hosts, graph), ...leaves.map((leaf): Pair => [hostOf(leaf), leaf])];
  });
  return { groups, backbone };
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
