import type { Position } from '../geo/frame';
import type { ResolvedPlan } from '../land/resolve';
import { listHeightsM } from '../links/advice';
import { HEIGHT_STEP_M } from '../links/types';
import { DEFAULT_SITING, type Transmitter } from '../plan/plan';
import { stationName } from '../plan/stations';
import { round } from '../text/numbers';
import { createCheckpoint, type Checkpoint } from '../threads/checkpoint';
import { exactJudge, quickJudge } from './judge';
import { decidingMargins } from './search';
import { LOWEST_MAST_M } from './site-antennas';
import { createTask, type Task } from './task';
import type { SiteRequest } from './types';

/** A height counts as the lowest once every step this far below it fails. */
const CHECKED_BELOW_M = 3;
/** Of the greatest height: where a long cable may cost more than the height gains, these are tried too. */
const TRIED_SHARES = [0.8, 0.6, 0.4, 0.2, 0];

/** Counts the targets that masts on these spots reach, at some heights. */
function reachCounter(
  task: Task,
  positions: Position[],
  judge = exactJudge(task, positions),
): (heightsM: number[]) => number {
  const rules = { targets: task.targets.length, heardBy: task.heardBy };
  const known = positions.map(() => new Map<number, { marginsDb: number[] }>());
  return (heightsM) => {
    const judged = heightsM.map((heightM, i) => {
      if (!known[i].has(heightM)) known[i].set(heightM, judge(positions[i], true, heightM)!);
      return known[i].get(heightM)!;
    });
    return decidingMargins([...task.kept, ...judged], rules).filter((db) => db >= task.fadeMarginDb).length;
  };
}

/**
 * The lowest heights at which masts on these spots reach as many targets as they do at the task's height, or at a
 * lower one that does better because its cable is shorter. They come down together, and then each by itself.
 */
async function lowerMasts(
  task: Task,
  positions: Position[],
  checkpoint: Checkpoint,
  stepM = HEIGHT_STEP_M,
): Promise<number[]> {
  const limitM = task.mastHeightM;
  const heightsM = [...new Set([...listHeightsM(Math.min(LOWEST_MAST_M, limitM), limitM, stepM), limitM])];
  const exact = reachCounter(task, positions);
  const quick = reachCounter(task, positions, quickJudge(task));
  const level = (heightM: number) => positions.map(() => heightM);
  const climbs = task.gears.some(({ cable }) => cable && !cable.radioAtTop);
  const topM = (climbs ? TRIED_SHARES : [])
    .map((share) => heightsM[Math.floor(share * heightsM.length)])
    .reduce((best, heightM) => (exact(level(heightM)) > exact(level(best)) ? heightM : best), limitM);
  let masts = level(topM);
  const wanted = exact(masts);
  if (!wanted) return masts;

  /** The quick count finds about where, and the exact one settles it. */
  async function lowest(withHeight: (heightM: number) => number[], fromM: number): Promise<number[]> {
    const top = heightsM.indexOf(fromM);
    let at = 0;
    for (const count of [quick, exact])
      for (; at < top && count(withHeight(heightsM[at])) < wanted; at++) await checkpoint();
    for (
      let below = at - 1;
      below >= 0 && heightsM[below] >= heightsM[at] - CHECKED_BELOW_M - stepM;
      below--
    ) {
      await checkpoint();
      if (exact(withHeight(heightsM[below])) >= wanted) at = below;
    }
    return withHeight(heightsM[at]);
  }
  masts = await lowest(level, topM);
  if (masts.length > 1)
    for (const i of masts.keys()) masts = await lowest((heightM) => masts.with(i, heightM), masts[i]);
  return masts;
}

/** Finer canopy is fetched around a mast once it is in the plan, and may ask a little more of it. */
const ALLOWANCE_M = 1;

/** `lowerMasts`, with an allowance where the canopy is fetched. A mast that may be held in the hand gets none. */
export async function chooseHeights(
  task: Task,
  positions: Position[],
  checkpoint: Checkpoint,
  stepM = HEIGHT_STEP_M,
): Promise<number[]> {
  const lowestM = await lowerMasts(task, positions, checkpoint, stepM);
  if (!task.canopyFetched) return lowestM;
  const raisedM = lowestM.map((heightM) =>
    heightM < LOWEST_MAST_M + stepM
      ? heightM
      : Math.min(task.mastHeightM, round(heightM + stepM * Math.round(ALLOWANCE_M / stepM), 4)),
  );
  const covered = reachCounter(task, positions);
  return covered(raisedM) >= covered(lowestM) ? raisedM : lowestM;
}

/**
 * The heights of sites that a search found, for a plan whose forest or hills have changed since. A height stays unless
 * it no longer works, or is now well above the lowest. The sites are in the plan.
 */
export async function settleHeights(
  resolved: ResolvedPlan,
  request: SiteRequest,
  sites: Transmitter[],
): Promise<number[]> {
  const task = createTask(
    resolved,
    { ...request, gpsErrorM: 0, mastHeightM: request.mastHeightM ?? DEFAULT_SITING.mastHeightM },
    sites.map(stationName),
  );
  const positions = sites.map(({ position }) => position);
  const presentM = sites.map(({ heightM }) => heightM);
  const lowestM = await lowerMasts(task, positions, createCheckpoint(), request.stepM);
  const covered = reachCounter(task, positions);
  const serve = covered(presentM) >= covered(lowestM);
  return serve && presentM.every((heightM, i) => heightM < lowestM[i] + CHECKED_BELOW_M - HEIGHT_STEP_M)
    ? presentM
    : lowestM;
}
