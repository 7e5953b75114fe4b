import { jointOmissions, omissionFinder, type Omission } from '../analysis/omissions';
import type { Position } from '../geo/frame';
import { requireGround } from '../land/predict';
import type { ResolvedPlan } from '../land/resolve';
import { groupsOf } from '../links/mesh-groups';
import { hopLimitOf } from '../plan/network';
import type { LinkedBy } from '../plan/plan';
import { runSteps, type Running, type Steps } from '../threads/checkpoint';
import { coverAreas, type AreaCover, type AreaPart } from './area';
import { countStretched, cutOffBy, hopsFrom } from './failures';
import { coverReceivers, type ReceiverCover } from './receivers';
import { coverRoutes, type RouteCover } from './routes';
import { totalM } from './stretches';
import { Service } from './service';
import { linkStations, type StationLinks } from './station-links';

/** A station's place among the others. */
export interface StationRole {
  id: string;
  position: Position;
  /** The stations with which it passes. */
  neighbours: string[];
  /** The most stations that must pass a message on, between it and any other of its group. */
  hops: number;
  /** Those of its group that lie beyond the hop limit. */
  beyondLimit: string[];
  /** Those that would fall out of the largest remaining part of its group, if it failed. */
  cutStations: string[];
  /** How many pairs would stay joined if it failed, but pass the hop limit. */
  stretchedPairs: number;
}

export interface Station extends StationRole {
  /** Those that would lose their last station. */
  cutReceivers: string[];
  /** How much more of the routes would be uncovered. */
  cutRoutesM: number;
  /** The share of the area that would be uncovered or, for tags, lose its fixes. */
  cutArea: number;
  cutFixes: number;
}

export interface Structure<Each = StationRole> {
  linkedBy: LinkedBy;
  hopLimit?: number;
  stations: Each[];
  /** The largest first. Stations with connections of their own are one. */
  groups: string[][];
  /** What the paths that pass leave out. */
  leftOut: Omission[];
}

/** How a plan does its whole job. */
export interface Network extends Structure<Station> {
  routes: RouteCover[];
  receivers: ReceiverCover[];
  /** All the areas of interest together, and each by itself. */
  area?: AreaCover;
  areas: AreaPart[];
}

/** Each station's first few links speak for what all of them leave out. */
const OMISSION_LINKS = 4;

/** The groups that some linked stations make, their hops, and what the loss of each would do to the others. */
export function* describeStructure({ land, plan }: ResolvedPlan, links: StationLinks): Steps<Structure> {
  const { linkedBy, stations, neighbours } = links;
  const hopLimit = linkedBy === 'none' ? undefined : hopLimitOf(plan);
  const named = (nodes: number[]) => nodes.map((node) => stations[node][0].station);
  const [groups, nodes] = [groupsOf(links), [...stations.keys()]];
  const hops = nodes.map((node) => hopsFrom(links, node));
  const stretched = hopLimit === undefined ? [] : yield* countStretched(links, hops, hopLimit);
  const findOmissions = omissionFinder(land);
  const [roles, omissions]: [StationRole[], Omission[][]] = [[], []];
  for (const [node, [first]] of stations.entries()) {
    yield;
    const group = groups.find((each) => each.includes(node))!;
    roles.push({
      id: first.station,
      position: first.position,
      neighbours: named(neighbours[node]),
      hops: Math.max(...group.map((other) => hops[node][other])),
      beyondLimit: named(group.filter((other) => hops[node][other] > (hopLimit ?? Infinity))),
      cutStations: named(cutOffBy(links, group, node)),
      stretchedPairs: stretched[node] ?? 0,
    });
    for (const other of neighbours[node].filter((each) => each > node).slice(0, OMISSION_LINKS))
      omissions.push(findOmissions(first, stations[other][0]));
  }
  return {
    linkedBy,
    hopLimit,
    stations: roles,
    groups: (linkedBy === 'none' && nodes.length ? [nodes] : groups).map(named),
    leftOut: jointOmissions(omissions),
  };
}

interface StudyOptions {
  /** Rises towards 1. */
  onProgress?: (share: number) => void;
  /** If they have been studied already. */
  routes?: RouteCover[];
}

/**
 * Studies the routes, the receivers, the area and the stations: see docs/reference/networks.md.
 * @throws InputError if a shown transmitter lacks the terrain it needs.
 */
export function* traceNetwork(
  resolved: ResolvedPlan,
  { onProgress, routes: known }: StudyOptions = {},
): Steps<Network> {
  requireGround(resolved);
  const service = new Service(resolved);
  const routes = known ?? (yield* coverRoutes(service));
  onProgress?.(0.1);
  const { area, areas } = yield* coverAreas(service);
  const { receivers, leftOut } = yield* coverReceivers(service);
  const links = yield* linkStations(resolved, (done) => onProgress?.(0.3 + 0.6 * done));
  const structure = yield* describeStructure(resolved, links);
  const shareOn = (id: string) => area?.restsOn.find(({ station }) => station === id)?.share ?? 0;
  const ofTags = area?.locatedShare !== undefined;
  const resting = new Map(structure.stations.map(({ id }): [string, string[]] => [id, []]));
  for (const { id, restsOn } of receivers) for (const station of restsOn) resting.get(station)?.push(id);
  const stations = structure.stations.map((role) => ({
    ...role,
    cutReceivers: resting.get(role.id)!,
    cutArea: ofTags ? 0 : shareOn(role.id),
    cutFixes: ofTags ? shareOn(role.id) : 0,
    cutRoutesM: totalM(
      routes.flatMap(({ restsOn }) => restsOn.find(({ station }) => station === role.id)?.stretches ?? []),
    ),
  }));
  return {
    ...structure,
    stations,
    routes,
    receivers,
    area,
    areas,
    leftOut: jointOmissions([leftOut, structure.leftOut, ...routes.map((route) => route.leftOut)]),
  };
}

/** The same, with pauses. */
export const studyNetwork = (resolved: ResolvedPlan, running?: Running): Promise<Network> =>
  runSteps((onProgress) => traceNetwork(resolved, { onProgress }), running);
