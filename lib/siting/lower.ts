import type { Position } from '../geo/frame';
import { listHeightsM } from '../links/advice';
import { HEIGHT_STEP_M } from '../links/types';
import type { Plan } from '../plan/plan';
import type { Breathe } from '../threads/breathe';
import { exactMargins, quickMargins, type Margins } from './margins';
import { decidingMargins } from './search';
import type { Task } from './task';

/** As in the hand. No lower mast is advised. */
export const LOWEST_MAST_M = 1.5;
/** A height counts as the lowest once every step this far below it fails. */
const CHECKED_BELOW_M = 3;

/**
 * The lowest heights at which masts on these spots reach as many targets as they do at the task's height. They come
 * down together, and then each by itself.
 */
export async function lowerMasts(
  plan: Plan,
  task: Task,
  positions: Position[],
  breathe: Breathe,
  stepM = HEIGHT_STEP_M,
): Promise<number[]> {
  const limitM = task.radio.heightM;
  const heightsM = [...new Set([...listHeightsM(Math.min(LOWEST_MAST_M, limitM), limitM, stepM), limitM])];
  const rules = { targets: task.targets.length, heardBy: task.heardBy };

  /** Counts the targets that masts of some heights cover. */
  function counter(margins: Margins): (each: number[]) => number {
    const known = positions.map(() => new Map<number, { marginsDb: number[] }>());
    return (each) => {
      const judged = each.map((heightM, i) => {
        if (!known[i].has(heightM)) known[i].set(heightM, task.judge(positions[i], margins, true, heightM)!);
        return known[i].get(heightM)!;
      });
      return decidingMargins([...task.kept, ...judged], rules).filter((db) => db >= plan.fadeMarginDb).length;
    };
  }
  const exact = counter(exactMargins(plan));
  const quick = counter(
    quickMargins({ ...plan, transmitters: [{ id: '', position: task.ends[0], ...task.radio }] }),
  );
  let masts = positions.map(() => limitM);
  const wanted = exact(masts);
  if (!wanted) return masts;

  /** The quick count finds about where, and the exact one settles it. */
  async function lowest(withHeight: (heightM: number) => number[], fromM: number): Promise<number[]> {
    const top = heightsM.indexOf(fromM);
    let at = 0;
    for (const count of [quick, exact])
      for (; at < top && count(withHeight(heightsM[at])) < wanted; at++) await breathe();
    for (
      let below = at - 1;
      below >= 0 && heightsM[below] >= heightsM[at] - CHECKED_BELOW_M - stepM;
      below--
    ) {
      await breathe();
      if (exact(withHeight(heightsM[below])) >= wanted) at = below;
    }
    return withHeight(heightsM[at]);
  }
  masts = await lowest((heightM) => positions.map(() => heightM), limitM);
  if (masts.length > 1)
    for (const i of masts.keys()) masts = await lowest((heightM) => masts.with(i, heightM), masts[i]);
  return masts;
}
