import { jointOmissions, omissionFinder } from '../analysis/omissions';
import type { Position } from '../geo/frame';
import type { Radio } from '../land/ends';
import type { ResolvedPlan } from '../land/resolve';
import { positionsOf } from '../plan/extent';
import { freeId } from '../plan/names';
import { DEFAULT_SITING, type Transmitter } from '../plan/plan';
import { createCheckpoint } from '../threads/checkpoint';
import { exactJudge } from './judge';
import { chooseHeights } from './lower';
import { UNKNOWN_DB } from './margins';
import { decidingMargins, search, type SearchOptions } from './search';
import { LOWEST_MAST_M, mountSite } from './site-antennas';
import { createTask, landWithSites, type Task } from './task';
import type { SiteRequest, SiteSearch } from './types';

/** A search for the lowest masts looks at so many heights at most, before it turns to each mast. */
const MAX_ROUNDS = 4;

/** Where masts stand, and how high if they were lowered, with the search that chose the places. */
interface Masts extends Pick<Awaited<ReturnType<typeof search>>, 'pool' | 'rules'> {
  positions: Position[];
  heightsM: number[];
}

/** Gives a site's name, given the sites before it. */
type Namer = (before: Transmitter[]) => string;

/** Lowest masts are judged on their spots. */
const onSpot = (task: Task): Task => ({ ...task, gpsErrorM: 0 });

const atHeight = (task: Task, mastHeightM: number): Task => ({ ...task, mastHeightM });

/** Chooses the places, with masts of the task's height. */
async function placeMasts(task: Task, options: SearchOptions): Promise<Masts> {
  const { pool, rules, chosen } = await search(task, options);
  return { pool, rules, positions: chosen.map(({ point }) => pool.frame.toPosition(...point)), heightsM: [] };
}

/** The result for masts that have been placed. */
function describe(task: Task, { pool, rules, positions, heightsM }: Masts, nameAfter: Namer): SiteSearch {
  const { fadeMarginDb } = task;
  const judge = exactJudge(task, positions);
  const judged = positions.map((position, i) => judge(position, true, heightsM[i])!);
  const sites: Transmitter[] = [];
  const antennas = judged.flatMap(({ fedBy }, i) => {
    const mounted = mountSite(
      task.antennas,
      nameAfter(sites),
      positions[i],
      heightsM[i] ?? task.mastHeightM,
      fedBy,
    );
    sites.push(mounted[0]);
    return mounted;
  });
  const marginsDb = decidingMargins([...task.kept, ...judged], rules).map((db) =>
    db > UNKNOWN_DB ? db : NaN,
  );
  const outOfReach = task.targets
    .map(({ id, position }, t) => ({ id, position, shortDb: fadeMarginDb - marginsDb[t] }))
    .filter(({ shortDb }) => !(shortDb <= 0));

  // A place is rated for the targets that still need a site.
  const keptDb = decidingMargins(task.kept, rules);
  const needy = keptDb.flatMap((db, t) => (db < fadeMarginDb || !positions.length ? [t] : []));
  const findOmissions = omissionFinder(landWithSites(task, positions));
  return {
    sites,
    targets: marginsDb.length,
    covered: marginsDb.length - outOfReach.length,
    worstMarginDb: Math.min(...marginsDb),
    outOfReach,
    leftOut: jointOmissions(
      sites.flatMap((site) => [
        ...task.targets.map((target) => findOmissions(site, target)),
        ...(task.feeders ?? []).flatMap(({ source }) =>
          source.id === site.fedBy ? [findOmissions(source, site)] : [],
        ),
      ]),
    ),
    quality: pool.quality((place) => Math.min(...needy.map((t) => place.marginsDb[t])), fadeMarginDb),
    transmitters: [...task.staying, ...antennas],
  };
}

/** The targets that no transmitter reaches, once one of the sites is taken away. */
function targetsOnlyOf(task: Task, sites: Transmitter[], site: Transmitter): Radio[] {
  const judge = exactJudge(onSpot(task), positionsOf(sites));
  const others = sites
    .filter((each) => each !== site)
    .map(({ position, heightM }) => judge(position, true, heightM)!);
  return task.targets.filter((_, t) =>
    [...task.kept, ...others].every(({ marginsDb }) => marginsDb[t] < task.fadeMarginDb),
  );
}

const tallestM = ({ sites }: SiteSearch) => Math.max(0, ...sites.map(({ heightM }) => heightM));

/**
 * The best place for a tall mast is seldom the best for a short one. So it searches at the limit, then at the height
 * of the hand, and then at the lowest height found, for as long as that gains. Last, each of several masts is placed
 * again for the targets that only it reaches, since only the one with the hardest task has had the best place for it.
 */
async function findLowest(
  task: Task,
  stepM: number | undefined,
  nameAfter: Namer,
  options: SearchOptions,
): Promise<SiteSearch> {
  const progress = (from: number, to: number): SearchOptions => ({
    ...options,
    onProgress: (share) => options.onProgress?.((from + share * (to - from)) / (MAX_ROUNDS + 1)),
  });
  const lowered = async (placed: Masts): Promise<Masts> => ({
    ...placed,
    heightsM: await chooseHeights(onSpot(task), placed.positions, createCheckpoint(options.signal), stepM),
  });
  let masts = await lowered(await placeMasts(task, progress(0, 1)));
  let best = describe(onSpot(task), masts, nameAfter);
  function keepIfBetter(next: Masts, height: (found: SiteSearch) => number): boolean {
    const found = describe(onSpot(task), next, nameAfter);
    const better =
      found.covered > best.covered || (found.covered === best.covered && height(found) < height(best));
    if (better) [masts, best] = [next, found];
    return better;
  }

  for (let round = 1; round < MAX_ROUNDS && best.covered && tallestM(best) > LOWEST_MAST_M; round++) {
    const heightM = round === 1 ? LOWEST_MAST_M : tallestM(best);
    const next = await placeMasts(
      { ...atHeight(task, heightM), maxSites: best.sites.length },
      progress(round, round + 1),
    );
    if (!keepIfBetter(await lowered(next), tallestM) && round > 1) break;
  }

  const count = best.sites.length;
  // Masts that locate a tag must stay spread out.
  for (let i = 0; count > 1 && task.heardBy === 1 && i < count; i++) {
    const site = best.sites[i];
    const targets = targetsOnlyOf(task, best.sites, site);
    if (site.heightM <= LOWEST_MAST_M || !targets.length) continue;
    const moved = await placeMasts(
      { ...atHeight(task, site.heightM), targets, kept: [], maxSites: 1 },
      progress(MAX_ROUNDS + i / count, MAX_ROUNDS + (i + 1) / count),
    );
    if (!moved.positions.length) continue;
    keepIfBetter(
      await lowered({ ...masts, positions: masts.positions.with(i, moved.positions[0]) }),
      ({ sites }) => sites.reduce((sum, { heightM }) => sum + heightM, 0),
    );
  }
  return best;
}

/**
 * Where to put masts, and how high: see docs/reference/site-search.md. Margins are the worst within the GPS error or, for the
 * lowest masts, those on the spot. They are NaN where every path to a target lacks elevation.
 * @throws InputError if there is nothing to reach, or no place to stand.
 */
export async function findSites(
  resolved: ResolvedPlan,
  request: SiteRequest,
  options: SearchOptions = {},
): Promise<SiteSearch> {
  options.signal?.throwIfAborted();
  const { lowest, mastHeightM = lowest ? DEFAULT_SITING.mastHeightM : undefined } = request;
  const task = createTask(resolved, { ...request, mastHeightM });
  const { transmitters, hidden, receivers } = resolved;
  const stations = [...transmitters, ...hidden].flatMap(({ id, station }) => [{ id }, { id: station }]);
  const taken = [...stations, ...receivers];
  const name = request.name ?? (task.feeders ? 'relay' : 'site');
  const nameAfter: Namer = (before) => freeId(name, [...taken, ...before]);
  const found = lowest
    ? await findLowest(task, request.stepM, nameAfter, options)
    : describe(task, await placeMasts(task, options), nameAfter);
  options.onProgress?.(1);
  return found;
}
