import { circleAround, type Position } from '../geo/frame';
import { elevationReader, surelyKnownTest } from '../geo/raster';
import type { Radio } from '../land/ends';
import type { Land } from '../land/land';
import { usesCover } from '../plan/models';
import { MODELS } from '../propagation/models';
import { waysOf } from '../radio/budget';
import { bestOfEach, exactMargins, quickMargins, type Margins } from './margins';
import { heightsOnMast } from './site-antennas';
import { landToSearch, landWithSites, type Task } from './task';

const RING_POINTS = 8;
/** A narrow shadow is a metre wide, and can slip between eight points. */
const CLOSE_RING_POINTS = 64;

export interface JudgedSite {
  /** For a relay: the transmitter that feeds it best. */
  fedBy?: string;
  /** At each target. Through a relay, it is that of the weakest hop. */
  marginsDb: number[];
}

/** Tells whether a site, and each of some spots on its ring, has the elevation that it needs. */
function groundTest(
  { elevation }: Land,
  gpsErrorM: number,
): (position: Position, spots: Position[]) => boolean {
  if (!elevation) return () => true;
  // A little further, since a frame's rounding can put a spot at the terrain's very edge outside it.
  const reachM = gpsErrorM + 0.5;
  const [groundAt, isSure] = [elevationReader(elevation), surelyKnownTest(elevation, reachM)];
  return (position, spots) =>
    isSure(position) ||
    ![...spots, ...circleAround(position, reachM, CLOSE_RING_POINTS)].some((spot) =>
      Number.isNaN(groundAt(spot)),
    );
}

/** Gives a site's worst margins over its centre and a ring around it. Nothing where elevation is missing. */
function siteJudge(task: Task, margins: Margins) {
  const { land, targets, feeders, gpsErrorM, gears, mastHeightM } = task;
  const isGrounded = groundTest(land, gpsErrorM);
  const { narrowShadows } = MODELS[land.conditions.model.id];

  /** The weakest hop between a relay, on any of some spots, and the transmitter that feeds it best. */
  function bestFeed(relays: Radio[]) {
    const ways = waysOf(targets[0]);
    return feeders!
      .map(({ source, maxDb }) => ({
        fedBy: source.id,
        db: Math.min(maxDb, ...margins(source, relays, ways)),
      }))
      .reduce((best, next) => (next.db > best.db ? next : best));
  }

  return (position: Position, closely = false, mastM = mastHeightM): JudgedSite | undefined => {
    const points = closely && narrowShadows ? CLOSE_RING_POINTS : RING_POINTS;
    // Cover changes little over a few metres, so a first look at it takes the centre alone.
    const ringed = gpsErrorM && (closely || !usesCover(land.conditions));
    const spots = [position, ...(ringed ? circleAround(position, gpsErrorM, points).slice(1) : [])];
    if (!isGrounded(position, spots)) return undefined;
    const heightsM = heightsOnMast(gears, mastM);
    const masts = spots.map((spot) =>
      gears.map((gear, i) => ({ ...gear, id: '', position: spot, heightM: heightsM[i] })),
    );
    const marginsDb = masts
      .map((antennas) => bestOfEach(antennas.map((antenna) => margins(antenna, targets))))
      .reduce((worst, next) => worst.map((db, t) => Math.min(db, next[t])));
    if (!feeders) return { marginsDb };
    const { fedBy, db } = bestFeed(masts.flat());
    return { fedBy, marginsDb: [Math.min(marginsDb[0], db)] };
  };
}

/** Judges sites on these places as the plan would, once they are in it. */
export const exactJudge = (task: Task, positions: Position[]) =>
  siteJudge(task, exactMargins(landWithSites(task, positions)));

export const quickJudge = (task: Task) => siteJudge(task, quickMargins(landToSearch(task)));
