import { freeId } from '../plan/file/parse';
import type { Plan, Transmitter } from '../plan/plan';
import { exactMargins, UNKNOWN_DB } from './margins';
import { decidingMargins, search, type SearchOptions } from './search';
import { createTask } from './task';
import type { SiteRequest, SiteSearch } from './types';

/**
 * Where to put masts: see docs/site-search.md. Margins are the worst within the GPS error, and NaN
 * where every path to a target lacks elevation.
 * @throws InputError if there is nothing to reach, or no place to stand.
 */
export async function findSites(
  plan: Plan,
  request: SiteRequest,
  options: SearchOptions = {},
): Promise<SiteSearch> {
  options.signal?.throwIfAborted();
  const task = createTask(plan, request);
  const { pool, rules, chosen } = await search(plan, task, options);
  const { fadeMarginDb } = plan;

  const judged = chosen.map(({ point }) =>
    task.judge(pool.frame.toPosition(...point), exactMargins(plan), true)!,
  );
  const sites: Transmitter[] = [];
  for (const { site } of judged)
    sites.push({
      ...site,
      id: freeId(task.relay ? 'relay' : 'site', [...plan.transmitters, ...plan.receivers, ...sites]),
    });
  const marginsDb = decidingMargins([...task.kept, ...judged], rules).map((db) =>
    db > UNKNOWN_DB ? db : NaN,
  );
  const outOfReach = task.targets
    .map(({ id, position }, t) => ({ id, position, shortDb: fadeMarginDb - marginsDb[t] }))
    .filter(({ shortDb }) => !(shortDb <= 0));

  // A place is rated for the targets that still need a site.
  const keptDb = decidingMargins(task.kept, rules);
  const needy = keptDb.flatMap((db, t) => (db < fadeMarginDb || !chosen.length ? [t] : []));
  const quality = pool.quality((place) => Math.min(...needy.map((t) => place.marginsDb[t])), fadeMarginDb);
  options.onProgress?.(1);
  return {
    sites,
    targets: marginsDb.length,
    covered: marginsDb.length - outOfReach.length,
    worstMarginDb: Math.min(...marginsDb),
    outOfReach,
    quality,
    transmitters: [...task.staying, ...sites],
  };
}
