import { jointOmissions, type Omission } from '../analysis/omissions';
import type { Transceiver } from '../land/ends';
import { shareChannel } from '../land/hops';
import type { ResolvedPlan } from '../land/resolve';
import { groupStations } from '../plan/stations';
import { listens, sends } from '../radio/budget';
import { createCheckpoint } from '../threads/checkpoint';
import { createNetwork } from './links';
import { findBridges, findGroups, type Graph, type Pair } from './mesh-groups';
import { findMargins, type MeshMargins } from './mesh-margins';
import type { LinkResult } from './types';

/** Up to so many stations, every pair is traced in full. */
const MAX_EXACT = 64;

/** Who hears whom among a plan's stations. */
export interface Mesh extends MeshMargins {
  /** The stations' names. */
  nodes: string[];
  /** The ids that `antennas` count in. */
  transmitters: string[];
  /** Whether all margins are exact. Otherwise those that are well clear of the fade margin are estimates. */
  exact: boolean;
  /** If `exact`, from each node to each other one that shares a channel. Otherwise those that hold each group together. */
  links: LinkResult[];
  /** Nodes that are joined, directly or through others that relay, by links that pass both ways. The largest first. */
  groups: string[][];
  /** For each group but the first, the weaker way of the pair that comes nearest to joining it to an earlier one. */
  bridges: LinkResult[];
  /** What the links that pass leave out. */
  leftOut: Omission[];
}

/** Only antennas that both send and listen can be part of a network. */
const twoWayStations = (transmitters: Transceiver[]): Transceiver[][] => [
  ...groupStations(transmitters.filter((each) => sends(each) && listens(each))).values(),
];

/** Whether a plan is a network of equals. Relays alone are told as links. */
export const isMesh = ({ transmitters }: ResolvedPlan): boolean =>
  twoWayStations(transmitters).filter(([{ relayed }]) => !relayed).length > 1;

/** Gives the link from one node to another, by their numbers. */
function linkFinder(resolved: ResolvedPlan, count: number, { antennas }: MeshMargins) {
  const { linkBetween } = createNetwork(resolved);
  const antenna = (row: number, column: number) => resolved.transmitters[antennas[row * count + column]];
  return ([from, to]: Pair) => linkBetween(antenna(from, to), antenna(to, from));
}

const orderedPairs = (count: number, wanted: (from: number, to: number) => boolean): Pair[] =>
  [...Array(count).keys()].flatMap((from, _, all) =>
    all.filter((to) => to !== from && wanted(from, to)).map((to): Pair => [from, to]),
  );

/** Ranks a pair that was passed over below any that has a margin, and the nearer first. */
const UNTRACED_DB = -1000;

/**
 * Nothing with fewer than two stations on show that work both ways. `onProgress` rises to 1.
 * @throws InputError as `predictLinks` does.
 */
export async function predictMesh(
  resolved: ResolvedPlan,
  { signal, onProgress }: { signal?: AbortSignal; onProgress?: (share: number) => void } = {},
): Promise<Mesh | undefined> {
  const stations = twoWayStations(resolved.transmitters);
  const count = stations.length;
  if (count < 2) return undefined;
  let share = 0;
  const checkpoint = createCheckpoint(signal, () => share && onProgress?.(share));
  const exact = count <= MAX_EXACT;
  const margins = await findMargins(resolved, stations, exact, checkpoint, (done) => (share = done));
  const sentDb = (from: number, to: number) => margins.marginsDb[from * count + to];
  const graph: Graph = {
    relays: stations.map((antennas) => antennas.every(({ relays }) => relays !== false)),
    marginDb: (one, other) => Math.min(sentDb(one, other), sentDb(other, one)),
    fadeMarginDb: resolved.fadeMarginDb,
  };
  const inTune = (one: number, other: number) =>
    stations[one].some((from) => stations[other].some((to) => shareChannel(from, to)));
  const points = stations.map(([{ position }]) => resolved.land.frame.toLocal(...position));
  function rank(one: number, other: number): number {
    const db = graph.marginDb(one, other);
    if (db > -Infinity || Number.isNaN(db) || !inTune(one, other)) return db;
    return UNTRACED_DB - Math.hypot(points[one][0] - points[other][0], points[one][1] - points[other][1]);
  }

  const { groups, backbone } = findGroups(graph);
  const linkOf = linkFinder(resolved, count, margins);
  async function trace(pairs: Pair[]): Promise<LinkResult[]> {
    const traced: LinkResult[] = [];
    for (const pair of pairs) {
      await checkpoint();
      traced.push(linkOf(pair));
    }
    return traced;
  }
  const links = await trace(exact ? orderedPairs(count, inTune) : backbone);
  const bridges = await trace(
    findBridges(groups, graph, rank).map(([a, b]) => (sentDb(b, a) < sentDb(a, b) ? [b, a] : [a, b])),
  );
  const nodes = stations.map(([{ station }]) => station);
  onProgress?.(1);
  return {
    nodes,
    transmitters: resolved.transmitters.map(({ id }) => id),
    ...margins,
    exact,
    links,
    groups: groups.map((group) => group.map((node) => nodes[node])),
    bridges,
    leftOut: jointOmissions(links.flatMap(({ status, leftOut }) => (status === 'passing' ? [leftOut] : []))),
  };
}

/** Every link of a small mesh. Of a large one, each way of the pairs in which either hears the other, and the bridges. */
export function listMeshLinks(resolved: ResolvedPlan, mesh: Mesh): LinkResult[] {
  if (mesh.exact) return mesh.links;
  const count = mesh.nodes.length;
  const hears = (from: number, to: number) => mesh.marginsDb[from * count + to] >= 0;
  const links = orderedPairs(count, (from, to) => hears(from, to) || hears(to, from)).map(
    linkFinder(resolved, count, mesh),
  );
  const listed = new Set(links.map(({ to }) => JSON.stringify(to)));
  return [...links, ...mesh.bridges.filter(({ to }) => !listed.has(JSON.stringify(to)))];
}
