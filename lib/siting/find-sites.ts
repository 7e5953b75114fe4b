import { omissionFinder } from '../analysis/omissions';
import { freeId } from '../plan/file/parse';
import type { Plan, Transmitter } from '../plan/plan';
import { breathing } from '../threads/breathe';
import { lowerMasts, LOWEST_MAST_M } from './lower';
import { exactMargins, UNKNOWN_DB } from './margins';
import { decidingMargins, search, type SearchOptions } from './search';
import { createTask } from './task';
import { USUAL_LIMIT_M, type SiteRequest, type SiteSearch } from './types';

/** A search for the lowest masts looks at so many heights at most. */
const MAX_ROUNDS = 4;

/** Chooses the places with masts of one height. With `request.lowest`, it then lowers the masts on those places. */
async function searchAt(
  plan: Plan,
  request: SiteRequest,
  mastHeightM: number | undefined,
  options: SearchOptions,
): Promise<SiteSearch> {
  const { pool, rules, chosen } = await search(plan, createTask(plan, { ...request, mastHeightM }), options);
  const { fadeMarginDb } = plan;
  const positions = chosen.map(({ point }) => pool.frame.toPosition(...point));

  const task = createTask(plan, request.lowest ? { ...request, gpsErrorM: 0 } : request);
  const heightsM = request.lowest
    ? await lowerMasts(plan, task, positions, breathing(options.signal), request.stepM)
    : [];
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
  const needy = keptDb.flatMap((db, t) => (db < fadeMarginDb || !chosen.length ? [t] : []));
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
 * of the hand, and then at the lowest height found, for as long as that gains.
 */
async function findLowest(plan: Plan, request: SiteRequest, options: SearchOptions): Promise<SiteSearch> {
  let round = 0;
  const at = (heightM: number, maxSites: number) => {
    const done = round++;
    return searchAt(plan, { ...request, maxSites }, heightM, {
      ...options,
      onProgress: (share) => options.onProgress?.((done + share) / MAX_ROUNDS),
    });
  };
  let best = await at(request.mastHeightM!, request.maxSites);
  for (let heightM = LOWEST_MAST_M; round < MAX_ROUNDS && best.covered && tallestM(best) > LOWEST_MAST_M;) {
    const next = await at(heightM, best.sites.length);
    const gains =
      next.covered > best.covered || (next.covered === best.covered && tallestM(next) < tallestM(best));
    if (gains) best = next;
    else if (heightM > LOWEST_MAST_M) break;
    heightM = tallestM(best);
  }
  return best;
}

/**
 * Where to put masts, and how high: see docs/site-search.md. Margins are the worst within the GPS error or, for the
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
    : searchAt(plan, request, request.mastHeightM, options));
  options.onProgress?.(1);
  return found;
}
