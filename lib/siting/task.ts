import { circleAround, type Position } from '../geo/frame';
import { elevationReader } from '../geo/raster';
import { chooseRadio } from '../plan/edits/transmitters';
import { usesCover } from '../plan/forest';
import { LIMITS, rangeProblem, RANGES } from '../plan/limits';
import { shownTransmitters, type Plan, type Receiver, type Transmitter } from '../plan/plan';
import { activeElevation } from '../propagation/ground/terrain';
import { MODELS } from '../propagation/models';
import { excerpt, InputError, msg, refuse } from '../text/message';
import { exactMargins, feedFinder, type Margins } from './margins';
import { areaTargets } from './places';
import type { SiteRequest } from './types';

export const SITE_RANGES = {
  maxSites: [1, LIMITS.transmitters],
  heardBy: RANGES.heardBy,
  gpsErrorM: RANGES.gpsErrorM,
  mastHeightM: RANGES.mastHeightM,
} as const;
const RING_POINTS = 8;
/** A narrow shadow is a metre wide, and can slip between eight points. */
const CLOSE_RING_POINTS = 64;

function listTargets(plan: Plan, { goal }: SiteRequest): Receiver[] {
  if (goal.kind === 'relay') {
    const receiver = plan.receivers.find(({ id }) => id === goal.receiver);
    if (!receiver) refuse('The plan has no receiver "{id}". Check the name.', { id: excerpt(goal.receiver) });
    if (!shownTransmitters(plan).length) refuse('A relay needs a transmitter to feed it. Add or show one.');
    return [receiver];
  }
  const targets = goal.kind === 'area' ? areaTargets(plan.areas) : plan.receivers;
  if (!targets.length) refuse('There is nothing to reach. Add receivers or an area of interest.');
  return targets;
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

/** A checked request: what to reach, what stays, and how a place is judged. */
export function createTask(plan: Plan, request: SiteRequest) {
  check(request);
  const targets = listTargets(plan, request);
  const relay = request.goal.kind === 'relay';
  const elevation = activeElevation(plan);
  const groundAt = elevation ? elevationReader(elevation) : () => 0;
  const grounded = (position: Position) => !Number.isNaN(groundAt(position));
  const lost = targets.find(({ position }) => !grounded(position));
  if (lost)
    refuse(
      'The terrain has no elevation at target "{id}". Add terrain that covers it, or choose flat ground.',
      { id: excerpt(lost.id) },
    );

  const keeps = relay || request.keepTransmitters;
  const staying = keeps ? plan.transmitters : [];
  const feedDb = feedFinder(plan);
  const sources = (keeps ? shownTransmitters(plan) : []).map((source) => ({
    source,
    maxDb: feedDb(source),
  }));
  const kept = (relay ? [] : sources).map(({ source, maxDb }) => ({
    position: source.position,
    marginsDb: exactMargins(plan)(source, targets).map((db) => Math.min(db, maxDb)),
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

  const usual = chooseRadio(plan);
  const radio = { ...usual, heightM: request.mastHeightM ?? usual.heightM };
  const { gpsErrorM } = request;

  /** A site's worst margins over its centre and a ring around it. Nothing where elevation is missing. */
  function judge(
    position: Position,
    margins: Margins,
    closely = false,
    heightM = radio.heightM,
  ): { site: Transmitter; marginsDb: number[] } | undefined {
    const points = closely && MODELS[plan.model.id].narrowShadows ? CLOSE_RING_POINTS : RING_POINTS;
    // Cover changes little over a few metres, so a first look at it takes the centre alone.
    const ringed = gpsErrorM && (closely || !usesCover(plan));
    const spots = [position, ...(ringed ? circleAround(position, gpsErrorM, points).slice(1) : [])];
    // A little further, since a frame's rounding can put a spot at the terrain's very edge outside it.
    if (
      elevation &&
      ![...spots, ...circleAround(position, gpsErrorM + 0.5, CLOSE_RING_POINTS)].every(grounded)
    )
      return undefined;
    const site = { id: '', position, ...radio, heightM };
    const marginsDb = spots
      .map((spot) => margins({ ...site, position: spot }, targets))
      .reduce((worst, next) => worst.map((db, t) => Math.min(db, next[t])));
    if (!relay) return { site, marginsDb };
    const places = spots.map((spot) => ({ position: spot }));
    const { fedBy, db } = sources
      .map(({ source, maxDb }) => ({
        fedBy: source.id,
        db: Math.min(maxDb, ...margins(source, places, { ...radio, heightM })),
      }))
      .reduce((best, next) => (next.db > best.db ? next : best));
    return { site: { ...site, fedBy }, marginsDb: [Math.min(marginsDb[0], db)] };
  }

  const ends = [...targets, ...(relay ? shownTransmitters(plan) : [])].map(({ position }) => position);
  return { targets, ends, relay, staying, kept, maxSites, heardBy, gpsErrorM, radio, judge };
}

export type Task = ReturnType<typeof createTask>;
