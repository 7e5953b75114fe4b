import { circleAround, spotsAround, type Position } from '../geo/frame';
import { elevationReader, surelyKnownTest } from '../geo/raster';
import type { End, Radio } from '../land/ends';
import type { Land } from '../land/land';
import { usesCover } from '../plan/models';
import { MODELS } from '../propagation/models';
import { waysOf } from '../radio/budget';
import { bestOfEach, exactPaths, known, marginsOver, quickPaths, type Paths } from './margins';
import { heightsOnMast } from './site-antennas';
import { isThinned, landToSearch, landWithSites, type TargetMargins, type Task } from './task';

/** A narrow shadow is a metre wide, and can slip between eight points. */
const CLOSE_RING_POINTS = 64;
/** In a close look, an estimate from a site's centre is traced in full if it fails or passes by less than these. */
const DOUBT_DB = { failing: 1, passing: 5 };
/** Among very many targets, a path whose estimate falls this far short is not traced. That can only lower a count. */
const HOPELESS_DB = 8;

/** Through a relay, a margin is that of the weakest hop. */
export interface JudgedSite extends TargetMargins {
  /** For a relay: the transmitter that feeds it best. */
  fedBy?: string;
}

/** Tells whether a site, and all the ground within the GPS error, has the elevation that it needs. */
export function groundTest({ elevation }: Land, gpsErrorM: number): (position: Position) => boolean {
  if (!elevation) return () => true;
  // A little further, since a frame's rounding can put a spot at the terrain's very edge outside it.
  const reachM = gpsErrorM + 0.5;
  const [groundAt, isSure] = [elevationReader(elevation), surelyKnownTest(elevation, reachM)];
  return (position) =>
    isSure(position) ||
    ![
      position,
      ...[gpsErrorM, reachM].flatMap((awayM) => circleAround(position, awayM, CLOSE_RING_POINTS)),
    ].some((spot) => Number.isNaN(groundAt(spot)));
}

/** The worst that a mast on any of some spots gives some radios. */
function reachFrom(task: Task, paths: Paths, spots: Position[], mastM: number, to: Radio[]): JudgedSite {
  const { gears, feeders, reachOf } = task;
  const heightsM = heightsOnMast(gears, mastM);
  const masts = spots.map((position) =>
    gears.map((gear, i) => ({ ...gear, id: '', position, heightM: heightsM[i] })),
  );
  const traced = masts.map((antennas) => antennas.map((antenna) => paths(antenna, to)));
  const ownDb = masts
    .map((antennas, spot) =>
      bestOfEach(antennas.map((antenna, i) => marginsOver(traced[spot][i], antenna, to))),
    )
    .reduce((worst, next) => worst.map((db, t) => Math.min(db, next[t])));
  const relays = masts.flat();
  const feed = feeders
    ?.map(({ source, maxDb }) => ({
      fedBy: source.id,
      db: Math.min(maxDb, ...marginsOver(paths(source, relays), source, relays, waysOf(to[0]))),
    }))
    .reduce((best, next) => (next.db > best.db ? next : best));
  const marginsDb = feed ? [Math.min(ownDb[0], feed.db)] : ownDb;
  const lowsDb = traced[0][0].map(({ treesDb, hillsDb }, t) =>
    known(marginsDb[t] - reachOf(treesDb, hillsDb)),
  );
  return { marginsDb, lowsDb, fedBy: feed?.fedBy };
}

/** Gives a mast's worst margins over its centre and a ring around it. Of very many targets, each loses on the ring what its probe does. */
function closeJudge(task: Task, land: Land) {
  const { targets, probes } = task;
  const points = MODELS[land.conditions.model.id].narrowShadows ? CLOSE_RING_POINTS : undefined;
  const rough = quickPaths(landToSearch(task), true);
  return ({ position, heightM }: End, ringM: number, paths: Paths): JudgedSite => {
    const spots = spotsAround(position, ringM, points);
    if (!ringM || !isThinned(task)) return reachFrom(task, paths, spots, heightM, targets);
    const [centre, around] = [[position], spots].map(
      (some) => reachFrom(task, rough, some, heightM, probes.radios).marginsDb,
    );
    const { marginsDb, lowsDb } = reachFrom(task, paths, [position], heightM, targets);
    const lessened = (db: number, t: number) => known(db - (centre[probes.of[t]] - around[probes.of[t]]));
    return { marginsDb: marginsDb.map(lessened), lowsDb: lowsDb.map(lessened) };
  };
}

/** Estimates, with those traced in full whose margins call for it. */
function checkedPaths(land: Land, estimates: Paths, isTraced: (marginDb: number) => boolean): Paths {
  return (from, to) => {
    const paths = estimates(from, to);
    return marginsOver(paths, from, to).map((db, t) => (isTraced(db) ? land.loss(from, to[t]) : paths[t]));
  };
}

/** Judges masts as the plan would, once sites on these places are in it. */
export function exactJudge(task: Task, positions: Position[]) {
  const land = landWithSites(task, positions);
  const paths = exactPaths(land);
  const hopeful = (db: number) => db > task.fadeMarginDb - HOPELESS_DB;
  const toTargets = isThinned(task) ? checkedPaths(land, quickPaths(land), hopeful) : paths;
  const judgeClosely = closeJudge(task, land);
  return {
    atTargets: (mast: End, ringM: number): JudgedSite => judgeClosely(mast, ringM, toTargets),
    atOne: ({ position, heightM }: End, to: Radio): number =>
      reachFrom(task, paths, [position], heightM, [to]).marginsDb[0],
  };
}

/** Judges masts by the land's estimates. */
export function quickJudge(task: Task) {
  const { probes, gpsErrorM, fadeMarginDb, feeders } = task;
  const land = landToSearch(task);
  const [quick, first] = [quickPaths(land), quickPaths(land, isThinned(task))];
  const byCover = usesCover(land.conditions);
  const isDoubtful = (db: number) =>
    db > fadeMarginDb - DOUBT_DB.failing && db < fadeMarginDb + DOUBT_DB.passing;
  const checked = byCover && !feeders && !isThinned(task) ? checkedPaths(land, quick, isDoubtful) : quick;
  const judgeClosely = closeJudge(task, land);
  return {
    // Cover changes little over a few metres, so a first look at it takes the centre alone.
    atProbes: ({ position, heightM }: End): JudgedSite =>
      reachFrom(task, first, spotsAround(position, byCover ? 0 : gpsErrorM), heightM, probes.radios),
    atTargets(mast: End, ringM: number): JudgedSite {
      const paths: Paths = (from, to) => (from.position === mast.position ? checked : quick)(from, to);
      return judgeClosely(mast, ringM, paths);
    },
  };
}
