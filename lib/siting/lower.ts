import type { End, Radio } from '../land/ends';
import { EITHER_END_DB, listHeightsM } from '../links/advice';
import { HEIGHT_STEP_M } from '../links/types';
import { positionsOf } from '../plan/extent';
import { round } from '../text/numbers';
import type { Checkpoint } from '../threads/checkpoint';
import { decidingMargins } from './cover-goal';
import { exactJudge } from './judge';
import { traceSiteLinks } from './outcome';
import type { Place } from './places';
import { linkMeter } from './site-links';
import { isThinned, landWithSites, withOnlyTargets, type Task } from './task';

/** Of the greatest height: where a long cable may cost more than the height gains, these are tried too. */
const TRIED_SHARES = [0.8, 0.6, 0.4, 0.2, 0];
/** Finer canopy is fetched around a mast once it is in the plan, and may ask a little more of it. */
const ALLOWANCE_M = 1;
/** An antenna that may be held in the hand gets none. */
const HAND_M = 2;

/** Something that masts must go on doing. It is given their heights. */
type Need = (heightsM: number[]) => boolean;

export interface Lowering {
  checkpoint: Checkpoint;
  stepM?: number;
  /** Further radios that must stay heard, if they are at the greatest heights. */
  also?: Radio[];
}

const mastsAt = (places: Place[], heightsM: number[]): End[] =>
  places.map(({ position }, i) => ({ position, heightM: heightsM[i] }));

/** What masts do at these heights, and must therefore do when they are lower. What they only just do comes first. */
async function listNeeds(
  task: Task,
  places: Place[],
  topsM: number[],
  { checkpoint, also = [] }: Lowering,
): Promise<Need[]> {
  const { targets, kept, heardBy, fadeMarginDb, linking } = task;
  const { atOne, atTargets } = exactJudge(task, positionsOf(places));
  const radios = [...targets, ...also];
  const masts = mastsAt(places, topsM);
  const marginsDb: number[][] = [];
  for (const mast of radios.length ? masts : []) {
    await checkpoint();
    marginsDb.push([...atTargets(mast, 0).marginsDb, ...also.map((to) => atOne(mast, to))]);
  }
  const needs = radios.flatMap((to, t) => {
    const wanted =
      t < targets.length ? heardBy - kept.filter((each) => each.marginsDb[t] >= fadeMarginDb).length : 1;
    const sites = [...places.keys()]
      .filter((i) => marginsDb[i][t] >= fadeMarginDb)
      .sort((a, b) => marginsDb[b][t] - marginsDb[a][t]);
    if (wanted <= 0 || sites.length < wanted) return [];
    // A tag's stations all count towards its fix.
    const enough = task.locating ? sites.length : wanted;
    const holds: Need = (heightsM) => {
      let heard = 0;
      const hears = (i: number) =>
        atOne({ position: places[i].position, heightM: heightsM[i] }, to) >= fadeMarginDb;
      return sites.some((i) => hears(i) && ++heard === enough);
    };
    return { holds, marginDb: marginsDb[sites[enough - 1]][t] };
  });
  const meter = linking && linkMeter(linking, landWithSites(task, positionsOf(places)));
  const links = traceSiteLinks(task, masts).map(({ from, to, marginDb }) => {
    const holds: Need = (heightsM) => {
      const [one, other] = [from, to].map(
        (node) => mastsAt(places, heightsM)[node - linking!.stations.length],
      );
      return (other ? meter!.between(one, other, 0) : meter!.toPeer(one, to)) >= fadeMarginDb + EITHER_END_DB;
    };
    return { holds, marginDb };
  });
  return [...links, ...needs].sort((a, b) => a.marginDb - b.marginDb).map(({ holds }) => holds);
}

/** The greatest heights, or lower ones that reach more targets because their cables are shorter. */
function chooseTops(whole: Task, places: Place[], levelsM: number[]): number[] {
  const capped = (limitM: number) => places.map(({ topM }) => Math.min(topM, limitM));
  if (!whole.targets.length || !whole.gears.some(({ cable }) => cable && !cable.radioAtTop))
    return capped(Infinity);
  const every = isThinned(whole) ? Math.ceil(whole.targets.length / 50) : 1;
  const task = withOnlyTargets(
    whole,
    [...whole.targets.keys()].filter((t) => t % every === 0),
  );
  const { atTargets } = exactJudge(task, positionsOf(places));
  function merit(heightsM: number[]): number {
    const masts = mastsAt(places, heightsM);
    const marginsDb = [...task.kept, ...masts.map((mast) => atTargets(mast, 0))].map(
      (each) => each.marginsDb,
    );
    return decidingMargins(marginsDb, task).filter((db) => db >= task.fadeMarginDb).length;
  }
  const linked = (heightsM: number[]) => traceSiteLinks(task, mastsAt(places, heightsM)).length;
  let [best, most] = [capped(Infinity), merit(capped(Infinity))];
  for (const share of TRIED_SHARES) {
    if (most === task.targets.length) break;
    const heightsM = capped(levelsM[Math.floor(share * levelsM.length)]);
    const covered = merit(heightsM);
    // A sample of the targets can favour a lower mast by chance.
    if (covered > most + (every > 1 ? 2 : 0) && linked(heightsM) >= linked(best))
      [best, most] = [heightsM, covered];
  }
  return best;
}

/**
 * The lowest heights at which masts on these places do all that they do at their greatest. They come down together, and
 * then each by itself. `holds` tells whether other heights do that too.
 */
export async function lowerMasts(task: Task, places: Place[], lowering: Lowering) {
  const { checkpoint, stepM = HEIGHT_STEP_M } = lowering;
  const limitM = Math.max(...places.map(({ topM }) => topM));
  const levelsM = [...new Set([...listHeightsM(Math.min(task.leastHeightM, limitM), limitM, stepM), limitM])];
  const topsM = chooseTops(task, places, levelsM);
  const needs = await listNeeds(task, places, topsM, lowering);
  /** A need that fails is tried first from then on, so most heights take one path. */
  async function holds(heightsM: number[]): Promise<boolean> {
    for (const [i, need] of needs.entries()) {
      await checkpoint();
      if (need(heightsM)) continue;
      needs.unshift(...needs.splice(i, 1));
      return false;
    }
    return true;
  }
  /** Tries every step from the ground up, since a higher mast can be worse than a lower one. */
  async function lowest(fromM: number[], moves: (i: number) => boolean): Promise<number[]> {
    for (const levelM of levelsM) {
      const heightsM = fromM.map((heightM, i) => (moves(i) ? Math.min(heightM, levelM) : heightM));
      if (heightsM.every((heightM, i) => heightM === fromM[i]) || (await holds(heightsM))) return heightsM;
    }
    return fromM;
  }
  let heightsM = needs.length ? await lowest(topsM, () => true) : topsM;
  if (places.length > 1 && needs.length)
    for (const site of places.keys()) heightsM = await lowest(heightsM, (i) => i === site);
  return { heightsM, holds };
}

/** `lowerMasts`, with an allowance where the canopy is fetched. */
export async function chooseHeights(task: Task, places: Place[], lowering: Lowering): Promise<number[]> {
  const { heightsM, holds } = await lowerMasts(task, places, lowering);
  if (!task.staying.plan.canopyMap?.fetched) return heightsM;
  const { stepM = HEIGHT_STEP_M } = lowering;
  const raisedM = heightsM.map((heightM, i) =>
    heightM < HAND_M
      ? heightM
      : Math.min(places[i].topM, round(heightM + stepM * Math.round(ALLOWANCE_M / stepM), 4)),
  );
  return (await holds(raisedM)) ? raisedM : heightsM;
}
