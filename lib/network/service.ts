import { Derived } from '../cache/derived';
import type { Radio, Transceiver } from '../land/ends';
import { estimatedLosses, type EstimatedLoss } from '../land/estimates';
import { feedFinder, hopMarginDb, tunedTo } from '../land/hops';
import { rangeBetween } from '../land/range';
import type { ResolvedPlan } from '../land/resolve';
import { waysOf, weakerMarginDb, type Direction } from '../radio/budget';

/** An estimate that comes this near to the fade margin is traced in full. */
const DOUBT_DB = 0.5;

/** What one antenna gives a radio: the weaker of the ways that it needs, and no more than a relay's feed. */
export interface Served {
  from: Transceiver;
  /** NaN if the path lacks elevation. */
  marginDb: number;
  path: EstimatedLoss;
}

/** Whether a radio is served each way by itself, and whether it is still heard at the low end of its range. A way that it lacks counts as the other does. */
export type Reached = Record<'out' | 'back' | 'sure', boolean>;

/** How much of something is reached in each of those senses. */
export type Reach = Record<keyof Reached, number>;

export const sumReach = (amountOf: (sense: keyof Reach) => number): Reach => ({
  out: amountOf('out'),
  back: amountOf('back'),
  sure: amountOf('sure'),
});

/** How a plan's stations serve radios, and what that depends on. */
export class Service {
  private readonly feeds = new Map<string, ReturnType<typeof feedFinder>>();
  private readonly estimators = new Derived<Transceiver, ReturnType<typeof estimatedLosses>>();
  /** The stations that feed a relay. */
  private readonly feeders: string[];
  private readonly reachOf: ReturnType<typeof rangeBetween>;
  /** The same as `feedDb`, at the low end of each hop's range. */
  private readonly lowFeedDb: ReturnType<typeof feedFinder>;

  constructor(readonly resolved: ResolvedPlan) {
    this.feeders = [...new Set(resolved.transmitters.flatMap(({ fedBy }) => fedBy?.station ?? []))];
    this.reachOf = rangeBetween(resolved);
    this.lowFeedDb = feedFinder(resolved.transmitters, ({ from, to, ways }) => {
      const tuned = tunedTo(resolved, from);
      const path = tuned.land.loss(from, to);
      return weakerMarginDb(path, from, to, ways) - rangeBetween(tuned)(path, from, to);
    });
  }

  traced(from: Transceiver, to: Radio): Served {
    return this.over(this.resolved.land.loss(from, to), from, to);
  }

  /** Several times quicker, and traced only where that could change whether it passes. */
  estimated(from: Transceiver, to: Radio): Served {
    const { land, fadeMarginDb } = this.resolved;
    const estimate = this.estimators.get(from, undefined, () => estimatedLosses(land, from));
    const served = this.over(estimate(land.locate(to.position), to.heightM), from, to);
    return Math.abs(served.marginDb - fadeMarginDb) < DOUBT_DB ? this.traced(from, to) : served;
  }

  /** The antennas that serve a radio. There are none if any of the plan's `outages` would silence them all. */
  passing(served: Served[], to: Radio): Transceiver[] {
    const { fadeMarginDb, outages } = this.resolved;
    const antennas = served.filter(({ marginDb }) => marginDb >= fadeMarginDb).map(({ from }) => from);
    return outages?.some((down) => antennas.every((each) => this.isSilenced(each, waysOf(to), down)))
      ? []
      : antennas;
  }

  /** The margin of the weakest hop on the way, with each at the low end of its own range. */
  lowDb({ from, path }: Served, to: Radio): number {
    const ways = waysOf(to);
    return Math.min(
      weakerMarginDb(path, from, to, ways) - this.reachOf(path, from, to),
      this.lowFeedDb(from, ways),
    );
  }

  reached(served: Served[], to: Radio): Reached {
    const { fadeMarginDb } = this.resolved;
    const ways = waysOf(to);
    const passing = served.filter(({ marginDb }) => marginDb >= fadeMarginDb);
    const passes = (way: Direction) =>
      passing.length > 0 ||
      (ways === 'both' &&
        served.some(
          ({ from, path }) =>
            Math.min(weakerMarginDb(path, from, to, way), this.feedDb(from, way)) >= fadeMarginDb,
        ));
    const sure = passing.some((each) => this.lowDb(each, to) >= 0);
    return { out: passes('out'), back: passes('back'), sure };
  }

  /** Whether an antenna falls silent while some stations are down: its own, or those that feed it. */
  isSilenced(antenna: Transceiver, ways: Direction, down: string[]): boolean {
    return (
      down.includes(antenna.station) ||
      (Boolean(antenna.relayed) && !(this.feedDb(antenna, ways, down) >= this.resolved.fadeMarginDb))
    );
  }

  /** The stations whose loss would silence all of some antennas. */
  vitalTo(antennas: Transceiver[], ways: Direction): string[] {
    if (!antennas.length) return [];
    const silences = (failed: string) => antennas.every((each) => this.isSilenced(each, ways, [failed]));
    return [...new Set([...antennas.map(({ station }) => station), ...this.feeders])].filter(silences);
  }

  private over(path: EstimatedLoss, from: Transceiver, to: Radio): Served {
    const db = weakerMarginDb(path, from, to, waysOf(to));
    return { from, path, marginDb: from.relayed ? Math.min(db, this.feedDb(from, waysOf(to))) : db };
  }

  /** The most margin that an antenna can pass on while some stations are down. A relay is no better than its feed. */
  feedDb(relay: Transceiver, ways: Direction, down: string[] = []): number {
    const { land, transmitters } = this.resolved;
    const key = down.join('\n');
    if (!this.feeds.has(key)) {
      const working = transmitters.filter(({ station }) => !down.includes(station));
      this.feeds.set(
        key,
        feedFinder(working, (hop) => hopMarginDb(land, hop)),
      );
    }
    return this.feeds.get(key)!(relay, ways);
  }
}

/** The most margin first, and what is not known last. */
export const bestFirst = (served: Served[]): Served[] =>
  served.toSorted(
    (a, b) =>
      Number(Number.isNaN(a.marginDb)) - Number(Number.isNaN(b.marginDb)) || b.marginDb - a.marginDb || 0,
  );
