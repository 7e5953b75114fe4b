import { CrossingIndex } from './crossings';
import type { Lattice } from '../geo/lattice';
import type { Warp } from '../geo/warp';
import type { Link } from './link';
import { modelOf } from './models';
import { Ray } from './ray';
import { NO_ELEVATION, type Coverage } from './result';
import type { Forest } from './scene';
import { samplesOf, spansOf, type Samples, type Sector } from './sector';
import { warpedSamples } from './warped';

export type Values = Pick<Coverage, 'receivedDbm' | 'treesCrossed' | 'extrapolated'>;

export interface SectorTask {
  forest: Forest;
  link: Link;
  window: Lattice;
  sector: Sector;
  /** False spares counting crossings, if the model does not need them. */
  counted: boolean;
  /** Pixels as large as the window's cells, to compute in their place. */
  warp?: Warp;
}

/** The values of the cells in `spans`, in their order. */
export interface SectorResult extends Values {
  spans: Int32Array;
}

const MOST_COUNTED = 0xffff;

export const blankValues = (size: number): Values => ({
  receivedDbm: new Float32Array(size).fill(NaN),
  treesCrossed: new Uint16Array(size),
  extrapolated: new Uint8Array(size),
});

/** Predicts at any points that lie in one sector. */
function evaluate({ forest, link, sector, counted }: SectorTask, samples: Samples): Values {
  const { eastM, northM } = samples;
  const model = modelOf(link, forest);
  const quickDb = model.forSector?.(sector, samples);
  const ray = new Ray(link, model.rayWidthM);
  const index =
    counted || !quickDb
      ? new CrossingIndex(forest.blocks, link, sector, ray.halfWidthM, eastM.length)
      : undefined;
  const values = blankValues(eastM.length);
  const { receivedDbm, treesCrossed, extrapolated } = values;
  for (let i = 0; i < eastM.length; i++) {
    ray.aim(eastM[i], northM[i]);
    index?.trace(ray);
    const lossDb = Number.isNaN(ray.slope) ? NaN : quickDb ? quickDb(ray, i) : model.pathLossDb(ray);
    if (Number.isNaN(lossDb)) {
      extrapolated[i] = NO_ELEVATION;
      continue;
    }
    receivedDbm[i] = link.losslessDbm + ray.patternDb - lossDb;
    treesCrossed[i] = Math.min(ray.trees, MOST_COUNTED);
    extrapolated[i] = model.extrapolated(ray);
  }
  return values;
}

export function computeSector(task: SectorTask): SectorResult {
  const { link, window, sector, warp } = task;
  if (warp) {
    const { spans, ...samples } = warpedSamples(warp, window.cellM, link, sector);
    return { spans, ...evaluate(task, samples) };
  }
  const spans = spansOf(window, link, sector);
  return { spans, ...evaluate(task, samplesOf(window, link, spans)) };
}
