import { CrossingIndex } from './crossings';
import type { Lattice } from '../geo/lattice';
import type { Link } from './link';
import { modelOf } from './models';
import { Ray } from './ray';
import type { Coverage } from './result';
import type { TreeBlock } from './scene';
import { samplesOf, spansOf, type Samples, type Sector } from './sector';

export type Values = Pick<Coverage, 'receivedDbm' | 'treesCrossed' | 'extrapolated'>;

export interface SectorTask {
  blocks: TreeBlock[];
  link: Link;
  window: Lattice;
  sector: Sector;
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
function evaluate(blocks: TreeBlock[], link: Link, sector: Sector, { eastM, northM }: Samples): Values {
  const model = modelOf(link);
  const ray = new Ray(link, model.rayWidthM);
  const index = new CrossingIndex(blocks, link, sector, ray.halfWidthM, eastM.length);
  const values = blankValues(eastM.length);
  const { receivedDbm, treesCrossed, extrapolated } = values;
  for (let i = 0; i < eastM.length; i++) {
    ray.aim(eastM[i], northM[i]);
    index.trace(ray);
    receivedDbm[i] = link.losslessDbm - model.pathLossDb(ray);
    treesCrossed[i] = Math.min(ray.trees, MOST_COUNTED);
    extrapolated[i] = model.extrapolated(ray);
  }
  return values;
}

export function computeSector({ blocks, link, window, sector }: SectorTask): SectorResult {
  const spans = spansOf(window, link, sector);
  return { spans, ...evaluate(blocks, link, sector, samplesOf(window, link, spans)) };
}
