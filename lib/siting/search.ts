import { metres, refuse } from '../text/message';
import { createCheckpoint } from '../threads/checkpoint';
import { CandidatePool } from './candidates';
import {
  bestBeside,
  choose,
  rankedMargins,
  swapped,
  type Candidate,
  type Choice,
  type Rules,
} from './choice';
import { UNKNOWN_DB } from './margins';
import type { Task } from './task';

export interface SearchOptions {
  /** Rises to 1. */
  onProgress?: (share: number) => void;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Of the progress, the coarse lattice's share. */
const COARSE = 0.6;
const FINEST_M = 1;
/** How many places are looked around at each step, shared among the sites. */
const SEEDS = 8;
/** A further site that covers nothing more must raise the worst margin by this. */
const WORTH_DB = 0.5;
const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]));

/** For each target, the margin of the last of the sites that it must hear. */
export const decidingMargins = (
  sites: Pick<Candidate, 'marginsDb'>[],
  { targets, heardBy }: Pick<Rules, 'targets' | 'heardBy'>,
): number[] => rankedMargins(sites, targets).map((each) => each[heardBy - 1] ?? UNKNOWN_DB);

/** Judges a coarse lattice, then chooses ever more sites, looking ever closer around the best places. */
export async function search(task: Task, { onProgress, signal }: SearchOptions) {
  let share = 0;
  const checkpoint = createCheckpoint(signal, () => onProgress?.(share));

  const pool = new CandidatePool(task);
  const { candidates, coarse, frame } = pool;
  const { heardBy, maxSites } = task;
  const kept = task.kept.map(({ position, marginsDb }) => ({ point: frame.toLocal(...position), marginsDb }));
  const apartM = heardBy > 1 ? Math.max(50, 4 * task.gpsErrorM, pool.spanM / 4) : 0;
  const rules: Rules = {
    targets: task.targets.length,
    fadeMarginDb: task.fadeMarginDb,
    heardBy,
    apartM,
    kept,
  };
  const done = (sites: Candidate[]) =>
    decidingMargins([...kept, ...sites], rules).every((db) => db >= task.fadeMarginDb);

  for (const [i, point] of coarse.entries()) {
    share = (COARSE * i) / coarse.length;
    await checkpoint();
    pool.visit(point);
  }
  if (!candidates.length)
    refuse(
      'There is no place for a mast. Widen the areas where masts may stand, or add terrain that covers them.',
    );

  async function refined(choice: Choice, untilShare: number): Promise<Choice> {
    const { cellM } = pool.lattice;
    const levels = Math.max(1, Math.floor(Math.log2(cellM / FINEST_M)));
    const seedsEach = Math.ceil(SEEDS / choice.sites.length);
    for (let level = 1; level <= levels; level++) {
      const stepM = cellM / 2 ** level;
      for (const site of choice.sites) {
        const others = choice.sites.filter((other) => other !== site);
        for (const { site: seed } of bestBeside(others, candidates, rules, seedsEach))
          for (const [x, y] of NEIGHBOURS) {
            pool.visit([seed.point[0] + x * stepM, seed.point[1] + y * stepM]);
            await checkpoint();
          }
      }
      choice = swapped(choice, candidates, rules);
      share += (untilShare - share) / (levels - level + 2);
    }
    return choice;
  }

  /** Chooses again until the winners have all been judged closely, so that luck in the first look never wins. */
  async function confirmed(choice: Choice): Promise<Choice> {
    for (let first = true; pool.confirm(choice.sites) || first; first = false) {
      do {
        await checkpoint();
        choice = swapped({ ...choice, score: -Infinity }, candidates, rules);
      } while (pool.confirm(choice.sites));
      const again = await choose(choice.sites.length, choice.sites.slice(1), candidates, rules, checkpoint);
      if (again && again.score > choice.score) choice = again;
    }
    return choice;
  }

  let best: Choice = { sites: [], score: -Infinity };
  let fewer: Candidate[] = [];
  for (let count = Math.max(1, heardBy - kept.length); count <= maxSites && !done(best.sites); count++) {
    const rough = await choose(count, fewer, candidates, rules, checkpoint);
    if (!rough) break;
    const fine = await refined(rough, COARSE + ((1 - COARSE) * count) / maxSites);
    const choice = await confirmed(fine);
    if (choice.score > best.score + WORTH_DB) best = choice;
    fewer = choice.sites;
  }
  if (!best.sites.length && !done([]))
    refuse(
      'Sites that locate a tag must stand {apart} apart, and there is no room for that. Widen the areas where masts may stand.',
      { apart: metres(Math.round(apartM)) },
    );
  return { pool, rules, chosen: best.sites };
}
