import { jointOmissions, omissionFinder } from '../analysis/omissions';
import { distanceM } from '../geo/frame';
import type { End, Listener, Transceiver } from '../land/ends';
import { predictBetween, requireGround } from '../land/predict';
import type { ResolvedPlan } from '../land/resolve';
import { linkStatus, silence, type Hop } from './hop';
import type { LinkEnd, LinkResult, LinkStatus } from './types';

/** Along a chain, a sure failure outweighs a doubt. */
const WORST_FIRST: LinkStatus[] = ['failing', 'unknown', 'marginal', 'passing'];
/** Among transmitters, as in `predict`, any answer is better than none. */
const BEST_FIRST: LinkStatus[] = ['passing', 'marginal', 'failing', 'unknown'];

function better(best: LinkResult, next: LinkResult): LinkResult {
  const lead = BEST_FIRST.indexOf(best.status) - BEST_FIRST.indexOf(next.status);
  return lead > 0 || (lead === 0 && next.receivedDbm > best.receivedDbm) ? next : best;
}

/**
 * A plan's links. The plan must show a transmitter.
 * @throws InputError if a shown transmitter lacks the terrain it needs.
 */
export function createNetwork(resolved: ResolvedPlan) {
  const { transmitters: shown, hidden, receivers, fadeMarginDb } = resolved;
  requireGround(resolved);
  const findOmissions = omissionFinder(resolved.land);
  const describe = (from: End, to: Listener, switchedOff?: boolean) => ({
    from: from.position,
    heightM: to.heightM,
    sensitivityDbm: to.sensitivityDbm,
    leftOut: findOmissions(from, to, switchedOff),
  });
  const named = (id?: string) => shown.find((each) => each.id === id);
  const feeds = new Map<Transceiver, LinkResult>();

  function linkOver(hop: Hop, to: LinkEnd): LinkResult {
    const heard = predictBetween(resolved, hop.from, hop.to);
    const link = {
      ...heard,
      to,
      ...describe(hop.from, hop.to),
      status: linkStatus(fadeMarginDb, heard),
    };
    // Two nodes hear each other or not, whatever feeds them.
    const feed = to.kind === 'node' ? undefined : feedOf(hop.from);
    if (feed) link.leftOut = jointOmissions([feed.leftOut, link.leftOut]);
    return feed && WORST_FIRST.indexOf(feed.status) < WORST_FIRST.indexOf(link.status)
      ? { ...link, status: feed.status, limitedBy: feed.limitedBy ?? hop.from.id }
      : link;
  }

  /** Nothing, unless it is a relay. */
  function feedOf(relay: Transceiver): LinkResult | undefined {
    if (relay.fedBy === undefined || feeds.has(relay)) return feeds.get(relay);
    const feeder = named(relay.fedBy);
    const to: LinkEnd = { kind: 'relay', id: relay.id };
    const { position } = relay;
    const from = feeder ?? hidden.find(({ id }) => id === relay.fedBy) ?? relay;
    // This stands if the feeder is off, and is what a ring of relays finds on coming round.
    feeds.set(relay, {
      ...silence(relay.fedBy, position, distanceM(from.position, position)),
      to,
      ...describe(from, relay, true),
      status: 'failing',
    });
    if (feeder) feeds.set(relay, linkOver({ from: feeder, to: relay }, to));
    return feeds.get(relay);
  }

  /** Each one's best link. It takes one transmitter at a time, so that the forest is sorted around each only once. */
  function linksTo(listeners: Listener[]): LinkResult[] {
    const [first, ...others] = shown;
    const linksFrom = (from: Transceiver) =>
      listeners.map((to) => linkOver({ from, to }, { kind: 'receiver', id: to.id }));
    return others.reduce(
      (best, from) => linksFrom(from).map((next, i) => better(best[i], next)),
      linksFrom(first),
    );
  }

  const linkBetween = (from: Transceiver, to: Transceiver): LinkResult =>
    linkOver({ from, to }, { kind: 'node', id: to.id, from: from.id });

  /** Nothing if the plan has no such link. */
  function find(to: LinkEnd): LinkResult | undefined {
    if (to.kind === 'receiver') return linksTo(receivers.filter(({ id }) => id === to.id)).at(0);
    const [node, sender] = [named(to.id), to.kind === 'node' && named(to.from)];
    return node && (sender === false ? feedOf(node) : sender && linkBetween(sender, node));
  }

  return { linksTo, linkBetween, feedOf, find };
}

/** A link's last hop. Nothing if its transmitter is hidden. */
export function lastHop({ transmitters, receivers }: ResolvedPlan, link: LinkResult): Hop | undefined {
  const from = transmitters.find(({ id }) => id === link.transmitter);
  const to = (link.to.kind === 'receiver' ? receivers : transmitters).find(({ id }) => id === link.to.id);
  return from && to && { from, to };
}

/**
 * The link to one end. Nothing if the plan has no such link.
 * @throws InputError as `predictLinks` does.
 */
export const predictLink = (resolved: ResolvedPlan, to: LinkEnd): LinkResult | undefined =>
  resolved.transmitters.length ? createNetwork(resolved).find(to) : undefined;

/**
 * Each receiver's link, from the transmitter with the best status end to end and then the strongest
 * signal; then each shown relay's feed. A relay whose feeder is hidden receives −Infinity dBm.
 * @throws InputError if a shown transmitter lacks the terrain it needs.
 */
export function predictLinks(resolved: ResolvedPlan): LinkResult[] {
  const { transmitters, receivers } = resolved;
  if (!transmitters.length || (!receivers.length && transmitters.every(({ fedBy }) => fedBy === undefined)))
    return [];
  const { linksTo, feedOf } = createNetwork(resolved);
  return [...linksTo(receivers), ...transmitters.flatMap((relay) => feedOf(relay) ?? [])];
}
