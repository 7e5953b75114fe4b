import { treeAt, type Tree } from '../forest/tree-set';
import type { Position } from '../geo/frame';
import { requireTransmitter } from '../plan/plan';
import type { Prediction } from '../propagation/prediction';
import { computeBudget } from '../radio/budget';
import type { End, Listener, Sender } from './ends';
import type { Land } from './land';
import { rangeReach } from './range';
import { listenerAt, type ResolvedPlan } from './resolve';
import { Tracer } from './tracer';

/** What one radio hears of another. */
export function predictBetween(resolved: ResolvedPlan, from: Sender, to: Listener): Prediction {
  const path = resolved.land.loss(from, to);
  const { receivedDbm, marginDb } = computeBudget(path, from, to);
  const reachDb = rangeReach(resolved)(path.treesDb, path.hillsDb);
  const known = !Number.isNaN(path.lossDb);
  return {
    position: to.position,
    transmitter: from.id,
    distanceM: path.distanceM,
    treesCrossed: path.treesCrossed,
    forestM: path.forestM,
    ...(resolved.land.standsAs === 'cover' && { restsOn: { ...path.restsOn } }),
    ...(path.seaM ? { seaM: path.seaM } : {}),
    pathLossDb: path.lossDb,
    receivedDbm,
    receivedLowDbm: receivedDbm - reachDb,
    receivedHighDbm: receivedDbm + reachDb,
    marginDb,
    extrapolated: known && path.extrapolated !== 0,
    ...(!known && { noElevation: true }),
  };
}

/** @throws InputError if a transmitter on show lacks the terrain that it needs. */
export function requireGround({ land, transmitters, receiver }: ResolvedPlan): void {
  for (const transmitter of transmitters) land.setup(transmitter, receiver.heightM);
}

const stronger = (best: Prediction, next: Prediction): Prediction =>
  next.receivedDbm > best.receivedDbm || (best.noElevation && !next.noElevation) ? next : best;

/**
 * The signal at each place, from the strongest transmitter that is shown. A place without a height has the receiver's.
 * @throws InputError if the plan has no transmitter, a transmitter lacks the terrain it needs, or a position is out of range.
 */
export function predictAt(
  resolved: ResolvedPlan,
  places: { position: Position; heightM?: number }[],
): Prediction[] {
  requireTransmitter(resolved.plan);
  requireGround(resolved);
  const listeners = places.map((place) => listenerAt(resolved.receiver, place));
  const heardFrom = (from: Sender) => listeners.map((to) => predictBetween(resolved, from, to));
  const [first, ...others] = resolved.transmitters;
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
