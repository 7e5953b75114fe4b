import type { Point } from '../geo/frame';
import { boundingBox } from '../geo/polygon';
import { listFlightSpots } from '../land/flights';
import { toListeners } from '../land/listeners';
import { everyNth } from '../lists/thin';
import { isDirectional } from '../radio/antenna';
import { waysOf } from '../radio/budget';
import { fixErrorM, type Listener } from '../radio/locating';
import type { Candidate, CandidatePool } from './candidates';
import { areApart, type Objective, type Scorer } from './choice';
import { exactPaths, marginsOver, UNKNOWN_DB } from './margins';
import { tiesAll } from './site-links';
import { isThinned, type TargetMargins, type Task } from './task';

// A score orders by targets covered, then by the share that is sure, then by the worst margin, and last by the mean.
/** More than any difference in margins. */
const SURE_STEP = 4096;
const SURE_STEPS = 100;
const COVER_STEP = (SURE_STEPS + 1) * SURE_STEP;
/** More than the mean margin adds to a score. */
const MAX_MEAN_DB = 1;
/** A further site that covers nothing more must raise the worst margin by this. */
const WORTH_DB = 0.5;
/** A target that hears enough sites counts for so many that hear too few. */
const WHEN_COVERED = 1000;
/** The geometry of a tag's stations is judged at about so many targets. */
const FIX_TARGETS = 48;
/** A fix from outside its stations is less sure than its error says, so that counts so many times. */
const OUTSIDE = 1.5;
/** Checking a site's links costs about as much as so many of its margins. */
const LINK_COST = 200;

/** For each target, the margin of the last of the stations that it must hear. */
export function decidingMargins(
  marginsDb: number[][],
  { targets, heardBy }: Pick<Task, 'targets' | 'heardBy'>,
): number[] {
  return targets.map(
    (_, t) => marginsDb.map((each) => each[t]).sort((a, b) => b - a)[heardBy - 1] ?? UNKNOWN_DB,
  );
}

/** The least distance from a new site to any other. */
export const apartM = ({ task, area }: CandidatePool): number =>
  task.heardBy > 1 ? Math.max(50, 4 * task.gpsErrorM, area.spanM / 4) : 0;

/** What some stations give each target together. */
class Tally {
  readonly passing: Int32Array;
  readonly sure: Int32Array;
  /** The best margins, in falling order: as many lists as stations must be heard. */
  readonly bestDb: Float64Array[];

  constructor(
    private readonly task: Task,
    from?: Tally,
  ) {
    const { length } = task.targets;
    this.passing = from?.passing.slice() ?? new Int32Array(length);
    this.sure = from?.sure.slice() ?? new Int32Array(length);
    this.bestDb = Array.from(
      { length: task.heardBy },
      (_, rank) => from?.bestDb[rank].slice() ?? new Float64Array(length).fill(UNKNOWN_DB),
    );
  }

  /** `of` turns a target's number into that of its margin. */
  add({ marginsDb, lowsDb }: TargetMargins, neededDb: number, of?: number[]): this {
    for (let t = 0; t < this.passing.length; t++) {
      const at = of ? of[t] : t;
      let db = marginsDb[at];
      if (db >= neededDb) this.passing[t]++;
      if (db >= neededDb && lowsDb[at] >= 0) this.sure[t]++;
      for (const best of this.bestDb) {
        const held = best[t];
        if (db <= held) continue;
        best[t] = db;
        db = held;
      }
    }
    return this;
  }

  /** What one more station would gain at each target or, given `of`, at each probe for all that it stands for. */
  gains(stations: number, of?: number[]) {
    const { targets, probes, heardBy } = this.task;
    const length = of ? probes.radios.length : targets.length;
    const [steps, sure] = [new Float64Array(length), new Float64Array(length)];
    const [lowDb, highDb] = [
      new Float64Array(length).fill(Infinity),
      new Float64Array(length).fill(Infinity),
    ];
    const rank = Math.min(heardBy, stations + 1);
    const stepsFor = (heard: number) => (heard >= heardBy ? WHEN_COVERED : heard);
    let [stepsNow, sureNow] = [0, 0];
    targets.forEach(({ weight = 1 }, t) => {
      const at = of ? of[t] : t;
      stepsNow += weight * stepsFor(this.passing[t]);
      steps[at] += weight * (stepsFor(this.passing[t] + 1) - stepsFor(this.passing[t]));
      if (this.sure[t] >= heardBy) sureNow++;
      else if (this.sure[t] === heardBy - 1) sure[at]++;
      if (this.bestDb[rank - 1][t] >= lowDb[at]) return;
      lowDb[at] = this.bestDb[rank - 1][t];
      highDb[at] = rank > 1 ? this.bestDb[rank - 2][t] : Infinity;
    });
    return { stepsNow, sureNow, steps, sure, lowDb, highDb };
  }
}

/** Whether a point lies among some stations: none of them has all the others to its left. */
const isAmong = (listeners: Listener[], [x, y]: Point): boolean =>
  !listeners.some((one) =>
    listeners.every((other) => (one.eastM - x) * (other.northM - y) >= (one.northM - y) * (other.eastM - x)),
  );

/** From 0 for stations that stand evenly around a point to 1 for those all in one direction. */
function lopsidedness(stations: { point: Point }[], [x, y]: Point): number {
  const turns = stations
    .map(({ point }) => Math.atan2(point[1] - y, point[0] - x) / (2 * Math.PI))
    .sort((a, b) => a - b);
  const widest = Math.max(...turns.map((turn, i) => (turns[i + 1] ?? turns[0] + 1) - turn));
  return Math.min(1, 2 * (widest - 1 / turns.length));
}

/** Gives the errors of a tag's fix at some targets, from the stations that stay, the flights and some sites. */
function fixFinder({ task, area: { frame } }: CandidatePool) {
  const { staying, targets, probes, kept, gears, fadeMarginDb } = task;
  const { land, spreadDb } = staying;
  const spots = listFlightSpots(staying);
  const inFrame = (listener: Listener): Listener => {
    const [eastM, northM] = frame.toLocal(...land.frame.toPosition(listener.eastM, listener.northM));
    return { ...listener, eastM, northM };
  };
  const samples = everyNth([...targets.entries()], FIX_TARGETS).map(([t, to]) => {
    const flown = spots.filter(
      (from) => marginsOver(exactPaths(land)(from, [to]), from, [to])[0] >= fadeMarginDb,
    );
    const antennas = kept.flatMap(({ antennas, marginsDb }) =>
      marginsDb[t] >= fadeMarginDb ? antennas : [],
    );
    return {
      t,
      point: frame.toLocal(...to.position),
      heard: toListeners(land, [...antennas, ...flown]).map(inFrame),
    };
  });
  const bearing =
    gears.filter(({ antenna }) => isDirectional(antenna, land.conditions.radio.polarization)).length > 1;
  const listenerOf = ({ point: [eastM, northM], heightM }: Candidate): Listener => ({
    eastM,
    northM,
    heightM,
    bearing,
  });
  const hears = (site: Candidate, t: number) => site.marginsDb[site.close ? t : probes.of[t]] >= fadeMarginDb;
  return (others: Candidate[]) => {
    const lists = samples.map(({ t, heard }) => [
      ...heard,
      ...others.filter((site) => hears(site, t)).map(listenerOf),
    ]);
    return (site: Candidate): number[] => {
      const own = listenerOf(site);
      return samples.map(({ t, point }, i) => {
        const listeners = hears(site, t) ? [...lists[i], own] : lists[i];
        return fixErrorM(listeners, point[0], point[1], spreadDb) * (isAmong(listeners, point) ? 1 : OUTSIDE);
      });
    };
  };
}

/** To cover the targets. Sites that locate a tag are ranked, after that, by how well they do so. */
export function coverGoal(pool: CandidatePool): Objective {
  const { task, area } = pool;
  const { targets, probes, kept, heardBy, fadeMarginDb, linking, locating } = task;
  const leastM = apartM(pool);
  const standing = kept.map(({ antennas }): { point: Point } => ({
    point: area.frame.toLocal(...antennas[0].position),
  }));
  const ofKept = new Map<number, Tally>();
  function tally(sites: Candidate[], neededDb: number): Tally {
    if (!ofKept.has(neededDb))
      ofKept.set(
        neededDb,
        kept.reduce((sum, each) => sum.add(each, neededDb), new Tally(task)),
      );
    return sites.reduce(
      (sum, site) => sum.add(site, neededDb, site.close ? undefined : probes.of),
      new Tally(task, ofKept.get(neededDb)),
    );
  }
  const [west, south, east, north] = boundingBox(
    probes.radios.map(({ position }) => area.frame.toLocal(...position)),
  );
  const middle: Point = [(west + east) / 2, (south + north) / 2];
  const fixesWith = locating ? fixFinder(pool) : undefined;
  /** What a tag that cannot be located counts as. */
  const lostM = 2 * OUTSIDE * Math.max(50, area.spanM);

  function beside(others: Candidate[], slackDb = 0): Scorer {
    const neededDb = fadeMarginDb - slackDb;
    const [all, stations] = [tally(others, neededDb), kept.length + others.length];
    const atTargets = all.gains(stations);
    const atProbes = isThinned(task) ? all.gains(stations, probes.of) : atTargets;
    const fixesOf = fixesWith?.(others);
    const near = leastM ? [...standing, ...others] : [];
    const isAllowed = (site: Candidate) =>
      near.every((other) => areApart(other, site, leastM)) &&
      (!linking || tiesAll(linking, others.length + 1, pool.passingLinks([...others, site])));
    return (site, toBeat = -Infinity) => {
      const { marginsDb, lowsDb } = site;
      const gains = site.close ? atTargets : atProbes;
      let { stepsNow: steps, sureNow: sure } = gains;
      for (let t = 0; t < marginsDb.length; t++) {
        if (marginsDb[t] < neededDb) continue;
        steps += gains.steps[t];
        if (lowsDb[t] >= 0) sure += gains.sure[t];
      }
      let score = steps * COVER_STEP;
      if (score + COVER_STEP < toBeat) return -Infinity;
      if (fixesOf) {
        const errorsM = fixesOf(site);
        const meanM = errorsM.reduce((sum, errorM) => sum + Math.min(lostM, errorM), 0) / errorsM.length;
        const lopsidedM = meanM * (1 + lopsidedness([...near, site], middle));
        score += SURE_STEPS * SURE_STEP * (1 - lopsidedM / (2 * lostM));
      } else score += SURE_STEP * Math.floor((SURE_STEPS * sure) / targets.length);
      const hopelessDb = toBeat - score - MAX_MEAN_DB;
      let worstDb = Infinity;
      let sumDb = 0;
      for (let t = 0; t < marginsDb.length; t++) {
        const db = Math.min(gains.highDb[t], Math.max(gains.lowDb[t], marginsDb[t]));
        if (db < hopelessDb) return -Infinity;
        if (db < worstDb) worstDb = db;
        sumDb += db;
      }
      score += worstDb + (1e-3 * sumDb) / marginsDb.length;
      return score > toBeat && isAllowed(site) ? score : -Infinity;
    };
  }

  const ofTags = waysOf(task.staying.receiver) === 'back';
  return {
    beside,
    // A further station always sharpens a tag's fix.
    isMet: (sites) =>
      !(ofTags && locating) && tally(sites, fadeMarginDb).passing.every((heard) => heard >= heardBy),
    improves: (choice, on) => !on || choice.score > on.score + WORTH_DB,
    marginDbOf: ({ marginsDb }) =>
      locating ? UNKNOWN_DB : marginsDb.reduce((worst, db) => Math.min(worst, db), Infinity),
    cost: probes.radios.length + (linking ? LINK_COST : 0) + (locating ? 20 * FIX_TARGETS : 0),
  };
}
