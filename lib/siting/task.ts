import type { Position } from '../geo/frame';
import { elevationReader } from '../geo/raster';
import type { Listener, Sender, Transceiver } from '../land/ends';
import type { Land } from '../land/land';
import { listenerAt, type ResolvedPlan } from '../land/resolve';
import { chooseRadio, radioOf } from '../plan/edits/transmitters';
import { mapExtent, positionsOf } from '../plan/extent';
import { LIMITS, rangeProblem, RANGES } from '../plan/limits';
import type { Transmitter } from '../plan/plan';
import { excerpt, InputError, msg, refuse } from '../text/message';
import { exactMargins, passedOnDb } from './margins';
import { areaTargets } from './places';
import type { SiteRequest } from './types';

export const SITE_RANGES = {
  maxSites: [1, LIMITS.transmitters],
  heardBy: RANGES.heardBy,
  gpsErrorM: RANGES.gpsErrorM,
  mastHeightM: RANGES.mastHeightM,
} as const;

/** A checked request: what to reach, what stays, and what stands on a new site. */
export interface Task extends Pick<ResolvedPlan, 'land' | 'fadeMarginDb' | 'mastAreas' | 'grid'> {
  targets: Listener[];
  /** Only for a relay: the transmitters that may feed it, each with the most margin that it can pass on. */
  feeders?: { source: Transceiver; maxDb: number }[];
  /** Only for a relay between two nodes: the target, which must be heard in its turn. */
  answering?: Sender;
  /** The plan's transmitters that stay, as they are stored. */
  staying: Transmitter[];
  /** What those on show already give each target. */
  kept: { position: Position; marginsDb: number[] }[];
  maxSites: number;
  heardBy: number;
  gpsErrorM: number;
  /** As a new site is stored. */
  radio: Omit<Transmitter, 'id' | 'position'>;
  /** What it hears down to, once it is in the plan. */
  sensitivityDbm: number;
  /** Whether finer canopy will be fetched around it then. */
  canopyFetched: boolean;
}

function listTargets(
  { receiver, receivers, transmitters, areas }: ResolvedPlan,
  { goal }: SiteRequest,
): Listener[] {
  if (goal.kind === 'bridge') return transmitters.filter(({ id }) => id === goal.to);
  if (goal.kind === 'relay') {
    const target = receivers.find(({ id }) => id === goal.receiver);
    if (!target) refuse('The plan has no receiver "{id}". Check the name.', { id: excerpt(goal.receiver) });
    if (!transmitters.length) refuse('A relay needs a transmitter to feed it. Add or show one.');
    return [target];
  }
  return goal.kind === 'area' ? areaTargets(areas).map((place) => listenerAt(receiver, place)) : receivers;
}

/** A relay between two nodes is a radio like the first of them. */
function chooseSiteRadio({ plan }: ResolvedPlan, { goal, mastHeightM }: SiteRequest): Task['radio'] {
  const like = goal.kind === 'bridge' ? plan.transmitters.find(({ id }) => id === goal.from) : undefined;
  const radio = like ? radioOf(like) : chooseRadio(plan);
  const { sensitivityDbm } = like ?? {};
  return {
    ...radio,
    heightM: mastHeightM ?? radio.heightM,
    ...(sensitivityDbm !== undefined && { sensitivityDbm }),
  };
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

/** `leftOut` names transmitters that are in the plan already, and are to be placed as if they were not. */
export function createTask(resolved: ResolvedPlan, request: SiteRequest, leftOut: string[] = []): Task {
  check(request);
  const { land, fadeMarginDb, mastAreas, grid } = resolved;
  const { goal, gpsErrorM } = request;
  const targets = listTargets(resolved, request);
  if (!targets.length) refuse('There is nothing to reach. Add receivers or an area of interest.');
  const groundAt = land.elevation && elevationReader(land.elevation);
  const lost = groundAt && targets.find(({ position }) => Number.isNaN(groundAt(position)));
  if (lost)
    refuse(
      'The terrain has no elevation at target "{id}". Add terrain that covers it, or choose flat ground.',
      { id: excerpt(lost.id) },
    );

  const relay = goal.kind === 'relay' || goal.kind === 'bridge';
  const stays = ({ id }: { id: string }) => (relay || request.keepTransmitters) && !leftOut.includes(id);
  const staying = resolved.plan.transmitters.filter(stays);
  const shown = resolved.transmitters.filter(stays);
  // Two nodes hear each other or not, whatever feeds them.
  const sources =
    goal.kind === 'bridge'
      ? shown.filter(({ id }) => id === goal.from).map((source) => ({ source, maxDb: Infinity }))
      : shown.map((source) => ({ source, maxDb: passedOnDb(land, shown, source) }));
  const kept = (relay ? [] : sources).map(({ source, maxDb }) => ({
    position: source.position,
    marginsDb: exactMargins(land)(source, targets).map((db) => Math.min(db, maxDb)),
  }));
  const room = LIMITS.transmitters - staying.length;
  if (!room)
    refuse('The plan has {limit} transmitters, which is the limit. Remove one.', {
      limit: LIMITS.transmitters,
    });
  const [maxSites, heardBy] = relay ? [1, 1] : [Math.min(room, request.maxSites), request.heardBy];
  if (heardBy > maxSites + kept.length)
    refuse('Each target must hear {heardBy} sites, but there may be only {most}. Allow more sites.', {
      heardBy,
      most: maxSites + kept.length,
    });

  const radio = chooseSiteRadio(resolved, request);
  return {
    land,
    fadeMarginDb,
    mastAreas,
    grid,
    targets,
    feeders: relay ? sources : undefined,
    answering: goal.kind === 'bridge' ? shown.find(({ id }) => id === goal.to) : undefined,
    staying,
    kept,
    maxSites,
    heardBy,
    gpsErrorM,
    radio,
    sensitivityDbm: radio.sensitivityDbm ?? resolved.receiver.sensitivityDbm,
    canopyFetched: Boolean(resolved.plan.canopyMap?.fetched),
  };
}

/** The places that a search lies among. */
export const endsOf = ({ targets, feeders = [] }: Task): Position[] =>
  positionsOf([...targets, ...feeders.map(({ source }) => source)]);

const landAround = ({ land, grid }: Task, positions: Position[]): Land =>
  land.with({ origin: mapExtent(positions, grid).origin });

/** The land that places are tried on. Its frame lies at the targets, which may be far from the plan's transmitters. */
export const landToSearch = (task: Task): Land => landAround(task, [task.targets[0].position]);

/** The land that the plan will have once these sites are in it. */
export const landWithSites = (task: Task, positions: Position[]): Land =>
  task.staying.length || !positions.length ? task.land : landAround(task, positions);
