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
import { blankValues, type Values } from './values';
import { warpedSamples } from './warped-samples';

export interface SectorTask {
  forest: Forest;
  setup: TransmitterSetup;
  window: Lattice;
  sector: Sector;
  /** False spares counting crossings. It must be true if the model needs them. */
  counted: boolean;
  draft?: boolean;
  /** Pixels as large as the window's cells, to compute in their place. */
  warp?: Warp;
}

/** The values of the cells in `spans`, in their order. */
export interface SectorResult extends Values {
  spans: Int32Array;
}

const MAX_COUNTED = 0xffff;
const MAX_FOREST_DB = 0xff;

/** Predicts at any points that lie in one sector. */
function evaluate({ forest, setup, window, sector, counted, draft }: SectorTask, samples: Samples): Values {
  const { eastM, northM } = samples;
  const values = blankValues(eastM.length, Boolean(forest.landscape));
  const model = createModel(setup, forest);
  const losses =
    model.forSector?.(sector, samples, { cellM: window.cellM, counted, draft }) ??
    ((ray: Ray) => model.loss(ray));
  const crossings = counted && forest.blocks.length > 0;
  if (typeof losses !== 'function' && !crossings && !setup.antenna) return withoutRays(values, setup, losses);

  const lossAt: SampleLoss =
    typeof losses === 'function'
      ? losses
      : (_, i) => ({
          lossDb: losses.lossDb[i],
          treesDb: losses.treesDb[i],
          extrapolated: losses.extrapolated[i],
          unlistedTrees: losses.unlistedTrees?.[i],
        });
  const ray = new Ray(setup, setup.rayWidthM);
  const finder = crossings
    ? new CrossingFinder(new CrossingIndex(forest.blocks, setup, sector, ray.halfWidthM, eastM.length))
    : undefined;
  const { receivedDbm, treesCrossed, extrapolated, forestDb } = values;
  for (let i = 0; i < eastM.length; i++) {
    ray.aim(eastM[i], northM[i]);
    finder?.trace(ray);
    extrapolated[i] = NO_ELEVATION;
    if (Number.isNaN(ray.slope)) continue;
    const loss = lossAt(ray, i);
    if (Number.isNaN(loss.lossDb)) continue;
    receivedDbm[i] = setup.losslessDbm + ray.patternDb - loss.lossDb;
    treesCrossed[i] = Math.min(ray.trees + (loss.unlistedTrees ?? 0) + 0.5, MAX_COUNTED);
    if (forestDb) forestDb[i] = Math.min(loss.treesDb + 0.5, MAX_FOREST_DB);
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
  const { receivedDbm, treesCrossed, extrapolated, forestDb } = values;
  const { lossDb, treesDb, unlistedTrees } = losses;
  extrapolated.set(losses.extrapolated);
  if (forestDb)
    for (let i = 0; i < lossDb.length; i++) forestDb[i] = Math.min(treesDb[i] + 0.5, MAX_FOREST_DB);
  if (unlistedTrees)
    for (let i = 0; i < lossDb.length; i++)
      treesCrossed[i] = Number.isNaN(lossDb[i]) ? 0 : Math.min(unlistedTrees[i] + 0.5, MAX_COUNTED);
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
