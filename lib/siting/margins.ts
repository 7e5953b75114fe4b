import { STRIDE } from '../forest/tree-set';
import { predictAtHeights, type Place } from '../links/heights';
import { predictHop, weakestFeedDb } from '../links/hop';
import type { Plan, ReceiverSettings, Transmitter } from '../plan/plan';
import { correctionDb } from '../propagation/correction';
import { TreeStrips } from '../propagation/crossings/tree-strips';
import { MODELS } from '../propagation/models';
import type { Model } from '../propagation/models/model';
import { EPSILON_M, Ray } from '../propagation/ray';
import { buildScene, type Forest } from '../propagation/scene';
import { createSetup, type TransmitterSetup } from '../propagation/transmitter-setup';

/** Stands for a path that lacks elevation, so that it loses every comparison. */
export const UNKNOWN_DB = -2000;

/** The margin over the sensitivity at each place. `station` replaces the plan's receiving antenna. */
export type Margins = (from: Transmitter, places: Place[], station?: Partial<ReceiverSettings>) => number[];

const known = (db: number) => (db > UNKNOWN_DB ? db : UNKNOWN_DB);

export const exactMargins =
  (plan: Plan): Margins =>
  (from, places, station) =>
    predictAtHeights(
      { ...plan, transmitters: [from], receiver: { ...plan.receiver, ...station } },
      places,
    ).map(({ marginDb }) => known(marginDb));

/**
 * Finds the most margin that a transmitter can pass on, among the plan's transmitters or changed ones. A relay is no
 * better than its feed. A hop is predicted again only when one of its ends changes.
 */
export function feedFinder(plan: Plan) {
  const feeds = new Map<Transmitter, { from: Transmitter; marginDb: number }>();
  function hopDb(from: Transmitter, to: Transmitter): number {
    const feed = feeds.get(to);
    if (feed?.from === from) return feed.marginDb;
    const alone = { ...plan, transmitters: [from] };
    const { marginDb } = predictHop(alone, buildScene(alone), { from, to }, false);
    feeds.set(to, { from, marginDb });
    return marginDb;
  }
  return (transmitter: Transmitter, transmitters = plan.transmitters): number =>
    known(weakestFeedDb({ ...plan, transmitters }, transmitter, hopDb));
}

/** The uncalibrated loss of the plan's model, from anywhere in a forest. */
function searchLoss({ model, radio }: Plan, forest: Forest): (setup: TransmitterSetup) => Model['loss'] {
  const definition = MODELS[model.id];
  if (definition.createForSearch) return definition.createForSearch(forest, radio);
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

/** `exactMargins`, as closely as the model's `createForSearch` comes, and far quicker. The plan's first transmitter sets the frame. */
export function quickMargins(plan: Plan): Margins {
  const { frame, forest } = buildScene(plan);
  const lossFrom = searchLoss(plan, forest);
  return (from, places, station) => {
    const receiver = { ...plan.receiver, ...station };
    const setup = createSetup({ ...plan, receiver }, from, frame);
    const { calibration } = setup;
    const byHeight = new Map<number, { ray: Ray; loss: Model['loss'] }>();
    return places.map(({ position, heightM = receiver.heightM }) => {
      if (!byHeight.has(heightM)) {
        const raised = { ...setup, receiverHeightM: heightM };
        byHeight.set(heightM, { ray: new Ray(raised, setup.rayWidthM), loss: lossFrom(raised) });
      }
      const { ray, loss } = byHeight.get(heightM)!;
      const [eastM, northM] = frame.toLocal(...position);
      ray.aim(eastM - setup.eastM, northM - setup.northM);
      if (Number.isNaN(ray.slope)) return UNKNOWN_DB;
      const { lossDb, treesDb } = loss(ray);
      const totalDb = lossDb + (calibration ? correctionDb(calibration, ray.distanceM, treesDb) : 0);
      return known(setup.losslessDbm + ray.patternDb - totalDb - receiver.sensitivityDbm);
    });
  };
}
