import { MeasuredLine } from '../geo/line';
import type { Radio } from '../land/ends';
import { listenerAt, type ResolvedPlan } from '../land/resolve';
import { HEIGHT_STEP_M } from '../links/types';
import { positionsOf } from '../plan/extent';
import { nameGiver } from '../plan/names';
import { DEFAULT_SITING, type Transmitter } from '../plan/plan';
import { stationName } from '../plan/stations';
import { createCheckpoint } from '../threads/checkpoint';
import type { Choice } from './choice';
import { decidingMargins } from './cover-goal';
import { exactJudge } from './judge';
import { chooseHeights, lowerMasts, type Lowering } from './lower';
import { assessSites, type Mast, type Naming } from './outcome';
import { ownPlaces, placeAt } from './places';
import { search, type SearchOptions } from './search';
import { createTask, isThinned, withOnlyTargets, type Task } from './task';
import type { Outcome, SiteRequest, SiteSearch } from './types';

/** A search for the lowest masts looks at so many heights at most, before it turns to each mast. */
const MAX_ROUNDS = 4;
/** Lowering is done again so many times at most, to close the gaps that it opened between a route's targets. */
const MAX_MENDS = 4;
const MAX_MENDED_SPOTS = 100;
/** A height stays after finer data has come, unless it is this far above the lowest. */
const SETTLED_M = 3 - HEIGHT_STEP_M;

interface Job extends Naming, Lowering {
  task: Task;
  /** The same, for only the targets that need a new site. */
  open: Task;
  /** The options for a part of the work, given as shares of the whole. */
  part(from: number, to: number): SearchOptions;
}

interface Placed {
  masts: Mast[];
  outcome: Outcome;
}

/** Lowest masts are judged on their spots. */
const onSpot = (task: Task): Task => ({ ...task, gpsErrorM: 0 });

/** Only the targets that some stations leave short. A tag's fix gains from every station, so then all stay. */
function stillShort(task: Task, stations = task.kept.map(({ marginsDb }) => marginsDb)): Task {
  const short = decidingMargins(stations, task).flatMap((db, t) => (db < task.fadeMarginDb ? [t] : []));
  return short.length && !task.locating ? withOnlyTargets(task, short) : task;
}

/** The spots of the routes that fall short, those that come nearest to passing first. */
function spotsInGaps({ staying, fadeMarginDb }: Task, { routes }: Outcome): Radio[] {
  return routes
    .flatMap(({ profile }, i) => {
      const { line, gear } = staying.routes[i];
      const measured = new MeasuredLine(line);
      return profile
        .filter(({ marginDb }) => marginDb < fadeMarginDb)
        .map(({ alongM, marginDb }) => ({
          marginDb,
          radio: listenerAt(gear, { position: measured.positionAt(alongM) }),
        }));
    })
    .sort((a, b) => b.marginDb - a.marginDb)
    .slice(0, MAX_MENDED_SPOTS)
    .map(({ radio }) => radio);
}

async function lowered(job: Job, places: Mast[]): Promise<Placed> {
  const task = onSpot(job.task);
  const also: Radio[] = [];
  let placed: Placed | undefined;
  for (let mends = 0; mends <= MAX_MENDS; mends++) {
    const heightsM = await chooseHeights(task, places, { ...job, also });
    if (placed?.masts.every(({ heightM }, i) => heightM === heightsM[i])) break;
    const masts = places.map((place, i) => ({ ...place, heightM: heightsM[i] }));
    placed = { masts, outcome: await assessSites(task, masts, job, job.checkpoint) };
    const { outcome } = placed;
    // A route that has gaps anyway is not worth the time.
    const mendable =
      masts.some(({ heightM, topM }) => heightM < topM) && !outcome.outOfReach.some(({ onRoute }) => onRoute);
    const spots = mendable ? spotsInGaps(task, outcome) : [];
    if (!spots.length) break;
    also.push(...spots);
  }
  return placed!;
}

const tallestM = ({ masts }: Placed) => Math.max(0, ...masts.map(({ heightM }) => heightM));
const totalM = ({ masts }: Placed) => masts.reduce((sum, { heightM }) => sum + heightM, 0);

/**
 * The best place for a tall mast is seldom the best for a short one. So it searches again at the least height, and then
 * at the lowest height found, for as long as that gains. Last, each of several masts is placed again for the targets
 * that only it reaches, since only the one with the hardest task has had the best place for it.
 */
async function placeLower(job: Job, best: Placed): Promise<Placed> {
  const { task } = job;
  const part = (from: number, to: number) => job.part(from / (MAX_ROUNDS + 1), to / (MAX_ROUNDS + 1));
  async function keepIfBetter(
    masts: Mast[] | undefined,
    height: (placed: Placed) => number,
  ): Promise<boolean> {
    if (!masts) return false;
    const next = await lowered(job, masts);
    const lead =
      next.outcome.covered - best.outcome.covered ||
      Number(next.outcome.enough) - Number(best.outcome.enough);
    const better = lead > 0 || (lead === 0 && height(next) < height(best));
    if (better) best = next;
    return better;
  }
  const lastOf = ({ choices }: { choices: Choice[] }) => choices.at(-1)?.sites;

  const count = best.masts.length;
  for (
    let round = 1;
    round < MAX_ROUNDS && best.outcome.covered && tallestM(best) > task.leastHeightM;
    round++
  ) {
    const capM = round === 1 ? task.leastHeightM : tallestM(best);
    if (round > 1 && best.masts.every(({ topM }) => topM <= capM)) break;
    const found = await search({ ...job.open, maxSites: count }, part(round, round + 1), {
      capM,
      fewest: count,
    });
    if (!(await keepIfBetter(lastOf(found), tallestM)) && round > 1) break;
  }
  for (let i = 0; count > 1 && task.heardBy === 1 && !task.linking && i < count; i++) {
    const { masts } = best;
    if (masts[i].heightM <= task.leastHeightM) continue;
    const { atTargets } = exactJudge(task, positionsOf(masts));
    const others = [...task.kept, ...masts.toSpliced(i, 1).map((mast) => atTargets(mast, 0))];
    const own = stillShort(
      task,
      others.map(({ marginsDb }) => marginsDb),
    );
    const share = part(MAX_ROUNDS + i / count, MAX_ROUNDS + (i + 1) / count);
    const moved = lastOf(await search({ ...own, maxSites: 1 }, share, { capM: masts[i].heightM }));
    await keepIfBetter(moved && masts.with(i, moved[0]), totalM);
  }
  return best;
}

/** More stations than are enough are worth showing only if they sharpen a tag's fix. */
const isAsGood = ({ enough, area }: Outcome, more: Outcome): boolean =>
  enough && !((more.area?.medianErrorM ?? Infinity) < (area?.medianErrorM ?? 0));

function createNaming(
  { transmitters, hidden, receivers }: ResolvedPlan,
  { feeders }: Task,
  request: SiteRequest,
): Naming {
  const stations = [...transmitters, ...hidden].flatMap(({ id, station }) => [{ id }, { id: station }]);
  return {
    backhaulName: request.backhaulName ?? 'backhaul',
    nameAll(masts) {
      const give = nameGiver(request.name ?? (feeders ? 'relay' : 'site'), [...stations, ...receivers]);
      return masts.map(({ name }) => give(name));
    },
  };
}

/**
 * Where to put masts, and how high: see docs/reference/site-search.md. Margins are the worst within the GPS error or, for the
 * lowest masts, those on the spot. They are NaN where every path to a target lacks elevation.
 * @throws InputError if there is nothing to reach, or no place to stand.
 */
export async function findSites(
  resolved: ResolvedPlan,
  request: SiteRequest,
  { signal, onProgress }: SearchOptions = {},
): Promise<SiteSearch> {
  signal?.throwIfAborted();
  let reached = 0;
  const checkpoint = createCheckpoint(signal, () => onProgress?.(reached));
  const part: Job['part'] = (from, to) => ({
    signal,
    onProgress: (share) => onProgress?.((reached = Math.max(reached, from + share * (to - from)))),
  });
  const { lowest, stepM, mastHeightM = lowest ? DEFAULT_SITING.mastHeightM : undefined } = request;
  const task = await createTask(resolved, { ...request, mastHeightM }, checkpoint);
  const open = stillShort(task);
  const job: Job = { task, open, part, checkpoint, stepM, ...createNaming(resolved, task, request) };
  // Very many targets take too long to search for again, and a tag's stations must stay where they surround it.
  const again = lowest && !isThinned(open) && !task.locating;
  const searched = again ? 1 / (MAX_ROUNDS + 1) : 0.7;
  const { pool, objective, choices } = await search(open, part(0, searched));

  const placed: Placed[] = [];
  const place = async (masts: Mast[]): Promise<Placed> =>
    lowest ? lowered(job, masts) : { masts, outcome: await assessSites(task, masts, job, checkpoint) };
  const standing = pool.candidates.filter((each) => each.standing);
  for (const { sites } of choices) {
    const found = await place(sites);
    // The search compares estimates, so the stations that it would replace get the same exact look as its choice.
    const isRival =
      sites.length === standing.length &&
      !found.outcome.enough &&
      objective.beside(standing.slice(1))(standing[0]) > -Infinity;
    const rival = isRival ? await place(standing) : found;
    placed.push(rival.outcome.covered > found.outcome.covered ? rival : found);
    if (!again) reached = searched + ((1 - searched) * placed.length) / (choices.length + 1);
    if (placed.at(-1)!.outcome.enough && !task.locating) break;
  }
  if (again && placed.length) placed.push(await placeLower(job, placed.pop()!));
  const steps = placed
    .map(({ outcome }) => outcome)
    .filter((step, i, all) => !all.slice(0, i).some((fewer) => isAsGood(fewer, step)));
  const stays = task.staying.transmitters.length > 0;
  const before =
    !task.feeders && (stays || !steps.length) ? await assessSites(task, [], job, checkpoint) : undefined;
  onProgress?.(1);
  return {
    ...([before ?? [], steps].flat().find(({ enough }) => enough) ?? steps.at(-1) ?? before!),
    before: stays ? before : undefined,
    steps,
    quality: pool.quality(objective.marginDbOf),
  };
}

/**
 * The heights of sites that a search found, for a plan whose forest or hills have changed since. A height stays unless
 * it no longer works, or is now well above the lowest. The sites are in the plan.
 */
export async function settleHeights(
  resolved: ResolvedPlan,
  request: SiteRequest,
  sites: Transmitter[],
): Promise<number[]> {
  const checkpoint = createCheckpoint();
  const { mastHeightM = DEFAULT_SITING.mastHeightM, stepM } = request;
  const task = await createTask(
    resolved,
    { ...request, gpsErrorM: 0, mastHeightM },
    checkpoint,
    sites.map(stationName),
  );
  const own = ownPlaces(task);
  const places = sites.map(
    ({ position }) => own.find((each) => each.position.join() === position.join()) ?? placeAt(task, position),
  );
  const presentM = sites.map(({ heightM }) => heightM);
  const { heightsM, holds } = await lowerMasts(task, places, { checkpoint, stepM });
  const stay = (await holds(presentM)) && presentM.every((heightM, i) => heightM < heightsM[i] + SETTLED_M);
  return stay ? presentM : heightsM;
}
