import type { Lattice } from '../geo/lattice';
import type { Warp } from '../geo/warp';
import { CrossingFinder } from '../propagation/crossings/crossing-finder';
import { CrossingIndex } from '../propagation/crossings/crossings';
import { createModel } from '../propagation/models';
import type { SampleLoss, SectorLosses } from '../propagation/models/model';
import { NO_ELEVATION } from '../propagation/prediction';
import { Ray } from '../propagation/ray';
import type { Forest } from '../propagation/scene';
import { findSpans, sampleSpans, type Samples, type Sector } from '../propagation/sector/sector';
import type { TransmitterSetup } from '../propagation/transmitter-setup';
import type { Coverage } from './result';
import { warpedSamples } from './warped-samples';

export type Values = Pick<Coverage, 'receivedDbm' | 'treesCrossed' | 'extrapolated'>;

export interface SectorTask {
  forest: Forest;
  setup: TransmitterSetup;
  window: Lattice;
  sector: Sector;
  /** False spares counting crossings. It must be true if the model needs them. */
  counted: boolean;
  /** Pixels as large as the window's cells, to compute in their place. */
  warp?: Warp;
}

/** The values of the cells in `spans`, in their order. */
export interface SectorResult extends Values {
  spans: Int32Array;
}

const MAX_COUNTED = 0xffff;

export const blankValues = (size: number): Values => ({
  receivedDbm: new Float32Array(size).fill(NaN),
  treesCrossed: new Uint16Array(size),
  extrapolated: new Uint8Array(size),
});

/** Predicts at any points that lie in one sector. */
function evaluate({ forest, setup, sector, counted }: SectorTask, samples: Samples): Values {
  const { eastM, northM } = samples;
  const values = blankValues(eastM.length);
  const model = createModel(setup, forest);
  const losses = model.forSector?.(sector, samples) ?? ((ray: Ray) => model.loss(ray));
  if (typeof losses !== 'function' && !counted && !setup.antenna) return withoutRays(values, setup, losses);

  const lossAt: SampleLoss =
    typeof losses === 'function'
      ? losses
      : (_, i) => ({
          lossDb: losses.lossDb[i],
          treesDb: losses.treesDb[i],
          extrapolated: losses.extrapolated,
        });
  const ray = new Ray(setup, setup.rayWidthM);
  const finder = counted
    ? new CrossingFinder(new CrossingIndex(forest.blocks, setup, sector, ray.halfWidthM, eastM.length))
    : undefined;
  const { receivedDbm, treesCrossed, extrapolated } = values;
  for (let i = 0; i < eastM.length; i++) {
    ray.aim(eastM[i], northM[i]);
    finder?.trace(ray);
    extrapolated[i] = NO_ELEVATION;
    if (Number.isNaN(ray.slope)) continue;
    const loss = lossAt(ray, i);
    if (Number.isNaN(loss.lossDb)) continue;
    receivedDbm[i] = setup.losslessDbm + ray.patternDb - loss.lossDb;
    treesCrossed[i] = Math.min(ray.trees, MAX_COUNTED);
    extrapolated[i] = loss.extrapolated;
  }
  return values;
}

/** With no crossings to count and no pattern to look up, the losses say it all. */
function withoutRays(
  values: Values,
  { losslessDbm, terrain }: TransmitterSetup,
  losses: SectorLosses,
): Values {
  const { receivedDbm, extrapolated } = values;
  const { lossDb } = losses;
  extrapolated.fill(losses.extrapolated);
  if (terrain)
    for (let i = 0; i < lossDb.length; i++) if (Number.isNaN(lossDb[i])) extrapolated[i] = NO_ELEVATION;
  subtract(receivedDbm, losslessDbm, lossDb);
  return values;
}

function subtract(results: Float32Array, from: number, values: Float64Array): void {
  for (let i = 0; i < values.length; i++) results[i] = from - values[i];
}

export function computeSector(task: SectorTask): SectorResult {
  const { setup, window, sector, warp } = task;
  if (warp) {
    const { spans, ...samples } = warpedSamples(warp, window.cellM, setup, sector);
    return { spans, ...evaluate(task, samples) };
  }
  const spans = findSpans(window, setup, sector);
  return { spans, ...evaluate(task, sampleSpans(window, setup, spans)) };
}
