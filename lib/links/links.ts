import { omissionFinder } from '../analysis/omissions';
import { distanceM, type Position } from '../geo/frame';
import { shownTransmitters, type Plan, type Receiver, type Transmitter } from '../plan/plan';
import type { Prediction } from '../propagation/prediction';
import { buildScene } from '../propagation/scene';
import { createSetup } from '../propagation/transmitter-setup';
import { towards } from './corridor';
import { linkStatus, listener, predictHop, silence, type Hop } from './hop';
import type { LinkEnd, LinkResult, LinkStatus } from './types';

/** Along a chain, a sure failure outweighs a doubt. */
const WORST_FIRST: LinkStatus[] = ['failing', 'unknown', 'marginal', 'passing'];
/** Among transmitters, as in `predict`, any answer is better than none. */
const BEST_FIRST: LinkStatus[] = ['passing', 'marginal', 'failing', 'unknown'];

function better(best: LinkResult, next: LinkResult): LinkResult {
  const lead = BEST_FIRST.indexOf(best.status) - BEST_FIRST.indexOf(next.status);
  return lead > 0 || (lead === 0 && next.receivedDbm > best.receivedDbm) ? next : best;
}

/** A plan's links. The plan must show a transmitter. */
export function createNetwork(plan: Plan) {
  const shown = shownTransmitters(plan);
  const hear = cachedHopPredictor(plan);
  // One transmitter at a time, so that the forest is sorted around each only once.
  for (const from of shown)
    for (const receiver of plan.receivers) hear({ from, to: listener(plan, receiver) });
  const findOmissions = omissionFinder(plan);
  const describe = (from: Position, { position, heightM, sensitivityDbm }: Hop['to']) => ({
    from,
    heightM,
    sensitivityDbm: sensitivityDbm ?? plan.receiver.sensitivityDbm,
    leftOut: findOmissions(from, position),
  });
  const feeds = new Map<Transmitter, LinkResult>();

  function linkOver(hop: Hop, to: LinkEnd): LinkResult {
    const heard = hear(hop);
    const link = { ...heard, to, ...describe(hop.from.position, hop.to), status: linkStatus(plan, heard) };
    // Two nodes hear each other or not, whatever feeds them.
    const feed = to.kind === 'node' ? undefined : feedOf(hop.from);
    if (feed?.leftOut.includes('forest') && !link.leftOut.includes('forest')) link.leftOut.unshift('forest');
    return feed && WORST_FIRST.indexOf(feed.status) < WORST_FIRST.indexOf(link.status)
      ? { ...link, status: feed.status, limitedBy: feed.limitedBy ?? hop.from.id }
      : link;
  }

  /** Nothing, unless it is a relay. */
  function feedOf(relay: Transmitter): LinkResult | undefined {
    if (relay.fedBy === undefined || feeds.has(relay)) return feeds.get(relay);
    const feeder = plan.transmitters.find(({ id }) => id === relay.fedBy);
    const to: LinkEnd = { kind: 'relay', id: relay.id };
    const { position } = relay;
    const from = feeder?.position ?? position;
    // This stands if the feeder is off, and is what a ring of relays finds on coming round.
    feeds.set(relay, {
      ...silence(relay.fedBy, position, distanceM(from, position)),
      to,
      ...describe(from, relay),
      status: 'failing',
    });
    if (feeder && !feeder.hidden) feeds.set(relay, linkOver({ from: feeder, to: relay }, to));
    return feeds.get(relay);
  }

  const linkTo = (receiver: Receiver): LinkResult =>
    shown
      .map((from) => linkOver({ from, to: listener(plan, receiver) }, { kind: 'receiver', id: receiver.id }))
      .reduce(better);

  const linkBetween = (from: Transmitter, to: Transmitter): LinkResult =>
    linkOver({ from, to }, { kind: 'node', id: to.id, from: from.id });

  /** The link to an end, and its last hop. Nothing if the plan has no such link, or its transmitter is hidden. */
  function find(to: LinkEnd): { link: LinkResult; hop: Hop } | undefined {
    const named = (id?: string) => shown.find((each) => each.id === id);
    const receiver = to.kind === 'receiver' ? plan.receivers.find(({ id }) => id === to.id) : undefined;
    const node = to.kind === 'receiver' ? undefined : named(to.id);
    const sender = to.kind === 'node' && named(to.from);
    const link = receiver
      ? linkTo(receiver)
      : node && (to.kind === 'relay' ? feedOf(node) : sender && linkBetween(sender, node));
    const from = link && named(link.transmitter);
    return link && from
      ? { link, hop: { from, to: receiver ? listener(plan, receiver) : node! } }
      : undefined;
  }

  return { linkTo, linkBetween, feedOf, find };
}

export type Network = ReturnType<typeof createNetwork>;

const keyOf = (data: unknown): string => JSON.stringify(data, (_, value) => value?.bulkId ?? value);

/** The hops of the latest plan, by transmitter and then listener, so that a drag computes only those that moved. */
let latest = { sceneKey: '', hops: new Map<string, Map<string, Prediction>>() };

/** Sorting the forest around a transmitter costs about as much as this many passes over it. */
const PASSES_PER_SORT = 4;

function cachedHopPredictor(plan: Plan): (hop: Hop) => Prediction {
  const scene = buildScene(plan);
  const sceneKey = keyOf([scene.frame.origin, scene.forest, plan.canopyMap, plan.receiver, plan.spreadDb]);
  const before = latest.sceneKey === sceneKey ? latest.hops : undefined;
  const { hops } = (latest = { sceneKey, hops: new Map<string, Map<string, Prediction>>() });
  const keys = new Map(
    shownTransmitters(plan).map((from) => [from, keyOf([from.id, createSetup(plan, from, scene.frame)])]),
  );
  for (const key of keys.values()) hops.set(key, new Map());
  const passes = new Map<Transmitter, number>();
  function compute(hop: Hop): Prediction {
    const made = passes.get(hop.from) ?? 0;
    passes.set(hop.from, made + 1);
    return predictHop(plan, made < PASSES_PER_SORT ? scene : towards(plan, scene, hop), hop);
  }
  return (hop) => {
    const [fromKey, toKey] = [keys.get(hop.from)!, JSON.stringify(hop.to)];
    const heard = hops.get(fromKey)!.get(toKey) ?? before?.get(fromKey)?.get(toKey) ?? compute(hop);
    hops.get(fromKey)!.set(toKey, heard);
    return heard;
  };
}

/**
 * Each receiver's link, from the transmitter with the best status end to end and then the strongest
 * signal; then each shown relay's feed. A relay whose feeder is hidden receives −Infinity dBm.
 * @throws InputError if a shown transmitter lacks the terrain it needs.
 */
export function predictLinks(plan: Plan): LinkResult[] {
  const shown = shownTransmitters(plan);
  if (!shown.length || (!plan.receivers.length && shown.every(({ fedBy }) => fedBy === undefined))) return [];
  const { linkTo, feedOf } = createNetwork(plan);
  return [...plan.receivers.map(linkTo), ...shown.flatMap((relay) => feedOf(relay) ?? [])];
}
