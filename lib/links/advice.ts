import { shownTransmitters, type Plan, type Transmitter } from '../plan/plan';
import { buildScene } from '../propagation/scene';
import { round } from '../text/numbers';
import { narrowed } from './corridor';
import { predictHop, weakestFeedDb, type Hop } from './hop';
import type { Network } from './links';
import {
  HEIGHT_STEP_M,
  MAX_ADVISED_M,
  RAISED,
  type Advice,
  type LinkExplanation,
  type LinkResult,
  type Raised,
} from './types';

const CURVE_HEIGHTS_M = [0.5, 1, ...Array.from({ length: MAX_ADVISED_M / 2 }, (_, i) => 2 * (i + 1))];

/** Every multiple of a step from `fromM` to `toM`. */
export function listHeightsM(fromM: number, toM: number, stepM: number): number[] {
  const first = Math.ceil(fromM / stepM - 1e-9);
  return Array.from({ length: Math.floor(toM / stepM + 1e-9) - first + 1 }, (_, i) =>
    round((first + i) * stepM, 4),
  );
}

/** Tries a link's last hop with other heights and powers. */
export function createAdviser(plan: Plan, { feedOf }: Network, link: LinkResult, hop: Hop) {
  const { from, to } = hop;
  const whole = buildScene(plan);
  /** The margin of a hop between two fixed places, however its radios change. */
  function marginFinder(usual: Hop): (changed: Hop) => number {
    const scene = narrowed(plan, whole, usual);
    return (changed) => predictHop(plan, scene, changed, false).marginDb;
  }
  const hopDb = marginFinder(hop);
  const fedDb = (station: Transmitter) => weakestFeedDb(plan, station, (_, relay) => feedOf(relay)!.marginDb);
  const relayed = link.to.kind !== 'node' && from.fedBy !== undefined;
  let ownFeedDb: ReturnType<typeof marginFinder> | undefined;
  /** `fedDb` for the sender at another height. */
  const movedFedDb = (sender: Transmitter) =>
    weakestFeedDb(plan, sender, (feeder, relay) => {
      if (relay !== sender) return feedOf(relay)!.marginDb;
      ownFeedDb ??= marginFinder({ from: feeder, to: from });
      return ownFeedDb({ from: feeder, to: sender });
    });

  const known = new Map<string, number>();
  /** End to end. A relay that moves changes its own feed too. */
  function marginDb(raised: Raised, heightM: number): number {
    const key = `${raised} ${heightM}`;
    if (!known.has(key)) {
      const sender = raised === 'receiver' ? from : { ...from, heightM };
      const beforeDb = relayed ? movedFedDb(sender) : Infinity;
      const listener = raised === 'transmitter' ? to : { ...to, heightM };
      known.set(key, Math.min(beforeDb, hopDb({ from: sender, to: listener })));
    }
    return known.get(key)!;
  }

  // A receiver takes whichever transmitter passes, and a higher one may come within reach of another.
  const others = (link.to.kind === 'receiver' ? shownTransmitters(plan) : [])
    .filter((other) => other !== from && fedDb(other) >= plan.fadeMarginDb)
    .map((other) => ({ other, finder: undefined as ReturnType<typeof marginFinder> | undefined }));
  const hearsAnother = (heightM: number) =>
    others.some((each) => {
      each.finder ??= marginFinder({ from: each.other, to });
      return each.finder({ from: each.other, to: { ...to, heightM } }) >= plan.fadeMarginDb;
    });

  /** Every height is tried, since ground reflections and antenna patterns can make a higher mast worse. */
  function findLowestM(raised: Raised, stepM: number): number | undefined {
    const heightsM = listHeightsM(HEIGHT_STEP_M, MAX_ADVISED_M, stepM);
    let at = heightsM.findIndex((heightM) => marginDb(raised, heightM) >= plan.fadeMarginDb);
    if (raised === 'transmitter') return at < 0 || hearsAnother(to.heightM) ? undefined : heightsM[at];
    while (at > 0 && hearsAnother(heightsM[at - 1])) at--;
    return heightsM[at];
  }

  function findGainDb(): number | undefined {
    if (link.status === 'passing' || (relayed && !(fedDb(from) >= plan.fadeMarginDb))) return undefined;
    const tenths = Math.floor(10 * (plan.fadeMarginDb - link.marginDb));
    return [0, 1, 2]
      .map((more) => (tenths + more) / 10)
      .find((more) => hopDb({ from: { ...from, powerDbm: from.powerDbm + more }, to }) >= plan.fadeMarginDb);
  }

  const byRaised = <T>(value: (raised: Raised) => T) =>
    Object.fromEntries(RAISED.map((raised) => [raised, value(raised)])) as Record<Raised, T>;

  return {
    /** Heights are multiples of `stepM`. */
    advise: (stepM = HEIGHT_STEP_M): Advice =>
      link.noElevation
        ? { lowestM: {} }
        : { gainDb: findGainDb(), lowestM: byRaised((raised) => findLowestM(raised, stepM)) },
    sweep: (): LinkExplanation['heightCurves'] =>
      byRaised((raised) => CURVE_HEIGHTS_M.map((heightM) => [heightM, marginDb(raised, heightM)])),
  };
}
