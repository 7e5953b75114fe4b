import { metres, refuse } from '../text/message';
import { createCheckpoint, type Checkpoint } from '../threads/checkpoint';
import { CandidatePool, type Candidate } from './candidates';
import { bestOf, choose, swapped, type Choice, type Objective } from './choice';
import { apartM, coverGoal } from './cover-goal';
import { networkGoal } from './network-goal';
import { isHilly, thoroughness } from './places';
import { isThinned, type Task } from './task';

export interface SearchOptions {
  /** Rises to 1. */
  onProgress?: (share: number) => void;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** Of the progress, the share of the first look. */
const FIRST_LOOK = 0.4;
/** The finest step, and that among very many targets. */
const FINEST_M = { usual: 1, thinned: 4 };
/** How many places are looked around at each step, shared among the sites. */
const SEEDS = 8;
/** In hills, the first step has as many as take about so many paths, and each further step has fewer. */
const HILL_SEEDS = { paths: 800, most: 56, decay: 0.75 };
/** Half of those are places that would be the best if links passed with this much less, at the first step. */
const SLACK_DB = 6;
/** For each site, so many rivals are judged closely before the choice is made among those that have been. */
const RIVALS = { usual: 200, thinned: 5, linked: 8 };
const MAX_RIVALS = 200;
/** The search ends once so many further sites in a row have added nothing. */
const PATIENCE = 4;
const NEIGHBOURS = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => [x, y]));

interface Search {
  pool: CandidatePool;
  objective: Objective;
  checkpoint: Checkpoint;
}

function chooseSeeds(
  { pool: { task, candidates }, objective }: Search,
  others: Candidate[],
  level: number,
  stepM: number,
) {
  const sharers = others.length + 1;
  if (!isHilly(task))
    return bestOf(objective.beside(others), candidates, { others, count: Math.ceil(SEEDS / sharers) });
  const { paths, most, decay } = HILL_SEEDS;
  const seeds =
    (Math.min(most, (thoroughness(task) * paths) / (task.probes.radios.length || 100)) *
      decay ** (level - 1)) /
    sharers;
  const options = { others, apartM: 1.5 * stepM };
  return [
    ...bestOf(objective.beside(others), candidates, { ...options, count: Math.ceil(seeds / 2) }),
    ...(seeds > 1 && task.targets.length
      ? bestOf(objective.beside(others, SLACK_DB / level), candidates, {
          ...options,
          count: Math.ceil(seeds / 2),
        })
      : []),
  ];
}

/** Looks ever closer around the best places for each site. */
async function refined(search: Search, choice: Choice, onLevel: (share: number) => void): Promise<Choice> {
  const { pool, objective, checkpoint } = search;
  const { cellM } = pool.area.lattice;
  const levels = Math.max(
    1,
    Math.floor(Math.log2(cellM / FINEST_M[isThinned(pool.task) ? 'thinned' : 'usual'])),
  );
  for (let level = 1; level <= levels; level++) {
    const stepM = cellM / 2 ** level;
    for (const site of choice.sites) {
      const others = choice.sites.filter((other) => other !== site);
      for (const { site: seed } of chooseSeeds(search, others, level, stepM))
        for (const [x, y] of NEIGHBOURS) {
          pool.visit([seed.point[0] + x * stepM, seed.point[1] + y * stepM]);
          await checkpoint();
        }
    }
    choice = swapped(choice.sites, pool.candidates, objective);
    onLevel(level / (levels + 2));
  }
  return choice;
}

/** Chooses again until the winners have all been judged closely, so that luck in the first look never wins. */
async function confirmed(
  { pool, objective, checkpoint }: Search,
  choice: Choice,
): Promise<Choice | undefined> {
  const { candidates, area, task } = pool;
  const count = choice.sites.length;
  let allowed: Candidate[] | undefined;
  const chooseAmong = (some: Candidate[]) =>
    choose(
      count,
      [choice.sites, allowed ?? []],
      { candidates: some, spanM: area.spanM },
      objective,
      checkpoint,
    );
  const budget =
    count *
    RIVALS[
      isThinned(task) ? 'thinned' : !task.targets.length || (task.linking && count > 1) ? 'linked' : 'usual'
    ];
  let judged = 0;
  // A choice may prove not to be linked, so the budget is passed until one is.
  const goesOn = () => judged < (allowed ? budget : MAX_RIVALS);
  for (let round = 0; goesOn() && (round === 0 || choice.sites.some(({ close }) => !close)); round++) {
    for (let fresh = 1; fresh && goesOn(); judged += fresh) {
      await checkpoint();
      fresh = pool.confirm(choice.sites);
      const [first, ...others] = choice.sites;
      if (objective.beside(others)(first) > -Infinity) allowed = choice.sites;
      choice = swapped(choice.sites, candidates, objective);
    }
    const again = goesOn() ? await chooseAmong(candidates) : undefined;
    if (again && again.score > choice.score) choice = again;
  }
  pool.confirm(choice.sites);
  return chooseAmong(candidates.filter(({ close }) => close));
}

/**
 * Takes a first look at many places, and then chooses ever more sites, from `fewest` on. It gives the choice for each
 * number of sites that adds something. Masts are no higher than `capM`.
 */
export async function search(
  task: Task,
  { onProgress, signal }: SearchOptions,
  { capM = Infinity, fewest = 1 } = {},
) {
  let share = 0;
  const checkpoint = createCheckpoint(signal, () => onProgress?.(share));
  const pool = new CandidatePool(task, capM);
  const { candidates, area } = pool;
  const objective = task.targets.length ? coverGoal(pool) : networkGoal(pool);
  const choices: Choice[] = [];
  if (objective.isMet([])) return { pool, objective, choices };

  for (const place of pool.givenPlaces()) {
    await checkpoint();
    pool.add(place);
  }
  for (const [i, point] of area.first.entries()) {
    share = (FIRST_LOOK * i) / area.first.length;
    await checkpoint();
    pool.visit(point);
    // Every site's links will be asked for, so they are traced while progress can be shown.
    if (!task.targets.length && candidates.length) pool.linksOf(candidates.at(-1)!, []);
  }
  if (!candidates.length)
    refuse(
      'There is no place for a mast. Widen the limits on where masts may stand, or add terrain that covers them.',
    );
  const standing = candidates.filter((each) => each.standing).slice(0, task.maxSites + PATIENCE);
  pool.confirm(standing);

  const { heardBy, maxSites, kept } = task;
  const first = Math.max(fewest, heardBy - kept.length);
  const searching = { pool, objective, checkpoint };
  let fewer: Candidate[] = [];
  for (let count = first; count <= maxSites; count++) {
    const last = choices.at(-1);
    if ((last && objective.isMet(last.sites)) || count > (last?.sites.length ?? first) + PATIENCE) break;
    const rough = await choose(
      count,
      [fewer, standing],
      { candidates, spanM: area.spanM },
      objective,
      checkpoint,
    );
    const onLevel = (done: number) =>
      (share = FIRST_LOOK + ((1 - FIRST_LOOK) * (count - first + done)) / (maxSites - first + 1));
    const choice = rough && (await confirmed(searching, await refined(searching, rough, onLevel)));
    if (!choice) break;
    if (objective.improves(choice, last)) choices.push(choice);
    fewer = choice.sites;
  }
  if (!choices.length && heardBy > 1 && !task.linking)
    refuse(
      'Sites that a target hears together must stand {apart} apart, and there is no room for that. Widen the areas where masts may stand.',
      { apart: metres(Math.round(apartM(pool))) },
    );
  return { pool, objective, choices };
}
