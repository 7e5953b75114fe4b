import { Derived } from '../cache/derived';
import type { Radio, Transceiver } from '../land/ends';
import { estimatedLosses, type EstimatedLoss } from '../land/estimates';
import { feedFinder, hopMarginDb } from '../land/hops';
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

/** How a plan's stations serve radios, and what that depends on. */
export class Service {
  private readonly feeds = new Map<string | undefined, ReturnType<typeof feedFinder>>();
  private readonly estimators = new Derived<Transceiver, ReturnType<typeof estimatedLosses>>();
  /** The stations that feed a relay. */
  private readonly feeders: string[];

  constructor(readonly resolved: ResolvedPlan) {
    this.feeders = [...new Set(resolved.transmitters.flatMap(({ fedBy }) => fedBy?.station ?? []))];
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

  passing(served: Served[]): Transceiver[] {
    return served.filter(({ marginDb }) => marginDb >= this.resolved.fadeMarginDb).map(({ from }) => from);
  }

  /** The stations whose loss would silence all of some antennas: their own, and those that feed them. */
  vitalTo(antennas: Transceiver[], ways: Direction): string[] {
    if (!antennas.length) return [];
    const { fadeMarginDb } = this.resolved;
    const silences = (failed: string) =>
      antennas.every(
        (each) =>
          each.station === failed || (each.relayed && !(this.feedDb(each, ways, failed) >= fadeMarginDb)),
      );
    return [...new Set([...antennas.map(({ station }) => station), ...this.feeders])].filter(silences);
  }

  private over(path: EstimatedLoss, from: Transceiver, to: Radio): Served {
    const db = weakerMarginDb(path, from, to, waysOf(to));
    return { from, path, marginDb: from.relayed ? Math.min(db, this.feedDb(from, waysOf(to))) : db };
  }

  private feedDb(relay: Transceiver, ways: Direction, failed?: string): number {
    const { land, transmitters } = this.resolved;
    if (!this.feeds.has(failed)) {
      const working = transmitters.filter(({ station }) => station !== failed);
      this.feeds.set(
        failed,
        feedFinder(working, (hop) => hopMarginDb(land, hop)),
      );
    }
    return this.feeds.get(failed)!(relay, ways);
  }
}

/** The most margin first, and what is not known last. */
export const bestFirst = (served: Served[]): Served[] =>
  served.toSorted(
    (a, b) =>
      Number(Number.isNaN(a.marginDb)) - Number(Number.isNaN(b.marginDb)) || b.marginDb - a.marginDb || 0,
  );
