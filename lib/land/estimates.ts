import { STRIDE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { TreeStrips } from '../propagation/crossings/tree-strips';
import { MODELS } from '../propagation/models';
import type { Loss } from '../propagation/models/model';
import { rayCorrectionDb, type PathSetup } from '../propagation/path-setup';
import { EPSILON_M, Ray } from '../propagation/ray';
import type { Attenuation } from '../radio/budget';
import { randomId } from '../threads/bulk';
import { endKey, type End } from './ends';
import type { Land } from './land';

/** A ray that is `crossed` has its crossings already. */
type SearchLoss = (ray: Ray, crossed?: boolean) => Loss;

/** The uncalibrated loss of a land's model, from anywhere in its forest. */
function searchLoss(
  { conditions, scene: { forest }, workspace }: Land,
  rough: boolean,
): (setup: PathSetup) => SearchLoss {
  const definition = MODELS[conditions.model.id];
  if (definition.createForSearch)
    return definition.createForSearch(forest, workspace.trunks(conditions.radio), rough);
  const strips = definition.needsCrossings ? new TreeStrips(forest.blocks) : undefined;
  const thickestM = Math.max(0, ...(strips?.radiiM ?? []));
  return (setup) => {
    const created = definition.create(setup, forest);
    const { eastM, northM } = setup;
    return (ray, crossed) => {
      if (crossed) return created.loss(ray);
      strips?.along(eastM, northM, ray, thickestM + ray.halfWidthM + EPSILON_M, (values, from, to) => {
        for (let at = from; at < to; at += STRIDE)
          ray.crosses(values[at] - eastM, values[at + 1] - northM, values[at + 2], values[at + 3]);
        return false;
      });
      return created.loss(ray);
    };
  };
}

/** A path's loss, its loss on the way back, how far it rises, and what forest and round hills add. */
type Estimate = [lossDb: number, backLossDb: number, riseM: number, treesDb: number, hillsDb: number];
const ESTIMATE_SIZE = 5;

export type EstimatedLoss = Attenuation & Pick<Loss, 'treesDb' | 'hillsDb'>;

type Estimator = (point: Point, heightM: number) => Estimate;

/** The greatest loss each way. */
const worstOf =
  (estimators: Estimator[]): Estimator =>
  (point, heightM) => {
    const all = estimators.map((estimate) => estimate(point, heightM));
    const [lossDb, , ...rest] = all.reduce((worst, next) => (next[0] > worst[0] ? next : worst));
    return [lossDb, Math.max(...all.map(([, backDb]) => backDb)), ...rest];
  };

const corrected = (setup: PathSetup, ray: Ray, { lossDb, treesDb }: Loss) =>
  lossDb + rayCorrectionDb(setup, ray, treesDb);

function estimatesFrom(land: Land, from: End, { withBack = true, rough = false }): Estimator {
  const { members } = land;
  if (members.length > 1)
    return worstOf(members.map((each) => estimatesFrom(each, from, { withBack, rough })));
  const { model } = land.conditions;
  const lossFrom = land.remember(`search loss ${rough}`, () => searchLoss(land, rough));
  const mirrors = withBack && MODELS[model.id].directional;
  const byHeight = new Map<number, { setup: PathSetup; ray: Ray; loss: SearchLoss }>();
  return ([eastM, northM], heightM) => {
    if (!byHeight.has(heightM)) {
      const setup = land.setup(from, heightM);
      byHeight.set(heightM, { setup, ray: new Ray(setup, setup.rayWidthM), loss: lossFrom(setup) });
    }
    const { setup, ray, loss } = byHeight.get(heightM)!;
    ray.aim(eastM - setup.eastM, northM - setup.northM);
    if (Number.isNaN(ray.slope)) return [NaN, NaN, NaN, NaN, NaN];
    const out = loss(ray);
    const { treesDb, hillsDb = 0 } = out;
    const lossDb = corrected(setup, ray, out);
    const backDb = mirrors && ray.trees ? corrected(setup, ray, loss(ray.mirror(), true)) : lossDb;
    return [lossDb, backDb, ray.riseM, treesDb, hillsDb];
  };
}

const toAttenuation = (
  { conditions: { radio } }: Land,
  [fromEastM, fromNorthM]: Point,
  [eastM, northM]: Point,
  estimates: ArrayLike<number>,
  at = 0,
): EstimatedLoss => ({
  lossDb: estimates[at],
  backLossDb: estimates[at + 1],
  treesDb: estimates[at + 3],
  hillsDb: estimates[at + 4],
  sightline: {
    eastM: eastM - fromEastM,
    northM: northM - fromNorthM,
    riseM: estimates[at + 2],
    polarization: radio.polarization,
  },
});

/** Gives losses from one antenna to others, at points in the land's metres. `rough` ones may be 10 dB out, and more. */
export function estimatedLosses(
  land: Land,
  from: End,
  rough = false,
): (point: Point, heightM: number) => EstimatedLoss {
  const [estimate, start] = [estimatesFrom(land, from, { rough }), land.frame.toLocal(...from.position)];
  return (point, heightM) => toAttenuation(land, start, point, estimate(point, heightM));
}

/** Keeping a list costs about as much memory as so many of its paths. */
const LIST_SIZE = 10;

/**
 * Gives the losses from any antenna to some fixed ones: `Land.loss`, as closely as the model's `createForSearch` comes,
 * and far quicker. The way back counts only `withBack`.
 */
export function lossEstimator(
  land: Land,
  ends: End[],
  withBack: boolean,
  rough: boolean,
): (from: End) => EstimatedLoss[] {
  const points = ends.map(({ position }) => land.frame.toLocal(...position));
  const endsKey = ends.map(endKey).join();
  // A long list goes by a short name.
  const name = ends.length > LIST_SIZE ? land.remember(`ends ${endsKey}`, randomId, ends.length) : endsKey;

  function trace(from: End): Float64Array {
    const found = new Float64Array(ESTIMATE_SIZE * ends.length);
    const estimate = estimatesFrom(land, from, { withBack, rough });
    ends.forEach(({ heightM }, i) => found.set(estimate(points[i], heightM), ESTIMATE_SIZE * i));
    return found;
  }

  return (from) => {
    const key = `${name} ${withBack} ${rough} ${endKey(from)}`;
    const found = land.estimates.get(key, () => trace(from), ends.length + LIST_SIZE);
    const start = land.frame.toLocal(...from.position);
    return points.map((point, i) => toAttenuation(land, start, point, found, ESTIMATE_SIZE * i));
  };
}
