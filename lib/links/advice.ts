import { Corridor } from '../land/corridor';
import type { Listener, Sender, Transceiver } from '../land/ends';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { computeBudget } from '../radio/budget';
import { round } from '../text/numbers';
import { hopMarginDb, weakestFeedDb, type Hop } from './hop';
import { lastHop } from './links';
import {
  HEIGHT_STEP_M,
  MAX_ADVISED_M,
  RAISED,
  type Advice,
  type LinkAnswer,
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

/** Gives the margin between two radios at any heights, as long as they stay where these two stand. */
function marginFinder(land: Land, usual: Hop): (from: Sender, to: Listener) => number {
  const corridor = new Corridor(land, usual.from, usual.to);
  return (from, to) => computeBudget(corridor.loss(from.heightM, to.heightM), from, to).marginDb;
}

/** Tries a link's last hop with other heights and powers. */
export function createAdviser(
  { land, transmitters, fadeMarginDb }: ResolvedPlan,
  link: LinkResult,
  hop: Hop,
) {
  const { from, to } = hop;
  const hopDb = marginFinder(land, hop);
  const fedDb = (station: Transceiver) =>
    weakestFeedDb(transmitters, station, (feeder, relay) => hopMarginDb(land, feeder, relay));
  const relayed = link.to.kind !== 'node' && from.fedBy !== undefined;
  let ownFeedDb: ReturnType<typeof marginFinder> | undefined;
  /** `fedDb` for the sender at another height. */
  const movedFedDb = (sender: Transceiver) =>
    weakestFeedDb(transmitters, sender, (feeder, relay) => {
      if (relay !== sender) return hopMarginDb(land, feeder, relay);
      ownFeedDb ??= marginFinder(land, { from: feeder, to: from });
      return ownFeedDb(feeder, sender);
    });

  /** End to end. A relay that moves changes its own feed too. */
  function marginDb(raised: Raised, heightM: number): number {
    const sender = raised === 'receiver' ? from : { ...from, heightM };
    const listener = raised === 'transmitter' ? to : { ...to, heightM };
    return Math.min(relayed ? movedFedDb(sender) : Infinity, hopDb(sender, listener));
  }

  // A receiver takes whichever transmitter passes, and a higher one may come within reach of another.
  const others = (link.to.kind === 'receiver' ? transmitters : [])
    .filter((other) => other !== from && fedDb(other) >= fadeMarginDb)
    .map((other) => ({ other, otherDb: marginFinder(land, { from: other, to }) }));
  const hearsAnother = (heightM: number) =>
    others.some(({ other, otherDb }) => otherDb(other, { ...to, heightM }) >= fadeMarginDb);

  /** Every height is tried, since ground reflections and antenna patterns can make a higher mast worse. */
  function findLowestM(raised: Raised, stepM: number): number | undefined {
    const heightsM = listHeightsM(HEIGHT_STEP_M, MAX_ADVISED_M, stepM);
    let at = heightsM.findIndex((heightM) => marginDb(raised, heightM) >= fadeMarginDb);
    if (raised === 'transmitter') return at < 0 || hearsAnother(to.heightM) ? undefined : heightsM[at];
    while (at > 0 && hearsAnother(heightsM[at - 1])) at--;
    return heightsM[at];
  }

  function findGainDb(): number | undefined {
    if (link.status === 'passing' || (relayed && !(fedDb(from) >= fadeMarginDb))) return undefined;
    const tenths = Math.floor(10 * (fadeMarginDb - link.marginDb));
    return [0, 1, 2]
      .map((more) => (tenths + more) / 10)
      .find((more) => hopDb({ ...from, powerDbm: from.powerDbm + more }, to) >= fadeMarginDb);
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

/** What heights and power would do for a link. It is quick enough to follow a drag, and looks for no relay: `answerLinks` adds that. */
export function adviseLink(resolved: ResolvedPlan, link: LinkResult, stepM?: number): LinkAnswer {
  const hop = lastHop(resolved, link);
  const advice = hop ? createAdviser(resolved, link, hop).advise(stepM) : { lowestM: {} };
  return { link, ...advice, calibration: resolved.calibration };
}
