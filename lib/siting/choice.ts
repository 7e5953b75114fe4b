import type { Point } from '../geo/frame';
import type { Checkpoint } from '../threads/checkpoint';
import { UNKNOWN_DB } from './margins';

export interface Candidate {
  point: Point;
  /** At each target, the worst within the GPS error. */
  marginsDb: number[];
}

export interface Rules {
  targets: number;
  fadeMarginDb: number;
  heardBy: number;
  /** The least distance from a new site to any other. */
  apartM: number;
  /** Transmitters that stay. */
  kept: Candidate[];
}

export interface Choice {
  sites: Candidate[];
  /** Orders by targets covered, then passing links that count, then the worst margin, then the mean. */
  score: number;
}

/** More than any difference in margins. */
const STEP_DB = 4096;
/** More than the mean margin adds to a score. */
const MAX_MEAN_DB = 1;
const STARTS = 12;

/** Each target's margins, the best first. */
export const rankedMargins = (sites: Pick<Candidate, 'marginsDb'>[], targets: number): number[][] =>
  Array.from({ length: targets }, (_, t) => sites.map(({ marginsDb }) => marginsDb[t]).sort((a, b) => b - a));

/** Scores one more site beside some others. It may give −∞ for one that cannot beat a score. */
function scorer(others: Candidate[], { targets, fadeMarginDb, heardBy, apartM, kept }: Rules) {
  const all = [...kept, ...others];
  const rank = Math.min(heardBy, all.length + 1);
  const ranked = rankedMargins(all, targets);
  const lowDb = Float64Array.from(ranked, (each) => each[rank - 1] ?? UNKNOWN_DB);
  const highDb = Float64Array.from(ranked, (each) => each[rank - 2] ?? Infinity);
  const passing = Int32Array.from(ranked, (each) => each.filter((db) => db >= fadeMarginDb).length);
  const whenCovered = heardBy * (targets + 1) + 1;
  return ({ point, marginsDb }: Candidate, toBeat = -Infinity): number => {
    let steps = 0;
    for (let t = 0; t < targets; t++) {
      const heard = marginsDb[t] >= fadeMarginDb ? passing[t] + 1 : passing[t];
      steps += heard >= heardBy ? whenCovered : heard;
    }
    const hopelessDb = toBeat - steps * STEP_DB - MAX_MEAN_DB;
    let worstDb = Infinity;
    let sumDb = 0;
    for (let t = 0; t < targets; t++) {
      const db = Math.min(highDb[t], Math.max(lowDb[t], marginsDb[t]));
      if (db < hopelessDb) return -Infinity;
      if (db < worstDb) worstDb = db;
      sumDb += db;
    }
    for (const other of all)
      if ((other.point[0] - point[0]) ** 2 + (other.point[1] - point[1]) ** 2 < apartM ** 2) return -Infinity;
    return steps * STEP_DB + worstDb + (1e-3 * sumDb) / targets;
  };
}

/** The best `count` candidates to stand beside some others, the best first. */
export function bestBeside(others: Candidate[], candidates: Candidate[], rules: Rules, count = 1) {
  const scoreOf = scorer(others, rules);
  const best: { site: Candidate; score: number }[] = [];
  for (const site of candidates) {
    const toBeat = best.length === count ? best[count - 1].score : -Infinity;
    const score = scoreOf(site, toBeat);
    if (score <= toBeat || others.includes(site)) continue;
    best.push({ site, score });
    best.sort((a, b) => b.score - a.score).splice(count);
  }
  return best;
}

/** Moves one site at a time to its best place, until none gains. */
export function swapped(choice: Choice, candidates: Candidate[], rules: Rules): Choice {
  let { sites, score } = choice;
  for (let settled = 0; settled < sites.length; settled++) {
    const [first, ...others] = sites;
    const [best] = bestBeside(others, candidates, rules);
    const gains = best.score > score;
    sites = [...others, gains ? best.site : first];
    if (gains) [score, settled] = [best.score, 0];
  }
  return { sites, score };
}

function grown(start: Candidate[], count: number, candidates: Candidate[], rules: Rules): Choice | undefined {
  let choice = { sites: start, score: -Infinity };
  while (choice.sites.length < count) {
    const [best] = bestBeside(choice.sites, candidates, rules);
    if (!best) return undefined;
    choice = { sites: [...choice.sites, best.site], score: best.score };
  }
  return count > 2 ? swapped(choice, candidates, rules) : choice;
}

/**
 * The best of every single site or pair. More are added greedily and then swapped, from `fewer` and from
 * starts spread over the candidates. Nothing if so many cannot stand apart.
 */
export async function choose(
  count: number,
  fewer: Candidate[],
  candidates: Candidate[],
  rules: Rules,
  checkpoint: Checkpoint,
): Promise<Choice | undefined> {
  const alone = scorer([], rules);
  const free = count > 1 ? candidates.filter((site) => alone(site) > -Infinity) : [];
  const every = count > 2 ? Math.ceil(free.length / STARTS) : 1;
  let best = grown(fewer, count, candidates, rules);
  for (let i = 0; i < free.length; i += every) {
    const next = grown([free[i]], count, count > 2 ? free : free.slice(i + 1), rules);
    if (next && (!best || next.score > best.score)) best = next;
    await checkpoint();
  }
  return best;
}
