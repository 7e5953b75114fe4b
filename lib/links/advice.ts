import { Corridor } from '../land/corridor';
import type { Transceiver } from '../land/ends';
import { feedFinder, landFor, tunedTo, type Hop } from '../land/hops';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { listConditions } from '../land/scenarios/cases';
import { marginOf } from '../propagation/prediction';
import { weakerMarginDb } from '../radio/budget';
import { round } from '../text/numbers';
import { lastHop, predictLink, predictLinks } from './links';
import { serverFinder } from './servers';
import { weakestFirst } from './status';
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

/** Tries a link's last hop with other heights and gains, in one scenario. A cable that climbs a mast grows with it. */
function createTrial(resolved: ResolvedPlan, link: LinkResult, { from: sender, to, ways }: Hop) {
  const { land, transmitters } = resolved;
  const isNode = link.to.kind === 'node';
  const fadeMarginDb = resolved.fadeMarginDb + (isNode ? EITHER_END_DB : 0);
  // It may be down in this scenario.
  const from = transmitters.find(({ id }) => id === sender.id);
  const hopDb = marginFinder(land);
  const fedDb = feedFinder(transmitters, hopDb);
  /** The feed of the sender's station, once the sender has changed. */
  const movedFedDb = (moved: Transceiver) =>
    isNode || !moved.relayed
      ? Infinity
      : feedFinder(transmitters.with(transmitters.indexOf(from!), moved), hopDb)(moved, ways);

  /** End to end. A relay that moves changes its own feed too. */
  function marginDb(raised: Raised, heightM: number): number {
    if (!from) return -Infinity;
    const moved = raised === 'receiver' ? from : { ...from, heightM };
    const listener = raised === 'transmitter' ? to : { ...to, heightM };
    return Math.min(movedFedDb(moved), hopDb({ from: moved, to: listener, ways }));
  }

  // A receiver takes whichever transmitter passes, and a higher one may come within reach of another.
  const others = (link.to.kind === 'receiver' ? serverFinder(resolved)(to) : []).filter(
    (other) => other !== from && fedDb(other, ways) >= fadeMarginDb,
  );
  const hearsAnother = (heightM = to.heightM) =>
    others.some((other) => hopDb({ from: other, to: { ...to, heightM }, ways }) >= fadeMarginDb);
  const holds = (raised: Raised, heightM: number) => marginDb(raised, heightM) >= fadeMarginDb;

  /** What more antenna gain makes it pass, if any does. */
  function findGainDb(): number | undefined {
    if (link.status === 'passing') return 0;
    if (!from || !(movedFedDb(from) >= fadeMarginDb)) return undefined;
    const nowDb = link.transmitter === from.id ? marginOf(link) : hopDb({ from, to, ways });
    const tenths = Math.floor(10 * (resolved.fadeMarginDb - nowDb));
    return [0, 1, 2]
      .map((more) => (tenths + more) / 10)
      .find(
        (more) =>
          hopDb({ from: { ...from, gainDbi: from.gainDbi + more }, to, ways }) >= resolved.fadeMarginDb,
      );
  }

  return {
    marginDb,
    holds,
    hearsAnother,
    findGainDb,
    passes: (raised: Raised, heightM: number) =>
      holds(raised, heightM) || hearsAnother(raised === 'transmitter' ? to.heightM : heightM),
  };
}

const byRaised = <T>(value: (raised: Raised) => T) =>
  Object.fromEntries(RAISED.map((raised) => [raised, value(raised)])) as Record<Raised, T>;

/** No mast is advised for a radio that is carried. */
const canRise = ({ from, to }: Hop, raised: Raised): boolean =>
  ({ transmitter: [from], receiver: [to], both: [from, to] })[raised].every(({ carriedDb }) => !carriedDb);

/** The margin at many heights, in the scenario on show. */
export function sweepHeights(
  resolved: ResolvedPlan,
  link: LinkResult,
  hop: Hop,
): LinkExplanation['heightCurves'] {
  const { marginDb } = createTrial(resolved, link, hop);
  return byRaised((raised) =>
    (canRise(hop, raised) ? CURVE_HEIGHTS_M : []).map((heightM) => [heightM, marginDb(raised, heightM)]),
  );
}

/** The same link in one scenario. It has none if no station is left. */
interface Case {
  resolved: ResolvedPlan;
  link?: LinkResult;
}

/** Advice that holds in each case. The first is the one on show. */
function advise(cases: Case[], hop: Hop, stepM: number): Advice {
  if (cases.some(({ link }) => !link || link.noElevation)) return { lowestM: {} };
  const trials = cases.map(({ resolved, link }) => createTrial(resolved, link!, hop));
  const heightsM = listHeightsM(HEIGHT_STEP_M, MAX_ADVISED_M, stepM);

  /** Every height is tried, since ground reflections and antenna patterns can make a higher mast worse. */
  function findLowestM(raised: Raised): number | undefined {
    const needy = raised === 'transmitter' ? trials.filter(({ hearsAnother }) => !hearsAnother()) : trials;
    if (!canRise(hop, raised) || !needy.length) return undefined;
    const passes = (heightM: number) => needy.every((trial) => trial.passes(raised, heightM));
    let at = heightsM.findIndex((heightM) => needy[0].holds(raised, heightM) && passes(heightM));
    while (at > 0 && passes(heightsM[at - 1])) at--;
    return heightsM[at];
  }

  const gainDb = Math.max(...trials.map(({ findGainDb }) => findGainDb() ?? NaN));
  const needsGain = cases.some(({ link }) => link!.status !== 'passing') && !Number.isNaN(gainDb);
  return { gainDb: needsGain ? gainDb : undefined, lowestM: byRaised(findLowestM) };
}

/** The link under the other conditions that advice must hold in. A link between stations is not asked of one that is down. */
function listOtherCases(resolved: ResolvedPlan, link: LinkResult): Case[] {
  if (!resolved.siting.allScenarios || !resolved.stored.scenarios) return [];
  return listConditions(resolved)
    .map((each) => ({ resolved: each, link: predictLink(each, link.to) }))
    .filter((each) => link.to.kind === 'receiver' || (each.link && !each.link.feederOff));
}

function findShortfall(link: LinkResult, others: Case[]): LinkAnswer['shortfall'] {
  const [weakest] = weakestFirst([link, ...others.flatMap((each) => each.link ?? [])]);
  const worst = others.find((each) => !each.link) ?? others.find((each) => each.link === weakest);
  return worst && worst.link?.status !== 'passing'
    ? { scenario: worst.resolved.scenario?.name, link: worst.link }
    : undefined;
}

/** What heights and power would do for a link. It is quick enough to follow a drag, and looks for no relay: `answerLinks` adds that. */
export function adviseLink(resolved: ResolvedPlan, link: LinkResult, stepM = HEIGHT_STEP_M): LinkAnswer {
  const hop = lastHop(resolved, link);
  const others = hop ? listOtherCases(resolved, link) : [];
  return {
    link,
    ...(hop ? advise([{ resolved, link }, ...others], hop, stepM) : { lowestM: {} }),
    ...(others.length > 1 && { inAllScenarios: true, shortfall: findShortfall(link, others) }),
    calibration: tunedTo(resolved, link).calibration,
  };
}

/** The links that most need advice come first. If that must hold in all scenarios, each is ranked by its weakest. */
export function weakestInAll(resolved: ResolvedPlan, links: LinkResult[], feedsLast = true): LinkResult[] {
  if (!resolved.siting.allScenarios || !resolved.stored.scenarios) return weakestFirst(links, feedsLast);
  const keyOf = ({ to }: LinkResult) => JSON.stringify(to);
  const others = listConditions(resolved).flatMap((each) =>
    predictLinks(each).filter(({ feederOff }) => !feederOff),
  );
  const own = new Map(links.map((link) => [keyOf(link), link]));
  return [
    ...new Set(weakestFirst([...links, ...others], feedsLast).flatMap((link) => own.get(keyOf(link)) ?? [])),
  ];
}
