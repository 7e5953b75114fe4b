import { correctionDb } from '../propagation/correction';
import { FresnelSum } from '../propagation/models/fresnel/sum';
import { createSetup, type TransmitterSetup } from '../propagation/transmitter-setup';
import { Path } from '../propagation/path';
import { createModel } from '../propagation/models';
import { EPSILON_M, Ray } from '../propagation/ray';
import { buildScene, type Forest } from '../propagation/scene';
import { STRIDE } from '../forest/tree-set';
import type { Plan, Station, Transmitter } from '../plan/plan';
import { trunksAt } from '../radio/fresnel';
import { predictAtHeights, type Place } from '../links/heights';
import { TreeStrips } from '../propagation/crossings/tree-strips';

/** Stands for a path that lacks elevation, so that it loses every comparison. */
export const UNKNOWN_DB = -2000;

/** The margin over the sensitivity at each place. `station` replaces the plan's receiving antenna. */
export type Margins = (from: Transmitter, places: Place[], station?: Station) => number[];

/** Fresnel terms under e^−6 of their peak are left out: five parts in ten thousand of the sum. */
const FAINTEST = 6;

const known = (db: number) => (db > UNKNOWN_DB ? db : UNKNOWN_DB);

export const exactMargins =
  (plan: Plan): Margins =>
  (from, places, station) =>
    predictAtHeights(
      { ...plan, transmitters: [from], receiver: { ...plan.receiver, ...station } },
      places,
    ).map(({ marginDb }) => known(marginDb));

type Loss = (setup: TransmitterSetup) => { widthM: number; lossDb: (ray: Ray) => number };

/** The Fresnel model's sum over the trees near the ray alone, stopped at the ceiling. */
function fresnelLoss({ radio }: Plan, strips: TreeStrips): Loss {
  const trunks = trunksAt(radio.frequencyMHz, radio.polarization);
  const widestM = Math.max(0, ...[...strips.radiiM].map((radiusM) => trunks.widthM(radiusM)));
  return (setup) => {
    const path = new Path(setup);
    const sum = new FresnelSum(setup, trunks, FAINTEST);
    const { eastM, northM, calibration } = setup;
    function lossDb(ray: Ray): number {
      const { distanceM } = ray;
      const maxDb = path.maxTreesDb(ray);
      const reachM = trunks.reachM(widestM, distanceM, FAINTEST);
      let treesDb = 0;
      strips.along(eastM, northM, ray, reachM, (values, from, to) => {
        treesDb += sum.over(values, from, to, ray, reachM);
        return treesDb >= maxDb;
      });
      treesDb = Math.min(treesDb, maxDb);
      return path.openDb(ray) + treesDb + (calibration ? correctionDb(calibration, distanceM, treesDb) : 0);
    }
    return { widthM: 0, lossDb };
  };
}

function modelLoss(forest: Forest, strips?: TreeStrips): Loss {
  const thickestM = Math.max(0, ...(strips?.radiiM ?? []));
  return (setup) => {
    const model = createModel(setup, forest);
    const { eastM, northM } = setup;
    function lossDb(ray: Ray): number {
      strips?.along(eastM, northM, ray, thickestM + ray.halfWidthM + EPSILON_M, (values, from, to) => {
        for (let at = from; at < to; at += STRIDE)
          ray.crosses(values[at] - eastM, values[at + 1] - northM, values[at + 2], values[at + 3]);
        return false;
      });
      return model.pathLossDb(ray);
    }
    return { widthM: model.rayWidthM, lossDb };
  };
}

/** `exactMargins` to within 0.05 dB, and far quicker among many trees. The plan's first transmitter sets the frame. */
export function quickMargins(plan: Plan): Margins {
  const { frame, forest } = buildScene(plan);
  const { id } = plan.model;
  const loss =
    id === 'fresnel'
      ? fresnelLoss(plan, new TreeStrips(forest.blocks))
      : modelLoss(forest, id === 'soares' ? new TreeStrips(forest.blocks) : undefined);
  return (from, places, station) => {
    const receiver = { ...plan.receiver, ...station };
    const setup = createSetup({ ...plan, receiver }, from, frame);
    const byHeight = new Map<number, { ray: Ray; lossDb: (ray: Ray) => number }>();
    return places.map(({ position, heightM = receiver.heightM }) => {
      if (!byHeight.has(heightM)) {
        const raised = { ...setup, receiverHeightM: heightM };
        const { widthM, lossDb } = loss(raised);
        byHeight.set(heightM, { ray: new Ray(raised, widthM), lossDb });
      }
      const { ray, lossDb } = byHeight.get(heightM)!;
      const [eastM, northM] = frame.toLocal(...position);
      ray.aim(eastM - setup.eastM, northM - setup.northM);
      if (Number.isNaN(ray.slope)) return UNKNOWN_DB;
      return known(setup.losslessDbm + ray.patternDb - lossDb(ray) - receiver.sensitivityDbm);
    });
  };
}
