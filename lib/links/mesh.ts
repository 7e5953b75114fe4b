import { jointOmissions, type Omission } from '../analysis/omissions';
import type { Transceiver } from '../land/ends';
import type { ResolvedPlan } from '../land/resolve';
import { linkedByOf } from '../plan/network';
import { groupStations } from '../plan/stations';
import { createCheckpoint } from '../threads/checkpoint';
import { linkPredictor } from './links';
import { findBridges, findGroups, pairsThatMatter, type Graph, type Pair } from './mesh-groups';
import { isTwoWay, MarginTable, MAX_EXACT, pairTest, ROUGH_DB, type MeshMargins } from './mesh-margins';
import { turnedRound, weakerLeg } from './status';
import type { LinkResult } from './types';

/** Of the progress, the share of the table of margins. */
const TABLE_SHARE = 0.8;

/** Who hears whom among a plan's stations. */
export interface Mesh extends MeshMargins {
  /** The stations' names. */
  nodes: string[];
  /** The ids that `antennas` count in. */
  transmitters: string[];
  /** Whether all margins are exact. Otherwise most are rough, and only those that decide the groups were traced. */
  exact: boolean;
  /** If `exact`, from each node to each other one that it has antennas for. Otherwise those that hold each group together. */
  links: LinkResult[];
  /** Nodes that are joined, directly or through others that relay, by links that pass both ways. The largest first. */
  groups: string[][];
  /** The strongest links that hold each group together, as numbers in `nodes`. */
  backbone: [number, number][];
  /** For each group but the first, the weaker way of the pair that comes nearest to joining it to an earlier one. */
  bridges: LinkResult[];
  /** What the links that pass leave out. */
  leftOut: Omission[];
}

/** Only antennas that both send and listen can be part of a network. */
const twoWayStations = (transmitters: Transceiver[]): Transceiver[][] => [
  ...groupStations(transmitters.filter(isTwoWay)).values(),
];

/** Whether a plan is a network of equals. Relays alone are told as links, and gateways do not talk to each other. */
export const isMesh = ({ transmitters, plan }: ResolvedPlan): boolean =>
  linkedByOf(plan) !== 'none' && twoWayStations(transmitters).filter(([{ relayed }]) => !relayed).length > 1;

/** Gives the link from one node to another, by their numbers. */
function linkFinder(resolved: ResolvedPlan, count: number, { antennas }: MeshMargins) {
  const { linkBetween } = linkPredictor(resolved);
  const antenna = (row: number, column: number) => resolved.transmitters[antennas[row * count + column]];
  return ([from, to]: Pair) => linkBetween(antenna(from, to), antenna(to, from));
}

function listPairs(count: number, wanted: (from: number, to: number) => boolean): Pair[] {
  const pairs: Pair[] = [];
  for (let from = 0; from < count; from++)
    for (let to = 0; to < count; to++) if (to !== from && wanted(from, to)) pairs.push([from, to]);
  return pairs;
}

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
  const table = new MarginTable(resolved, stations);
  for (let row = 0; row < count; row++) {
    share = TABLE_SHARE * (1 - (1 - row / count) ** 2);
    await checkpoint();
    if (exact) for (let column = row + 1; column < count; column++) table.trace(row, column);
    else table.estimateRow(row);
  }
  const { fadeMarginDb } = resolved;
  const graph: Graph = {
    relays: stations.map((antennas) => antennas.every(({ relays }) => relays !== false)),
    marginDb: (one, other) => (table.isTraced(one, other) ? table.weakerDb(one, other) : -Infinity),
    fadeMarginDb,
  };
  if (!exact) {
    const likely = listPairs(
      count,
      (one, other) => one < other && table.weakerDb(one, other) > fadeMarginDb - ROUGH_DB,
    )
      .map((pair) => ({ pair, db: table.weakerDb(...pair) }))
      .sort((a, b) => b.db - a.db);
    for (const pair of pairsThatMatter(
      likely.map(({ pair }) => pair),
      graph,
    )) {
      table.trace(...pair);
      await checkpoint();
    }
  }
  const margins = { marginsDb: table.marginsDb, antennas: table.antennas };
  const sentDb = (from: number, to: number) => margins.marginsDb[from * count + to];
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
  const links = await trace(
    exact ? listPairs(count, (from, to) => sentDb(from, to) !== -Infinity) : backbone,
  );
  const bridges = await trace(
    findBridges(groups, graph, (one, other) => table.weakerDb(one, other)).map(([a, b]) =>
      sentDb(b, a) < sentDb(a, b) ? [b, a] : [a, b],
    ),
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
    backbone,
    bridges,
    leftOut: jointOmissions(links.flatMap(({ status, leftOut }) => (status === 'passing' ? [leftOut] : []))),
  };
}

const isHeard = ({ marginDb, back }: LinkResult) => marginDb >= 0 || back!.marginDb >= 0;

/** Every link of a small mesh. Of a large one, each way of the pairs in which either hears the other, and the bridges. */
export async function listMeshLinks(
  resolved: ResolvedPlan,
  mesh: Mesh,
  onProgress?: (share: number) => void,
): Promise<LinkResult[]> {
  if (mesh.exact) return mesh.links;
  const count = mesh.nodes.length;
  const mayHear = (from: number, to: number) => mesh.marginsDb[from * count + to] > -ROUGH_DB;
  const pairs = listPairs(count, (from, to) => from < to && (mayHear(from, to) || mayHear(to, from)));
  const linkOf = linkFinder(resolved, count, mesh);
  const heightsM = new Map(resolved.transmitters.map(({ id, heightM }) => [id, heightM]));
  const bySender = mesh.nodes.map((): LinkResult[] => []);
  let done = 0;
  const checkpoint = createCheckpoint(undefined, () => onProgress?.(done / pairs.length));
  for (const [from, to] of pairs) {
    await checkpoint();
    done++;
    const link = linkOf([from, to]);
    if (!isHeard(link)) continue;
    bySender[from].push(link);
    bySender[to].push(turnedRound(link, heightsM.get(link.transmitter)!));
  }
  return [...bySender.flat(), ...mesh.bridges.filter((link) => !isHeard(link))];
}

const bestFirst = (a: LinkResult, b: LinkResult) => weakerLeg(b).marginDb - weakerLeg(a).marginDb;

/** Gives the link between two stations by the antennas that serve them best. Nothing if neither hears the other. */
export function bestLinkFinder(
  resolved: ResolvedPlan,
): (one: Transceiver[], other: Transceiver[]) => LinkResult | undefined {
  const { linkBetween } = linkPredictor(resolved);
  const canPair = pairTest(resolved.transmitters, linkedByOf(resolved.plan));
  return (one, other) =>
    one
      .flatMap((from) => other.flatMap((to) => (canPair(from, to) ? linkBetween(from, to) : [])))
      .filter(isHeard)
      .sort(bestFirst)
      .at(0);
}

/** The links from one station to each other that hears it or is heard, the best first. All are traced in full. */
export function listNeighbours(
  resolved: ResolvedPlan,
  name: string,
): { station: string; link: LinkResult }[] {
  const [stations, findLink] = [groupStations(resolved.transmitters), bestLinkFinder(resolved)];
  return [...stations]
    .flatMap(([station, antennas]) => {
      const link = station !== name && findLink(stations.get(name) ?? [], antennas);
      return link ? { station, link } : [];
    })
    .sort((a, b) => bestFirst(a.link, b.link));
}
