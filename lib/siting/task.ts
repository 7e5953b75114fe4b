import { distanceM, type Position } from '../geo/frame';
import { elevationReader } from '../geo/raster';
import type { Radio, Transceiver } from '../land/ends';
import type { Land } from '../land/land';
import { rangeReach, type ByPath } from '../land/range';
import { serving, withStations, type ResolvedPlan } from '../land/resolve';
import { underAllConditions } from '../land/scenarios/worst-land';
import { EITHER_END_DB } from '../links/advice';
import { predictLink } from '../links/links';
import { serverFinder } from '../links/servers';
import type { LinkEnd } from '../links/types';
import { Service } from '../network/service';
import type { StationRadio } from '../plan/edits/transmitters';
import { mapExtent } from '../plan/extent';
import { transmitterGear } from '../plan/gear';
import { LIMITS, rangeProblem, RANGES } from '../plan/limits';
import { linkedByOf } from '../plan/network';
import type { Transmitter } from '../plan/plan';
import { leastHeightM } from '../plan/presets/devices';
import { groupStations, stationName } from '../plan/stations';
import { waysOf, type RadioGear } from '../radio/budget';
import { excerpt, InputError, msg, refuse } from '../text/message';
import type { Checkpoint } from '../threads/checkpoint';
import { known, UNKNOWN_DB } from './margins';
import { chooseAntennas } from './site-antennas';
import { createLinking, type Linking } from './site-links';
import { chooseProbes, listTargets, type Probes, type Target } from './targets';
import type { SiteRequest } from './types';

export const SITE_RANGES = {
  maxSites: RANGES.sites,
  heardBy: RANGES.heardBy,
  gpsErrorM: RANGES.gpsErrorM,
  mastHeightM: RANGES.mastHeightM,
} as const;

/** What one station gives each target. */
export interface TargetMargins {
  marginsDb: number[];
  /** At the low end of each one's range. */
  lowsDb: number[];
}

/** A checked request: what to reach, what stays, and what stands on a new site. */
export interface Task extends Pick<
  SiteRequest,
  'maxSites' | 'heardBy' | 'gpsErrorM' | 'fromRouteM' | 'inTrees'
> {
  goal: SiteRequest['goal'];
  /** The plan with only the transmitters that stay. */
  staying: ResolvedPlan;
  fadeMarginDb: number;
  reachOf: ByPath;
  targets: Target[];
  probes: Probes;
  /** Only for a relay: the transmitters that may feed it, each with the most margin that it can pass on. */
  feeders?: { source: Transceiver; maxDb: number }[];
  /** Only if the sites must be linked to the network. */
  linking?: Linking;
  /** What the stations on show already give each target. */
  kept: (TargetMargins & { antennas: Transceiver[] })[];
  /** Where the stations stand that the sites replace. */
  replaced: Position[];
  /** Whether the sites are to locate a tag. */
  locating: boolean;
  /** Those of a new site, the highest first: as they are stored, and as the budget takes them. */
  antennas: StationRadio[];
  gears: RadioGear[];
  mastHeightM: number;
  leastHeightM: number;
}

/** Of more transmitters than this, only the nearest may feed a relay. */
const FEEDERS = { all: 64, nearest: 12 };
/** Up to so many paths from the stations that stay are all traced in full. */
const MAX_TRACED = 4000;

function chooseFeeders(shown: Transceiver[], { position }: Radio): Transceiver[] {
  if (shown.length <= FEEDERS.all) return shown;
  const awayM = (each: Transceiver) => distanceM(each.position, position);
  return shown.toSorted((a, b) => awayM(a) - awayM(b)).slice(0, FEEDERS.nearest);
}

function listFeeders(resolved: ResolvedPlan, goal: Task['goal'], [target]: Radio[]): Task['feeders'] {
  const { transmitters, outages = [] } = resolved;
  // Two nodes hear each other or not, whatever feeds them.
  if (goal.kind === 'bridge')
    return transmitters.filter(({ id }) => id === goal.from).map((source) => ({ source, maxDb: Infinity }));
  if (goal.kind !== 'relay') return undefined;
  const service = new Service(resolved);
  const lasting = serving(transmitters).filter((source) =>
    outages.every((down) => !service.isSilenced(source, waysOf(target), down)),
  );
  if (outages.length && !lasting.length)
    refuse('No station is up in every scenario, so none can feed a relay that holds in all. Add a station.');
  return chooseFeeders(lasting, target).map((source) => ({
    source,
    maxDb: known(service.feedDb(source, waysOf(target))),
  }));
}

async function traceKept(
  staying: ResolvedPlan,
  targets: Radio[],
  checkpoint: Checkpoint,
): Promise<Task['kept']> {
  const [service, all] = [new Service(staying), serving(staying.transmitters)];
  const serversOf = serverFinder(staying, targets.length);
  const servers = targets.map((to) => new Set(serversOf(to)));
  const how = all.length * targets.length <= MAX_TRACED ? 'traced' : 'estimated';
  const kept: Task['kept'] = [];
  for (const antennas of groupStations(all).values()) {
    const [marginsDb, lowsDb] = [targets.map(() => UNKNOWN_DB), targets.map(() => UNKNOWN_DB)];
    for (const from of antennas)
      for (const [t, to] of targets.entries()) {
        if (!servers[t].has(from)) continue;
        if (t % 64 === 0) await checkpoint();
        const served = service[how](from, to);
        marginsDb[t] = Math.max(marginsDb[t], known(served.marginDb));
        lowsDb[t] = Math.max(lowsDb[t], known(service.lowDb(served, to)));
      }
    kept.push({ antennas, marginsDb, lowsDb });
  }
  for (const [t, to] of staying.outages?.length ? targets.entries() : []) {
    // A new site adds as much in every scenario, so the outage that takes most from a target stands for all.
    const silenced = staying.outages!.map((down) =>
      kept.filter(
        ({ antennas, marginsDb }) =>
          marginsDb[t] >= staying.fadeMarginDb && service.isSilenced(antennas[0], waysOf(to), down),
      ),
    );
    for (const lost of silenced.reduce((most, next) => (next.length > most.length ? next : most)))
      lost.marginsDb[t] = lost.lowsDb[t] = UNKNOWN_DB;
  }
  return kept;
}

function check({ maxSites, heardBy, gpsErrorM, mastHeightM }: SiteRequest): void {
  const problem =
    rangeProblem(msg('The number of sites'), maxSites, SITE_RANGES.maxSites) ??
    rangeProblem(msg('The number of sites to be heard'), heardBy, SITE_RANGES.heardBy) ??
    rangeProblem(msg('The GPS error'), gpsErrorM, SITE_RANGES.gpsErrorM) ??
    (mastHeightM === undefined
      ? undefined
      : rangeProblem(msg('The mast height'), mastHeightM, SITE_RANGES.mastHeightM));
  if (problem) throw new InputError(problem);
  if (maxSites % 1 || heardBy % 1) refuse('A number of sites must be whole. Round it.');
}

function checkGround({ elevation }: Land, targets: Radio[]): void {
  const groundAt = elevation && elevationReader(elevation);
  const lost = groundAt && targets.find(({ position }) => Number.isNaN(groundAt(position)));
  if (lost)
    refuse(
      'The terrain has no elevation at target "{id}". Add terrain that covers it, or choose flat ground.',
      { id: excerpt(lost.id) },
    );
}

/** Stations with connections of their own survive a failure if every target hears two of them. */
function restated(request: SiteRequest, { plan }: ResolvedPlan): SiteRequest {
  if (linkedByOf(plan) !== 'none') return request;
  if (request.goal.kind === 'join')
    refuse(
      'The stations have connections of their own, so there is nothing to join. Say that they are linked by radio.',
    );
  return request.goal.kind === 'survive'
    ? { ...request, goal: { kind: 'cover' }, heardBy: Math.max(2, request.heardBy), keepTransmitters: true }
    : request;
}

/** A relay harms nothing, so it need work only in the scenarios in which its link falls short without it. */
function forAllScenarios(resolved: ResolvedPlan, goal: Task['goal']): ResolvedPlan {
  if (goal.kind !== 'relay' && goal.kind !== 'bridge') return underAllConditions(resolved);
  const end: LinkEnd =
    goal.kind === 'relay'
      ? { kind: 'receiver', id: goal.receiver }
      : { kind: 'node', id: goal.to, from: goal.from };
  return underAllConditions(resolved, (each) => {
    const link = predictLink(each, end);
    return link ? link.status !== 'passing' || !each.scenario?.down : goal.kind === 'relay';
  });
}

/** `leftOut` names stations that are in the plan already, and are to be placed as if they were not. */
export async function createTask(
  shown: ResolvedPlan,
  given: SiteRequest,
  checkpoint: Checkpoint,
  leftOut: string[] = [],
): Promise<Task> {
  check(given);
  const resolved = given.allScenarios ? forAllScenarios(shown, given.goal) : shown;
  const request = restated(given, resolved);
  const { plan } = resolved;
  const { goal } = request;
  const mends = goal.kind === 'join' || goal.kind === 'survive';
  const targets = listTargets(resolved, goal);
  if (!targets.length && !mends)
    refuse('There is nothing to reach. Add receivers, a route or an area of interest.');
  checkGround(resolved.land, targets);

  const stays = (each: Transmitter) =>
    (goal.kind !== 'cover' || request.keepTransmitters) && !leftOut.includes(stationName(each));
  const staying = withStations(resolved, plan.transmitters.filter(stays));
  const antennas = chooseAntennas(plan, request);
  const feeders = listFeeders(staying, goal, targets);
  if (feeders && (!feeders.length || antennas[0].only))
    refuse('A relay needs a station that sends, to feed it. Add or show one.');
  const kept = feeders ? [] : await traceKept(staying, targets, checkpoint);
  const room = Math.min(
    LIMITS.stations - groupStations(staying.plan.transmitters).size,
    Math.floor((LIMITS.transmitters - staying.plan.transmitters.length) / antennas.length),
  );
  if (!room) refuse('The plan has no room for another station. Remove one.');
  const maxSites = feeders ? 1 : Math.min(room, request.maxSites);
  const heardBy = goal.kind === 'cover' ? request.heardBy : 1;
  if (heardBy > maxSites + kept.length)
    refuse('Each target must hear {heardBy} sites, but there may be only {most}. Allow more sites.', {
      heardBy,
      most: maxSites + kept.length,
    });
  const gears = antennas.map((radio) => transmitterGear(plan, radio));
  const leastM = request.leastHeightM ?? leastHeightM(antennas[0]);
  const replaced = serving(resolved.transmitters).filter(() => !staying.transmitters.length);

  return {
    ...request,
    staying,
    fadeMarginDb: resolved.fadeMarginDb + (goal.kind === 'bridge' ? EITHER_END_DB : 0),
    reachOf: rangeReach(resolved),
    targets,
    probes: chooseProbes(targets),
    feeders,
    linking: feeders ? undefined : await createLinking(plan, staying, { goal, targets, gears }, checkpoint),
    kept,
    replaced: [...groupStations(replaced).values()].map(([{ position }]) => position),
    maxSites,
    heardBy,
    locating: heardBy > 2 || (heardBy > 1 && waysOf(resolved.receiver) === 'back'),
    antennas,
    gears,
    mastHeightM: request.mastHeightM ?? Math.max(leastM, antennas[0].heightM),
    leastHeightM: leastM,
  };
}

/** The same task for only some of its targets, by their numbers. */
export function withOnlyTargets(task: Task, indices: number[]): Task {
  if (indices.length === task.targets.length) return task;
  const pick = <Each>(values: Each[]) => indices.map((t) => values[t]);
  const targets = pick(task.targets);
  return {
    ...task,
    targets,
    probes: chooseProbes(targets),
    kept: task.kept.map(({ antennas, marginsDb, lowsDb }) => ({
      antennas,
      marginsDb: pick(marginsDb),
      lowsDb: pick(lowsDb),
    })),
  };
}

/** Whether its probes are fewer than its targets. */
export const isThinned = ({ probes, targets }: Task): boolean => probes.radios.length < targets.length;

const landAround = ({ staying: { land, grid } }: Task, positions: Position[]): Land =>
  land.with({ origin: mapExtent(positions, grid).origin });

/** The land that places are tried on. Its frame lies at the targets, which may be far from the plan's transmitters. */
export const landToSearch = (task: Task): Land =>
  task.linking?.stations.length ? task.staying.land : landAround(task, [task.targets[0].position]);

/** The land that the plan will have once these sites are in it. */
export const landWithSites = (task: Task, positions: Position[]): Land =>
  task.staying.plan.transmitters.length || !positions.length
    ? task.staying.land
    : landAround(task, positions);
