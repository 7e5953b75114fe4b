import { jointOmissions, omissionFinder } from '../analysis/omissions';
import { Derived } from '../cache/derived';
import { distanceM } from '../geo/frame';
import type { End, Radio, Transceiver } from '../land/ends';
import { feedHops, landFor, shareChannel, type Hop } from '../land/hops';
import { predictBetween, requireGround } from '../land/predict';
import type { ResolvedPlan } from '../land/resolve';
import { marginOf } from '../propagation/prediction';
import { neededDbm, waysOf, type Direction } from '../radio/budget';
import { finish, type Steps } from '../threads/checkpoint';
import { listenersByServer } from './servers';
import { statusOf, weakerLeg } from './status';
import type { LinkEnd, LinkResult, LinkStatus } from './types';

/** Along a chain, a sure failure outweighs a doubt. */
const WORST_FIRST: LinkStatus[] = ['failing', 'unknown', 'marginal', 'passing'];
/** Among transmitters, as in `predict`, any answer is better than none. */
const BEST_FIRST: LinkStatus[] = ['passing', 'marginal', 'failing', 'unknown'];

function better(best: LinkResult, next: LinkResult): LinkResult {
  const lead = BEST_FIRST.indexOf(best.status) - BEST_FIRST.indexOf(next.status);
  return lead > 0 || (lead === 0 && marginOf(next) > marginOf(best)) ? next : best;
}

/** What is heard of a transmitter that is off. */
const SILENCE = {
  treesCrossed: 0,
  forestM: 0,
  pathLossDb: Infinity,
  receivedDbm: -Infinity,
  receivedLowDbm: -Infinity,
  receivedHighDbm: -Infinity,
  marginDb: -Infinity,
  extrapolated: false,
};

/** The ways that a relay's feed must carry: all that any receiver has. */
export const feedWays = ({ receiver, receivers, routes }: ResolvedPlan): Direction =>
  [...receivers, ...routes.map(({ gear }) => gear)].reduce<Direction>(
    (ways, each) => (ways === waysOf(each) ? ways : 'both'),
    waysOf(receiver),
  );

function isDoubtful(link: LinkResult): boolean {
  const { receivedLowDbm, sensitivityDbm } = weakerLeg(link);
  return link.doubtfulFeed ?? receivedLowDbm < sensitivityDbm;
}

/**
 * Gives a plan's links, one at a time. The plan must show a transmitter.
 * @throws InputError if a shown transmitter lacks the terrain it needs.
 */
export function linkPredictor(resolved: ResolvedPlan) {
  const { land, transmitters: shown, hidden, receivers, fadeMarginDb } = resolved;
  requireGround(resolved);
  const omissionFinders = new Derived<typeof land, ReturnType<typeof omissionFinder>>();
  function describe(from: End & Partial<Transceiver>, to: Radio, ways: Direction, switchedOff?: boolean) {
    const tuned = landFor(land, from);
    return {
      from: from.position,
      heightM: to.heightM,
      sensitivityDbm: neededDbm(to),
      ways,
      ...(from.backhaulMHz && { backhaulMHz: from.backhaulMHz }),
      leftOut: omissionFinders.get(tuned, undefined, () => omissionFinder(tuned))(from, to, switchedOff),
    };
  }
  const named = (id?: string) => shown.find((each) => each.id === id);
  const feeds = new Map<string, LinkResult>();

  function linkOver(hop: Hop, to: LinkEnd): LinkResult {
    const { from, ways } = hop;
    const heard = predictBetween(resolved, hop);
    const link: LinkResult = {
      ...heard,
      to,
      ...describe(from, hop.to, ways),
      ...(ways === 'back' && { sensitivityDbm: neededDbm(from) }),
      status: statusOf(marginOf(heard), fadeMarginDb),
    };
    // Two nodes hear each other or not, whatever feeds them.
    if (to.kind === 'node' || !from.relayed) return link;
    const feed = stationFeed(from, ways);
    link.leftOut = jointOmissions([feed.leftOut, link.leftOut]);
    if (isDoubtful(feed)) link.doubtfulFeed = true;
    return WORST_FIRST.indexOf(feed.status) < WORST_FIRST.indexOf(link.status)
      ? {
          ...link,
          status: feed.status,
          limitedBy: feed.limitedBy ?? from.id,
          ...(feed.feederOff && { feederOff: true }),
        }
      : link;
  }

  /** For an antenna that takes a feed. */
  function antennaFeed(relay: Transceiver, ways: Direction): LinkResult {
    const [to, { id }]: [LinkEnd, { id: string }] = [{ kind: 'relay', id: relay.id }, relay.fedBy!];
    const hops = hidden.includes(relay) ? [] : feedHops(shown, relay, ways);
    if (hops.length) return hops.map((hop) => linkOver(hop, to)).reduce(better);
    const { position } = relay;
    const from = [...shown, ...hidden].find((each) => each.id === id) ?? relay;
    const where = { position, transmitter: id, distanceM: distanceM(from.position, position) };
    return {
      ...where,
      ...SILENCE,
      to,
      ...describe(from, relay, ways, true),
      status: 'failing',
      ...(hidden.includes(from) && { feederOff: true }),
    };
  }

  /** A relay is as good as the best of its feeds. */
  function stationFeed({ station }: Transceiver, ways: Direction): LinkResult {
    const key = `${ways} ${station}`;
    if (!feeds.has(key)) {
      const fed = [...shown, ...hidden].filter((each) => each.station === station && each.fedBy);
      feeds.set(key, fed.map((each) => antennaFeed(each, ways)).reduce(better));
    }
    return feeds.get(key)!;
  }

  const listedWays = feedWays(resolved);
  /** Nothing, unless it takes a feed. */
  const feedOf = (relay: Transceiver): LinkResult | undefined =>
    relay.fedBy && antennaFeed(relay, listedWays);

  /** Each one's best link. It takes one transmitter at a time, so that the forest is sorted around each only once. */
  function* linksTo(listeners: Radio[]): Steps<LinkResult[]> {
    const best: LinkResult[] = [];
    for (const [from, indices] of yield* listenersByServer(resolved, listeners))
      for (const i of indices) {
        const to = listeners[i];
        const link = linkOver({ from, to, ways: waysOf(to) }, { kind: 'receiver', id: to.id });
        best[i] = best[i] ? better(best[i], link) : link;
        yield;
      }
    return best;
  }

  /** Two nodes need both ways. */
  const linkBetween = (from: Transceiver, to: Transceiver): LinkResult =>
    linkOver({ from, to, ways: 'both' }, { kind: 'node', id: to.id, from: from.id });

  /** Nothing if the plan has no such link. */
  function find(to: LinkEnd): LinkResult | undefined {
    if (to.kind === 'receiver') return finish(linksTo(receivers.filter(({ id }) => id === to.id))).at(0);
    const node = named(to.id);
    if (to.kind !== 'node') return node && feedOf(node);
    const sender = named(to.from);
    return node && sender && shareChannel(sender, node) ? linkBetween(sender, node) : undefined;
  }

  return { linksTo, linkBetween, feedOf, find };
}

/** A link's last hop. Nothing if its feed is off. */
export function lastHop({ transmitters, receivers }: ResolvedPlan, link: LinkResult): Hop | undefined {
  const from = transmitters.find(({ id }) => id === link.transmitter);
  const to = (link.to.kind === 'receiver' ? receivers : transmitters).find(({ id }) => id === link.to.id);
  return from && to && link.pathLossDb !== Infinity ? { from, to, ways: link.ways } : undefined;
}

/**
 * The link to one end. Nothing if the plan has no such link.
 * @throws InputError as `predictLinks` does.
 */
export const predictLink = (resolved: ResolvedPlan, to: LinkEnd): LinkResult | undefined =>
  resolved.transmitters.length ? linkPredictor(resolved).find(to) : undefined;

/**
 * Each receiver's link, from the transmitter with the best status end to end and then the most
 * margin; then each shown relay's feed. A relay whose feeder is hidden receives −Infinity dBm.
 * @throws InputError if a shown transmitter lacks the terrain it needs.
 */
export const predictLinks = (resolved: ResolvedPlan): LinkResult[] => finish(traceLinks(resolved));

/** The same, in steps. */
export function* traceLinks(resolved: ResolvedPlan): Steps<LinkResult[]> {
  const { transmitters, receivers } = resolved;
  if (!transmitters.length || (!receivers.length && transmitters.every(({ fedBy }) => fedBy === undefined)))
    return [];
  const { linksTo, feedOf } = linkPredictor(resolved);
  return [...(yield* linksTo(receivers)), ...transmitters.flatMap((relay) => feedOf(relay) ?? [])];
}
