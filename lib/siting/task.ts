import { distanceM, type Position } from '../geo/frame';
import { elevationReader } from '../geo/raster';
import type { Radio, Transceiver } from '../land/ends';
import type { Land } from '../land/land';
import { listenerAt, serving, type ResolvedPlan } from '../land/resolve';
import { EITHER_END_DB } from '../links/advice';
import type { StationRadio } from '../plan/edits/transmitters';
import { mapExtent, positionsOf } from '../plan/extent';
import { transmitterGear } from '../plan/gear';
import { LIMITS, rangeProblem, RANGES } from '../plan/limits';
import type { Transmitter } from '../plan/plan';
import { groupStations, stationName } from '../plan/stations';
import { waysOf, type RadioGear } from '../radio/budget';
import { excerpt, InputError, msg, refuse } from '../text/message';
import { bestOfEach, exactMargins, passedOn } from './margins';
import { areaTargets } from './places';
import { chooseAntennas } from './site-antennas';
import type { SiteRequest } from './types';

export const SITE_RANGES = {
  maxSites: RANGES.sites,
  heardBy: RANGES.heardBy,
  gpsErrorM: RANGES.gpsErrorM,
  mastHeightM: RANGES.mastHeightM,
} as const;

/** A checked request: what to reach, what stays, and what stands on a new site. */
export interface Task extends Pick<ResolvedPlan, 'land' | 'fadeMarginDb' | 'mastAreas' | 'grid'> {
  targets: Radio[];
  /** Only for a relay: the transmitters that may feed it, each with the most margin that it can pass on. */
  feeders?: { source: Transceiver; maxDb: number }[];
  /** The plan's transmitters that stay, as they are stored. */
  staying: Transmitter[];
  /** What the stations on show already give each target. */
  kept: { position: Position; marginsDb: number[] }[];
  maxSites: number;
  heardBy: number;
  gpsErrorM: number;
  /** Those of a new site, the highest first: as they are stored, and as the budget takes them. */
  antennas: StationRadio[];
  gears: RadioGear[];
  mastHeightM: number;
  /** Whether finer canopy will be fetched around it then. */
  canopyFetched: boolean;
}

function listTargets(
  { receiver, receivers, transmitters, areas }: ResolvedPlan,
  { goal }: SiteRequest,
): Radio[] {
  if (goal.kind === 'bridge') return transmitters.filter(({ id }) => id === goal.to);
  if (goal.kind === 'relay') {
    const target = receivers.find(({ id }) => id === goal.receiver);
    if (!target) refuse('The plan has no receiver "{id}". Check the name.', { id: excerpt(goal.receiver) });
    if (!transmitters.length) refuse('A relay needs a transmitter to feed it. Add or show one.');
    return [target];
  }
  return goal.kind === 'area' ? areaTargets(areas).map((place) => listenerAt(receiver, place)) : receivers;
}

/** Of more transmitters than this, only the nearest may feed a relay. */
const FEEDERS = { all: 64, nearest: 12 };

function chooseFeeders(shown: Transceiver[], { position }: Radio): Transceiver[] {
  if (shown.length <= FEEDERS.all) return shown;
  const awayM = (each: Transceiver) => distanceM(each.position, position);
  return shown.toSorted((a, b) => awayM(a) - awayM(b)).slice(0, FEEDERS.nearest);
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

/** `leftOut` names stations that are in the plan already, and are to be placed as if they were not. */
export function createTask(resolved: ResolvedPlan, request: SiteRequest, leftOut: string[] = []): Task {
  check(request);
  const { land, plan, mastAreas, grid } = resolved;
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
  const stays = (each: Pick<Transmitter, 'id' | 'station'>) =>
    (relay || request.keepTransmitters) && !leftOut.includes(stationName(each));
  const staying = plan.transmitters.filter(stays);
  const shown = resolved.transmitters.filter(stays);
  const passedOnDb = passedOn(land, shown);
  // Two nodes hear each other or not, whatever feeds them.
  const feeders =
    goal.kind === 'bridge'
      ? shown.filter(({ id }) => id === goal.from).map((source) => ({ source, maxDb: Infinity }))
      : chooseFeeders(relay ? serving(shown) : [], targets[0]).map((source) => ({
          source,
          maxDb: passedOnDb(source, waysOf(targets[0])),
        }));
  const antennas = chooseAntennas(plan, request);
  if (relay && (!feeders.length || antennas[0].only))
    refuse('A relay needs a station that sends, to feed it. Add or show one.');
  const reachedDb = (source: Transceiver) =>
    exactMargins(land)(source, targets).map((db, t) => Math.min(db, passedOnDb(source, waysOf(targets[t]))));
  const kept = [...groupStations(relay ? [] : serving(shown)).values()].map((station) => ({
    position: station[0].position,
    marginsDb: bestOfEach(station.map(reachedDb)),
  }));
  const room = Math.min(
    LIMITS.stations - groupStations(staying).size,
    Math.floor((LIMITS.transmitters - staying.length) / antennas.length),
  );
  if (!room) refuse('The plan has no room for another station. Remove one.');
  const [maxSites, heardBy] = relay ? [1, 1] : [Math.min(room, request.maxSites), request.heardBy];
  if (heardBy > maxSites + kept.length)
    refuse('Each target must hear {heardBy} sites, but there may be only {most}. Allow more sites.', {
      heardBy,
      most: maxSites + kept.length,
    });

  return {
    land,
    fadeMarginDb: resolved.fadeMarginDb + (goal.kind === 'bridge' ? EITHER_END_DB : 0),
    mastAreas,
    grid,
    targets,
    feeders: relay ? feeders : undefined,
    staying,
    kept,
    maxSites,
    heardBy,
    gpsErrorM,
    antennas,
    gears: antennas.map((radio) => transmitterGear(plan, radio)),
    mastHeightM: request.mastHeightM ?? antennas[0].heightM,
    canopyFetched: Boolean(plan.canopyMap?.fetched),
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
