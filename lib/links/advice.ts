import { Corridor } from '../land/corridor';
import type { Radio, Transceiver } from '../land/ends';
import { feedFinder, landFor, tunedTo, type Hop } from '../land/hops';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { marginOf } from '../propagation/prediction';
import { weakerMarginDb } from '../radio/budget';
import { round } from '../text/numbers';
import { lastHop } from './links';
import { serverFinder } from './servers';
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

/** A path traced from its other end may differ by rounding, and advice for two nodes must hold from either. */
export const EITHER_END_DB = 0.02;

/** Gives the margins of hops with their radios at any heights, as long as they stay where they stand. */
function marginFinder(land: Land): (hop: Hop) => number {
  const corridors = new Map<string, Corridor>();
  return ({ from, to, ways }) => {
    const key = `${from.backhaulMHz} ${from.position} ${to.position}`;
    if (!corridors.has(key)) corridors.set(key, new Corridor(landFor(land, from), from, to));
    return weakerMarginDb(corridors.get(key)!.loss(from.heightM, to.heightM), from, to, ways);
  };
}

/** Tries a link's last hop with other heights and gains. A cable that climbs a mast grows with it. */
export function createAdviser(resolved: ResolvedPlan, link: LinkResult, hop: Hop) {
  const { land, transmitters } = resolved;
  const { from, to, ways } = hop;
  const isNode = link.to.kind === 'node';
  const fadeMarginDb = resolved.fadeMarginDb + (isNode ? EITHER_END_DB : 0);
  const hopDb = marginFinder(land);
  const fedDb = feedFinder(transmitters, hopDb);
  /** The feed of the sender's station, once the sender has changed. */
  const movedFedDb = (sender: Transceiver) =>
    isNode || !from.relayed
      ? Infinity
      : feedFinder(transmitters.with(transmitters.indexOf(from), sender), hopDb)(sender, ways);

  /** End to end. A relay that moves changes its own feed too. */
  function marginDb(raised: Raised, heightM: number): number {
    const sender = raised === 'receiver' ? from : { ...from, heightM };
    const listener = raised === 'transmitter' ? to : { ...to, heightM };
    return Math.min(movedFedDb(sender), hopDb({ from: sender, to: listener, ways }));
  }

  // A receiver takes whichever transmitter passes, and a higher one may come within reach of another.
  const others = (link.to.kind === 'receiver' ? serverFinder(resolved)(to) : []).filter(
    (other) => other !== from && fedDb(other, ways) >= fadeMarginDb,
  );
  const hearsAnother = (heightM: number) =>
    others.some((other) => hopDb({ from: other, to: { ...to, heightM }, ways }) >= fadeMarginDb);

  /** No mast is advised for a radio that is carried. */
  const moving: Record<Raised, Radio[]> = { transmitter: [from], receiver: [to], both: [from, to] };
  const canRise = (raised: Raised) => moving[raised].every(({ carriedDb }) => !carriedDb);

  /** Every height is tried, since ground reflections and antenna patterns can make a higher mast worse. */
  function findLowestM(raised: Raised, stepM: number): number | undefined {
    if (!canRise(raised)) return undefined;
    const heightsM = listHeightsM(HEIGHT_STEP_M, MAX_ADVISED_M, stepM);
    let at = heightsM.findIndex((heightM) => marginDb(raised, heightM) >= fadeMarginDb);
    if (raised === 'transmitter') return at < 0 || hearsAnother(to.heightM) ? undefined : heightsM[at];
    while (at > 0 && hearsAnother(heightsM[at - 1])) at--;
    return heightsM[at];
  }

  function findGainDb(): number | undefined {
    if (link.status === 'passing' || !(movedFedDb(from) >= fadeMarginDb)) return undefined;
    const tenths = Math.floor(10 * (resolved.fadeMarginDb - marginOf(link)));
    return [0, 1, 2]
      .map((more) => (tenths + more) / 10)
      .find(
        (more) => hopDb({ ...hop, from: { ...from, gainDbi: from.gainDbi + more } }) >= resolved.fadeMarginDb,
      );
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
      byRaised((raised) =>
        (canRise(raised) ? CURVE_HEIGHTS_M : []).map((heightM) => [heightM, marginDb(raised, heightM)]),
      ),
  };
}

/** What heights and power would do for a link. It is quick enough to follow a drag, and looks for no relay: `answerLinks` adds that. */
export function adviseLink(resolved: ResolvedPlan, link: LinkResult, stepM?: number): LinkAnswer {
  const hop = lastHop(resolved, link);
  const advice = hop ? createAdviser(resolved, link, hop).advise(stepM) : { lowestM: {} };
  return { link, ...advice, calibration: tunedTo(resolved, link).calibration };
}
