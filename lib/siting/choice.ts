// Chooses among candidates, whatever they are for.
import type { Checkpoint } from '../threads/checkpoint';
import type { Candidate } from './candidates';

/** It may give −∞ for a site that cannot beat a score, and does for one that is not allowed. */
export type Scorer = (site: Candidate, toBeat?: number) => number;

/** What a search aims at. */
export interface Objective {
  /** Scores one more site beside some others. With `slackDb`, a link passes with that much less. */
  beside(others: Candidate[], slackDb?: number): Scorer;
  /** Whether no further site is needed. */
  isMet(sites: Candidate[]): boolean;
  /** Whether a choice is worth its further sites. */
  improves(choice: Choice, on?: Choice): boolean;
  /** The margin by which one place is shown as better than another. */
  marginDbOf(site: Candidate): number;
  /** About how many steps it takes to score one site. */
  cost: number;
}

export interface Choice {
  sites: Candidate[];
  score: number;
}

/** Every pair is tried if that takes no more steps than this. */
const MAX_PAIR_STEPS = 4e7;
/** So many starts, or as many fewer as keep each round of them within so many steps. */
const STARTS = { most: 12, steps: 5e6 };
/** Each site is moved at most so many times. */
const MAX_MOVES = 6;

export const areApart = (
  one: Pick<Candidate, 'point'>,
  other: Pick<Candidate, 'point'>,
  apartM: number,
): boolean => (one.point[0] - other.point[0]) ** 2 + (one.point[1] - other.point[1]) ** 2 >= apartM ** 2;

/** The best `count` candidates that beat a score, the best first. No two lie within `apartM`. */
export function bestOf(
  scoreOf: Scorer,
  candidates: Candidate[],
  { others = [] as Candidate[], count = 1, apartM = 0, floor = -Infinity } = {},
) {
  let best: { site: Candidate; score: number }[] = [];
  for (const site of candidates) {
    const toBeat = best.length === count ? best[count - 1].score : floor;
    const score = scoreOf(site, toBeat);
    if (score <= toBeat || others.includes(site)) continue;
    const near = best.filter((each) => !areApart(each.site, site, apartM));
    if (near.some((each) => each.score >= score)) continue;
    best = [...best.filter((each) => !near.includes(each)), { site, score }];
    best.sort((a, b) => b.score - a.score).splice(count);
  }
  return best;
}

/** Moves one site at a time to its best place, until none gains. */
export function swapped(sites: Candidate[], candidates: Candidate[], objective: Objective): Choice {
  const scores: number[] = [];
  for (let settled = 0; settled < sites.length && scores.length < MAX_MOVES * sites.length; settled++) {
    const [first, ...others] = sites;
    const scoreOf = objective.beside(others);
    const floor = scoreOf(first);
    const best = bestOf(scoreOf, candidates, { others, floor }).at(0);
    sites = [...others, best?.site ?? first];
    scores.push(best?.score ?? floor);
    if (best) settled = 0;
  }
  return { sites, score: Math.min(...scores.slice(-sites.length)) };
}

function grown(
  start: Candidate[],
  count: number,
  candidates: Candidate[],
  objective: Objective,
  floor?: number,
) {
  let choice: Choice = { sites: start, score: -Infinity };
  while (choice.sites.length < count) {
    const others = choice.sites;
    const [best] = bestOf(objective.beside(others), candidates, { others, floor });
    if (!best) return undefined;
    choice = { sites: [...others, best.site], score: best.score };
  }
  return choice;
}

/**
 * The best of every single site and, if there are few enough, of every pair. Otherwise sites are added greedily and then
 * swapped: from the `given` starts, from the best single places, and from some spread over all. Nothing if so many
 * cannot stand together.
 */
export async function choose(
  count: number,
  given: Candidate[][],
  { candidates, spanM }: { candidates: Candidate[]; spanM: number },
  objective: Objective,
  checkpoint: Checkpoint,
): Promise<Choice | undefined> {
  if (count === 1) return grown([], 1, candidates, objective);
  let best: Choice | undefined;
  const keep = (next?: Choice) => next && next.score > (best?.score ?? -Infinity) && (best = next);
  if (count === 2 && (objective.cost * candidates.length ** 2) / 2 <= MAX_PAIR_STEPS) {
    const alone = objective.beside([]);
    for (const [i, site] of candidates.entries()) {
      if (alone(site) > -Infinity) keep(grown([site], 2, candidates.slice(i + 1), objective, best?.score));
      await checkpoint();
    }
    return best;
  }
  const each = Math.ceil(Math.min(STARTS.most, STARTS.steps / (objective.cost * candidates.length)) / 2);
  const singles = [
    ...bestOf(objective.beside([]), candidates, { count: each, apartM: spanM / 8 }).map(({ site }) => site),
    ...Array.from({ length: each }, (_, i) => candidates[Math.floor(((i + 0.5) * candidates.length) / each)]),
  ];
  for (const start of [...given, ...singles.map((site) => [site])]) {
    const whole = grown(start.slice(0, count), count, candidates, objective);
    if (whole) keep(swapped(whole.sites, candidates, objective));
    await checkpoint();
  }
  return best;
}
