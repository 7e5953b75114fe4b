import { STRIDE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { correctionDb } from '../propagation/correction';
import { TreeStrips } from '../propagation/crossings/tree-strips';
import { MODELS } from '../propagation/models';
import type { Loss } from '../propagation/models/model';
import type { PathSetup } from '../propagation/path-setup';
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

/** A path's loss, its loss on the way back, and how far it rises. */
type Estimate = [lossDb: number, backLossDb: number, riseM: number];
const ESTIMATE_SIZE = 3;

function estimatesFrom(
  land: Land,
  from: End,
  { withBack = true, rough = false },
): (point: Point, heightM: number) => Estimate {
  const { calibration, model } = land.conditions;
  const lossFrom = land.remember(`search loss ${rough}`, () => searchLoss(land, rough));
  const mirrors = withBack && MODELS[model.id].directional;
  const byHeight = new Map<number, { setup: PathSetup; ray: Ray; loss: SearchLoss }>();
  const corrected = ({ distanceM }: Ray, { lossDb, treesDb }: Loss) =>
    lossDb + (calibration ? correctionDb(calibration, distanceM, treesDb) : 0);
  return ([eastM, northM], heightM) => {
    if (!byHeight.has(heightM)) {
      const setup = land.setup(from, heightM);
      byHeight.set(heightM, { setup, ray: new Ray(setup, setup.rayWidthM), loss: lossFrom(setup) });
    }
    const { setup, ray, loss } = byHeight.get(heightM)!;
    ray.aim(eastM - setup.eastM, northM - setup.northM);
    if (Number.isNaN(ray.slope)) return [NaN, NaN, NaN];
    const lossDb = corrected(ray, loss(ray));
    return [lossDb, mirrors && ray.trees ? corrected(ray, loss(ray.mirror(), true)) : lossDb, ray.riseM];
  };
}

const toAttenuation = (
  { conditions: { radio } }: Land,
  [fromEastM, fromNorthM]: Point,
  [eastM, northM]: Point,
  ...[lossDb, backLossDb, riseM]: Estimate
): Attenuation => ({
  lossDb,
  backLossDb,
  sightline: {
    eastM: eastM - fromEastM,
    northM: northM - fromNorthM,
    riseM,
    polarization: radio.polarization,
  },
});

/** Gives rough losses from one antenna to others, at points in the land's metres. They may be 10 dB out, and more. */
export function roughLosses(land: Land, from: End): (point: Point, heightM: number) => Attenuation {
  const [estimate, start] = [
    estimatesFrom(land, from, { rough: true }),
    land.frame.toLocal(...from.position),
  ];
  return (point, heightM) => toAttenuation(land, start, point, ...estimate(point, heightM));
}

/** Keeping a list costs about as much memory as so many of its paths. */
const LIST_SIZE = 10;

/**
 * Gives the losses from any antenna to some fixed ones: `Land.loss`, as closely as the model's `createForSearch` comes,
 * and far quicker. The way back counts only `withBack`.
 */
export function lossEstimator(land: Land, ends: End[], withBack = false): (from: End) => Attenuation[] {
  const points = ends.map(({ position }) => land.frame.toLocal(...position));
  const endsKey = ends.map(endKey).join();
  // A long list goes by a short name.
  const name = ends.length > LIST_SIZE ? land.remember(`ends ${endsKey}`, randomId, ends.length) : endsKey;

  function trace(from: End): Float64Array {
    const found = new Float64Array(ESTIMATE_SIZE * ends.length);
    const estimate = estimatesFrom(land, from, { withBack });
    ends.forEach(({ heightM }, i) => found.set(estimate(points[i], heightM), ESTIMATE_SIZE * i));
    return found;
  }

  return (from) => {
    const key = `${name} ${withBack} ${endKey(from)}`;
    const found = land.estimates.get(key, () => trace(from), ends.length + LIST_SIZE);
    const start = land.frame.toLocal(...from.position);
    return points.map((point, i) => {
      const at = ESTIMATE_SIZE * i;
      return toAttenuation(land, start, point, found[at], found[at + 1], found[at + 2]);
    });
  };
}
