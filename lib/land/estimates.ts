import { STRIDE } from '../forest/tree-set';
import { correctionDb } from '../propagation/correction';
import { TreeStrips } from '../propagation/crossings/tree-strips';
import { MODELS } from '../propagation/models';
import type { Model } from '../propagation/models/model';
import type { PathSetup } from '../propagation/path-setup';
import { EPSILON_M, Ray } from '../propagation/ray';
import type { Attenuation } from '../radio/budget';
import { randomId } from '../threads/bulk';
import { endKey, type End } from './ends';
import type { Land } from './land';

/** The uncalibrated loss of a land's model, from anywhere in its forest. */
function searchLoss({ conditions, scene: { forest }, workspace }: Land): (setup: PathSetup) => Model['loss'] {
  const definition = MODELS[conditions.model.id];
  if (definition.createForSearch)
    return definition.createForSearch(forest, workspace.trunks(conditions.radio));
  const strips = definition.needsCrossings ? new TreeStrips(forest.blocks) : undefined;
  const thickestM = Math.max(0, ...(strips?.radiiM ?? []));
  return (setup) => {
    const created = definition.create(setup, forest);
    const { eastM, northM } = setup;
    return (ray) => {
      strips?.along(eastM, northM, ray, thickestM + ray.halfWidthM + EPSILON_M, (values, from, to) => {
        for (let at = from; at < to; at += STRIDE)
          ray.crosses(values[at] - eastM, values[at + 1] - northM, values[at + 2], values[at + 3]);
        return false;
      });
      return created.loss(ray);
    };
  };
}

/** Keeping a list costs about as much memory as so many of its paths. */
const LIST_SIZE = 10;

/**
 * Gives the losses from any antenna to some fixed ones: `Land.loss`, as closely as the model's `createForSearch` comes,
 * and far quicker.
 */
export function lossEstimator(land: Land, ends: End[]): (from: End) => Attenuation[] {
  const { calibration, radio } = land.conditions;
  const lossFrom = land.remember('search loss', () => searchLoss(land));
  const points = ends.map(({ position }) => land.frame.toLocal(...position));
  const endsKey = ends.map(endKey).join();
  // A long list goes by a short name.
  const name = ends.length > LIST_SIZE ? land.remember(`ends ${endsKey}`, randomId, ends.length) : endsKey;

  /** The loss and the rise of each path in turn. */
  function trace(from: End): Float64Array {
    const found = new Float64Array(2 * ends.length);
    const byHeight = new Map<number, { setup: PathSetup; ray: Ray; loss: Model['loss'] }>();
    ends.forEach(({ heightM }, i) => {
      if (!byHeight.has(heightM)) {
        const setup = land.setup(from, heightM);
        byHeight.set(heightM, { setup, ray: new Ray(setup, setup.rayWidthM), loss: lossFrom(setup) });
      }
      const { setup, ray, loss } = byHeight.get(heightM)!;
      ray.aim(points[i][0] - setup.eastM, points[i][1] - setup.northM);
      const { lossDb, treesDb } = Number.isNaN(ray.slope) ? { lossDb: NaN, treesDb: NaN } : loss(ray);
      found[2 * i] = lossDb + (calibration ? correctionDb(calibration, ray.distanceM, treesDb) : 0);
      found[2 * i + 1] = ray.riseM;
    });
    return found;
  }

  return (from) => {
    const found = land.estimates.get(`${name} ${endKey(from)}`, () => trace(from), ends.length + LIST_SIZE);
    const [eastM, northM] = land.frame.toLocal(...from.position);
    return points.map(([x, y], i) => ({
      lossDb: found[2 * i],
      sightline: {
        eastM: x - eastM,
        northM: y - northM,
        riseM: found[2 * i + 1],
        polarization: radio.polarization,
      },
    }));
  };
}
