import { omissionFinder } from '../analysis/omissions';
import type { Position } from '../geo/frame';
import { freeId } from '../plan/file/parse';
import type { Plan, Transmitter } from '../plan/plan';
import { breathing } from '../threads/breathe';
import { chooseHeights, LOWEST_MAST_M } from './lower';
import { exactMargins, UNKNOWN_DB } from './margins';
import { decidingMargins, search, type SearchOptions } from './search';
import { createTask } from './task';
import { USUAL_LIMIT_M, type SiteRequest, type SiteSearch } from './types';

/** A search for the lowest masts looks at so many heights at most, before it turns to each mast. */
const MAX_ROUNDS = 4;

/** Where masts stand, and how high if they were lowered, with the search that chose the places. */
interface Masts extends Pick<Awaited<ReturnType<typeof search>>, 'pool' | 'rules'> {
  positions: Position[];
  heightsM: number[];
}

/** Lowest masts are judged on their spots. */
const taskOf = (plan: Plan, request: SiteRequest) =>
  createTask(plan, request.lowest ? { ...request, gpsErrorM: 0 } : request);

/** Chooses the places with masts of one height. With `request.lowest`, it then lowers the masts on those places. */
async function placeMasts(
  plan: Plan,
  request: SiteRequest,
  mastHeightM: number | undefined,
  options: SearchOptions,
): Promise<Masts> {
  const { pool, rules, chosen } = await search(plan, createTask(plan, { ...request, mastHeightM }), options);
  const positions = chosen.map(({ point }) => pool.frame.toPosition(...point));
  const heightsM = request.lowest
    ? await chooseHeights(plan, taskOf(plan, request), positions, breathing(options.signal), request.stepM)
    : [];
  return { pool, rules, positions, heightsM };
}

function describe(plan: Plan, request: SiteRequest, { pool, rules, positions, heightsM }: Masts): SiteSearch {
  const task = taskOf(plan, request);
  const { fadeMarginDb } = plan;
  const judged = positions.map((position, i) => task.judge(position, exactMargins(plan), true, heightsM[i])!);
  const name = request.name ?? (task.relay ? 'relay' : 'site');
  const sites: Transmitter[] = [];
  for (const { site } of judged)
    sites.push({ ...site, id: freeId(name, [...plan.transmitters, ...plan.receivers, ...sites]) });
  const marginsDb = decidingMargins([...task.kept, ...judged], rules).map((db) =>
    db > UNKNOWN_DB ? db : NaN,
  );
  const outOfReach = task.targets
    .map(({ id, position }, t) => ({ id, position, shortDb: fadeMarginDb - marginsDb[t] }))
    .filter(({ shortDb }) => !(shortDb <= 0));

  // A place is rated for the targets that still need a site.
  const keptDb = decidingMargins(task.kept, rules);
  const needy = keptDb.flatMap((db, t) => (db < fadeMarginDb || !positions.length ? [t] : []));
  const transmitters = [...task.staying, ...sites];
  const findOmissions = omissionFinder({ ...plan, transmitters });
  return {
    sites,
    targets: marginsDb.length,
    covered: marginsDb.length - outOfReach.length,
    worstMarginDb: Math.min(...marginsDb),
    outOfReach,
    leftOut: [
      ...new Set(
        positions.flatMap((site) => task.targets.flatMap(({ position }) => findOmissions(site, position))),
      ),
    ],
    quality: pool.quality((place) => Math.min(...needy.map((t) => place.marginsDb[t])), fadeMarginDb),
    transmitters,
  };
}

const tallestM = ({ sites }: SiteSearch) => Math.max(0, ...sites.map(({ heightM }) => heightM));

/**
 * The best place for a tall mast is seldom the best for a short one. So it searches at the limit, then at the height
 * of the hand, and then at the lowest height found, for as long as that gains. Last, each of several masts is placed
 * again for the targets that only it reaches, since only the one with the hardest task has had the best place for it.
 */
async function findLowest(plan: Plan, request: SiteRequest, options: SearchOptions): Promise<SiteSearch> {
  const progress = (from: number, to: number): SearchOptions => ({
    ...options,
    onProgress: (share) => options.onProgress?.((from + share * (to - from)) / (MAX_ROUNDS + 1)),
  });
  let masts = await placeMasts(plan, request, request.mastHeightM, progress(0, 1));
  let best = describe(plan, request, masts);
  function keepIfBetter(next: Masts, height: (found: SiteSearch) => number): boolean {
    const found = describe(plan, request, next);
    const better =
      found.covered > best.covered || (found.covered === best.covered && height(found) < height(best));
    if (better) [masts, best] = [next, found];
    return better;
  }

  for (let round = 1; round < MAX_ROUNDS && best.covered && tallestM(best) > LOWEST_MAST_M; round++) {
    const heightM = round === 1 ? LOWEST_MAST_M : tallestM(best);
    const next = await placeMasts(
      plan,
      { ...request, maxSites: best.sites.length },
      heightM,
      progress(round, round + 1),
    );
    if (!keepIfBetter(next, tallestM) && round > 1) break;
  }

  const count = best.sites.length;
  // Masts that locate a tag must stay spread out.
  for (let i = 0; count > 1 && request.heardBy === 1 && i < count; i++) {
    const site = best.sites[i];
    const others = { ...plan, transmitters: best.transmitters.filter((each) => each !== site) };
    const { targets, kept } = createTask(others, { ...request, keepTransmitters: true });
    const receivers = targets.filter((_, t) =>
      kept.every(({ marginsDb }) => marginsDb[t] < plan.fadeMarginDb),
    );
    if (site.heightM <= LOWEST_MAST_M || !receivers.length) continue;
    const moved = await placeMasts(
      { ...others, receivers },
      { ...request, goal: { kind: 'receivers' }, maxSites: 1, keepTransmitters: false },
      site.heightM,
      progress(MAX_ROUNDS + i / count, MAX_ROUNDS + (i + 1) / count),
    );
    if (!moved.positions.length) continue;
    const positions = masts.positions.with(i, moved.positions[0]);
    const heightsM = await chooseHeights(
      plan,
      taskOf(plan, request),
      positions,
      breathing(options.signal),
      request.stepM,
    );
    keepIfBetter({ ...masts, positions, heightsM }, ({ sites }) =>
      sites.reduce((sum, { heightM }) => sum + heightM, 0),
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
  plan: Plan,
  request: SiteRequest,
  options: SearchOptions = {},
): Promise<SiteSearch> {
  options.signal?.throwIfAborted();
  const found = await (request.lowest
    ? findLowest(plan, { ...request, mastHeightM: request.mastHeightM ?? USUAL_LIMIT_M }, options)
    : placeMasts(plan, request, request.mastHeightM, options).then((masts) =>
        describe(plan, request, masts),
      ));
  options.onProgress?.(1);
  return found;
}
