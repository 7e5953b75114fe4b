// What some masts achieve, by the plan that has them.
import { jointOmissions, omissionFinder } from '../analysis/omissions';
import type { End, Transceiver } from '../land/ends';
import { designOf, withStations, type ResolvedPlan } from '../land/resolve';
import { feedWays } from '../links/links';
import { coverArea, WELL_LOCATED } from '../network/area';
import { describeStructure, type Structure } from '../network/network';
import { coverRoutes } from '../network/routes';
import { Service } from '../network/service';
import { linkStations, type StationLinks } from '../network/station-links';
import { withBackhaulPair } from '../plan/edits/stations';
import { positionsOf } from '../plan/extent';
import type { Transmitter } from '../plan/plan';
import { withoutOutage } from '../plan/scenarios/conditions';
import { waysOf } from '../radio/budget';
import { finishWith, type Checkpoint } from '../threads/checkpoint';
import { decidingMargins } from './cover-goal';
import { exactJudge, type JudgedSite } from './judge';
import { UNKNOWN_DB } from './margins';
import { neededLinks } from './network-goal';
import type { Place } from './places';
import { mountSite } from './site-antennas';
import { linkMeter, listOutages, strandedBy, tieSites, type SiteLink } from './site-links';
import { landWithSites, type Task } from './task';
import type { Outcome } from './types';

export type Mast = Place & End;

export interface Naming {
  /** Gives the names of some sites. */
  nameAll(masts: Mast[]): string[];
  backhaulName: string;
}

/** The links that masts on their exact spots need, to do all that they can. */
export function traceSiteLinks(task: Task, masts: End[]): SiteLink[] {
  const { linking, fadeMarginDb } = task;
  if (!linking) return [];
  const { toPeers, between } = linkMeter(linking, landWithSites(task, positionsOf(masts)));
  const first = linking.stations.length;
  const links = masts.flatMap((mast, i) => [
    ...toPeers(mast, 0).map((link) => ({ ...link, from: first + i })),
    ...masts
      .slice(0, i)
      .map((other, k) => ({ from: first + i, to: first + k, marginDb: between(mast, other, 0) })),
  ]);
  return neededLinks(
    linking,
    masts.length,
    links.filter(({ marginDb }) => marginDb >= fadeMarginDb),
  );
}

/** Gives each link its pair of antennas. A site takes its feed by the one that ties it to the network. */
function withBackhauls(
  { staying, linking }: Task,
  transmitters: Transmitter[],
  ids: string[],
  links: SiteLink[],
  word: string,
) {
  if (!linking?.backhaulMHz) return transmitters;
  const idOf = (node: number) => linking.stations[node]?.[0].id ?? ids[node - linking.stations.length];
  const ties = tieSites(linking, links);
  const isTie = ({ from, to }: SiteLink) =>
    ties.some((tie) => [from, to].every((node) => node === tie.from || node === tie.to));
  return [...ties, ...links.filter((link) => !isTie(link))].reduce(
    (plan, link) => withBackhaulPair(plan, idOf(link.from), idOf(link.to), word, ties.includes(link)),
    { ...staying.plan, transmitters },
  ).transmitters;
}

type Count = Pick<Outcome, 'targets' | 'covered' | 'sure' | 'onlyRoutes' | 'worstMarginDb' | 'outOfReach'>;

function countTargets(task: Task, judged: JudgedSite[]): Count {
  const { targets, fadeMarginDb } = task;
  const all = [...task.kept, ...judged];
  const marginsDb = decidingMargins(
    all.map((each) => each.marginsDb),
    task,
  ).map((db) => (db > UNKNOWN_DB ? db : NaN));
  const lowsDb = decidingMargins(
    all.map((each) => each.lowsDb.map((db, t) => (each.marginsDb[t] >= fadeMarginDb ? db : UNKNOWN_DB))),
    task,
  );
  const outOfReach = targets
    .map(({ id, position, onRoute }, t) => ({
      id,
      position,
      shortDb: fadeMarginDb - marginsDb[t],
      ...(onRoute && { onRoute }),
    }))
    .filter(({ shortDb }) => !(shortDb <= 0));
  return {
    targets: targets.length,
    covered: targets.length - outOfReach.length,
    sure: lowsDb.filter((db) => db >= 0).length,
    onlyRoutes: task.heardBy === 1 && targets.every(({ onRoute }) => onRoute),
    worstMarginDb: Math.min(...marginsDb),
    outOfReach,
  };
}

function countStations(
  { linking }: Task,
  { groups, stations }: Structure,
  links: SiteLink[],
  stranded: string[] = [],
): Count {
  const atRisk = new Set([
    ...stranded,
    ...(linking!.goal === 'survive' ? stations.flatMap(({ cutStations }) => cutStations) : []),
  ]);
  const outOfReach = linking!.stations
    .map(([{ station: id, position }]) => ({ id, position, shortDb: NaN }))
    .filter(({ id }) => !groups[0].includes(id) || atRisk.has(id));
  const { length: targets } = linking!.stations;
  const worstMarginDb = links.length ? Math.min(...links.map(({ marginDb }) => marginDb)) : NaN;
  return { targets, covered: targets - outOfReach.length, worstMarginDb, outOfReach };
}

/** The stations that some scenario's outage cuts off from the network, or from their feed. Those that are cut off anyway are left out. */
function listStranded(service: Service, links: StationLinks): string[] {
  const { resolved } = service;
  const lost = listOutages(resolved, links).flatMap((down, i) => {
    const isUnfed = ([antenna]: Transceiver[], node: number) =>
      !down.includes(node) && service.isSilenced(antenna, feedWays(resolved), resolved.outages![i]);
    return [
      ...strandedBy(links, down).map((node) => links.stations[node]),
      ...links.stations.filter(isUnfed),
    ];
  });
  const anyway = strandedBy(links, []).map((node) => links.stations[node]);
  return [...new Set(lost.filter((each) => !anyway.includes(each)).map(([{ station }]) => station))];
}

/** The parts of the plan's own study that bear on a task. */
function* study({ goal, targets, linking, locating }: Task, placed: ResolvedPlan) {
  const service = new Service(placed);
  const ofArea = goal.kind === 'cover' && (goal.only?.includes('areas') ?? true);
  const links = linking && (yield* linkStations(placed, undefined, linking.linkedBy));
  return {
    routes: targets.some(({ onRoute }) => onRoute) ? yield* coverRoutes(service) : [],
    area: ofArea && locating && waysOf(placed.receiver) === 'back' ? yield* coverArea(service) : undefined,
    structure: links && (yield* describeStructure(placed, links)),
    stranded: links && placed.outages?.length ? listStranded(service, links) : undefined,
  };
}

/** Margins are the worst within the task's GPS error. All else is what the plan's own study finds. */
export async function assessSites(
  task: Task,
  masts: Mast[],
  naming: Naming,
  checkpoint: Checkpoint,
): Promise<Outcome> {
  const { staying, linking, targets, probes, feeders = [] } = task;
  const judged: JudgedSite[] = [];
  for (const mast of targets.length ? masts : []) {
    await checkpoint();
    judged.push(exactJudge(task, positionsOf(masts)).atTargets(mast, mast.standing ? 0 : task.gpsErrorM));
  }
  const ids = naming.nameAll(masts);
  const mounted = masts.flatMap((mast, i) =>
    mountSite(task.antennas, ids[i], mast, {
      fedBy: judged[i]?.fedBy,
      inTree: mast.heightM > mast.mastM || undefined,
    }),
  );
  const links = traceSiteLinks(task, masts);
  const transmitters = withBackhauls(
    task,
    [...staying.plan.transmitters, ...mounted],
    ids,
    links,
    naming.backhaulName,
  );
  const sites = ids.map((id) => transmitters.find((each) => each.id === id)!);
  const placed = withStations(staying, transmitters);
  const found = await finishWith(checkpoint, study(task, placed));
  const count = targets.length
    ? countTargets(task, judged)
    : countStations(task, found.structure!, links, found.stranded);
  const nameOf = (node: number) =>
    linking!.stations[node]?.[0].station ?? ids[node - linking!.stations.length];
  const findOmissions = omissionFinder(placed.land);
  return {
    sites,
    enough:
      !count.outOfReach.length &&
      !(targets.length && found.stranded?.some((id) => ids.includes(id))) &&
      found.routes.every(({ gaps }) => !gaps.length) &&
      (found.area?.locatedShare ?? 1) >= WELL_LOCATED,
    ...count,
    heardBy: task.heardBy,
    ...(staying.outages && staying.stored.scenarios && { inAllScenarios: true }),
    links: links.map(({ from, to, marginDb }) => ({ from: nameOf(from), to: nameOf(to), marginDb })),
    ...found,
    leftOut: jointOmissions([
      ...sites.flatMap((site) => [
        ...probes.radios.map((target) => findOmissions(site, target)),
        ...feeders.flatMap(({ source }) => (source.id === site.fedBy ? [findOmissions(source, site)] : [])),
      ]),
      found.structure?.leftOut ?? [],
    ]),
    transmitters: withoutOutage(transmitters, designOf(staying)),
  };
}
