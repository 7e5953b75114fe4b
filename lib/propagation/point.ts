import { treeAt, type Tree } from '../forest/tree-set';
import type { Point, Position } from '../geo/frame';
import { positionProblem } from '../plan/limits';
import { shownTransmitters, type Plan, type Transmitter } from '../plan/plan';
import { excerpt, InputError, refuse } from '../text/message';
import { isOpen } from './cover/landscape';
import { ProfilePainter } from './cover/profile-painter';
import { findCrossedTrees } from './crossings/crossings';
import { createModel, MODELS } from './models';
import type { Loss } from './models/model';
import type { Prediction } from './prediction';
import { rangeReach } from './range';
import { Ray } from './ray';
import { buildScene, type Scene } from './scene';
import { createSetup } from './transmitter-setup';

const NO_PATH: Loss = { lossDb: NaN, treesDb: NaN, extrapolated: 0 };

/** Refuses a plan that has nothing to predict from. */
export function requireTransmitter(plan: Plan): void {
  if (!plan.transmitters.length) refuse('The plan has no transmitter. Add one.');
  if (!shownTransmitters(plan).length) refuse('Every transmitter is hidden. Show one.');
}

function locate({ frame }: Scene, position: Position): Point {
  const problem = positionProblem(position);
  if (problem) throw new InputError(problem);
  return frame.toLocal(...position);
}

/** One transmitter's engine, for single points. Without `countTrees` it is quicker, and may leave `treesCrossed` short and `forestM` 0. */
export function tracer(plan: Plan, scene: Scene, transmitter: Transmitter, countTrees = true) {
  const setup = createSetup(plan, transmitter, scene.frame);
  const model = createModel(setup, scene.forest);
  const ray = new Ray(setup, setup.rayWidthM);
  const { eastM, northM } = setup;
  const reachDbOf = rangeReach(plan);
  let painter: ProfilePainter | undefined;

  function trace(to: Point, onCrossed?: (block: number, tree: number) => void): Ray {
    ray.aim(to[0] - eastM, to[1] - northM);
    if (countTrees || MODELS[plan.model.id].needsCrossings)
      findCrossedTrees(scene.forest.blocks, setup, ray, onCrossed);
    return ray;
  }

  /** The level is NaN if the path lacks elevation. */
  function receiveAt(point: Point): Loss & { receivedDbm: number } {
    trace(point);
    const loss = Number.isNaN(ray.slope) ? NO_PATH : model.loss(ray);
    return { ...loss, receivedDbm: setup.losslessDbm + ray.patternDb - loss.lossDb };
  }

  function measureForestM(): number {
    if (!countTrees || isOpen(scene.landscape())) return 0;
    return (painter ??= new ProfilePainter(setup, scene.landscape())).measure(ray).forestM;
  }

  function predictAt(position: Position, point = locate(scene, position)): Prediction {
    const { lossDb: pathLossDb, receivedDbm, extrapolated, treesDb, unlistedTrees = 0 } = receiveAt(point);
    const reachDb = reachDbOf(treesDb);
    const known = !Number.isNaN(pathLossDb);
    return {
      position,
      transmitter: transmitter.id,
      distanceM: ray.distanceM,
      treesCrossed: known ? ray.trees + Math.round(unlistedTrees) : 0,
      forestM: measureForestM(),
      pathLossDb,
      receivedDbm,
      receivedLowDbm: receivedDbm - reachDb,
      receivedHighDbm: receivedDbm + reachDb,
      marginDb: receivedDbm - plan.receiver.sensitivityDbm,
      extrapolated: known && extrapolated !== 0,
      ...(!known && { noElevation: true }),
    };
  }
  return { setup, model, trace, receiveAt, predictAt };
}

/**
 * The signal at each position, from the strongest transmitter that is shown.
 * @throws InputError if the plan has no transmitter, a transmitter lacks the terrain it needs, or a position is out of range.
 */
export function predict(plan: Plan, positions: Position[]): Prediction[] {
  requireTransmitter(plan);
  const scene = buildScene(plan);
  const tracers = shownTransmitters(plan).map((transmitter) => tracer(plan, scene, transmitter));
  return positions.map((position) => {
    const point = locate(scene, position);
    return tracers
      .map(({ predictAt }) => predictAt(position, point))
      .reduce((best, next) =>
        next.receivedDbm > best.receivedDbm || (best.noElevation && !next.noElevation) ? next : best,
      );
  });
}

/** The trees that the ray from a transmitter to a position crosses. */
export function crossedTrees(plan: Plan, transmitterId: string, position: Position): Tree[] {
  const transmitter = plan.transmitters.find(({ id }) => id === transmitterId);
  if (!transmitter)
    refuse('The plan has no transmitter "{id}". Check the name.', { id: excerpt(transmitterId) });
  const scene = buildScene(plan);
  const trees: Tree[] = [];
  tracer(plan, scene, transmitter).trace(locate(scene, position), (block, tree) =>
    trees.push(treeAt({ chunks: [scene.chunks[block]] }, tree)!),
  );
  return trees;
}
