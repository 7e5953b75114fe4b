import { treeAt, type Tree } from '../forest/tree-set';
import type { Position } from '../geo/frame';
import { requireTransmitter } from '../plan/plan';
import { marginOf, type Prediction, type Reception } from '../propagation/prediction';
import { computeBudget, neededDbm, reversed, waysOf, type Attenuation } from '../radio/budget';
import { refuse } from '../text/message';
import type { End, Radio, Transceiver } from './ends';
import { tunedTo, type Hop } from './hops';
import type { Land } from './land';
import { rangeBetween } from './range';
import { listenerAt, serving, type ResolvedPlan } from './resolve';
import { Tracer } from './tracer';

/** What two radios hear of each other. */
export function predictBetween(given: ResolvedPlan, { from, to, ways }: Hop): Prediction {
  const resolved = tunedTo(given, from);
  const path = resolved.land.loss(from, to);
  const reachDb = rangeBetween(resolved)(path, from, to);
  function receive(way: Attenuation, sender: Radio, listener: Radio): Reception {
    const { receivedDbm, marginDb } = computeBudget(way, sender, listener);
    const [receivedLowDbm, receivedHighDbm] = [receivedDbm - reachDb, receivedDbm + reachDb];
    return { pathLossDb: way.lossDb, receivedDbm, receivedLowDbm, receivedHighDbm, marginDb };
  }
  const back = ways === 'out' ? undefined : receive(reversed(path), to, from);
  const known = !Number.isNaN(path.lossDb);
  return {
    position: to.position,
    transmitter: from.id,
    distanceM: path.distanceM,
    treesCrossed: path.treesCrossed,
    forestM: path.forestM,
    ...(resolved.land.standsAs === 'cover' && { restsOn: { ...path.restsOn } }),
    ...(path.seaM ? { seaM: path.seaM } : {}),
    ...(ways === 'back' ? back! : receive(path, from, to)),
    ...(back && { back: { ...back, sensitivityDbm: neededDbm(from) } }),
    extrapolated: known && path.extrapolated !== 0,
    ...(!known && { noElevation: true }),
  };
}

/** @throws InputError if a transmitter on show lacks the terrain that it needs. */
export function requireGround({ land, transmitters, receiver }: ResolvedPlan): void {
  for (const transmitter of transmitters) land.setup(transmitter, receiver.heightM);
}

/**
 * The signal at each place, from the transmitter on show that is strongest in the plan's direction. A place without a height has the receiver's.
 * @throws InputError if the plan has no transmitter, a transmitter lacks the terrain it needs, or a position is out of range.
 */
export function predictAt(
  resolved: ResolvedPlan,
  places: { position: Position; heightM?: number }[],
): Prediction[] {
  requireTransmitter(resolved.plan);
  requireGround(resolved);
  const { receiver, direction } = resolved;
  const [listeners, ways] = [places.map((place) => listenerAt(receiver, place)), waysOf(receiver)];
  const heardFrom = (from: Transceiver) =>
    listeners.map((to) => predictBetween(resolved, { from, to, ways }));
  const stronger = (best: Prediction, next: Prediction): Prediction =>
    marginOf(next, direction) > marginOf(best, direction) || (best.noElevation && !next.noElevation)
      ? next
      : best;
  const [first, ...others] = serving(resolved.transmitters);
  if (!first) refuse('Every transmitter on show is a backhaul. Add one that serves the receiver.');
  return others.reduce(
    (best, from) => heardFrom(from).map((next, i) => stronger(best[i], next)),
    heardFrom(first),
  );
}

/** The trees that the ray between two antennas crosses. */
export function crossedTrees(land: Land, from: End, to: End): Tree[] {
  const { chunks, forest } = land.scene;
  const trees: Tree[] = [];
  new Tracer(land.setup(from, to.heightM), forest).aim(land.locate(to.position), true, (block, tree) =>
    trees.push(treeAt({ chunks: [chunks[block]] }, tree)!),
  );
  return trees;
}
