// Listed trees that stand thinly in other forest. Its loss already holds them, but the wave passes those near an antenna
// on its way to the tops, so they cast their shadows.
import { STRIDE } from '../../../forest/tree-set';
import type { TreeBlock } from '../../forest';
import type { PathSetup } from '../../path-setup';
import { Ray } from '../../ray';
import type { Samples, Sector } from '../../sector/sector';
import { treesInWedge } from '../../sector/wedge';
import type { FresnelSum } from '../fresnel/sum';
import { taperedSum } from './trunks';

/** A trunk counts wholly within the first distance of an antenna, and fades out by the second. */
const [NEAR_M, FAR_M] = [15, 40];

/** `apart` is how much a trunk counts wherever it stands. */
export const shelteredSum = (setup: PathSetup, apart: number, faintest?: number): FresnelSum =>
  taperedSum(
    setup,
    faintest,
    (fromAntennaM) =>
      apart + (1 - apart) * Math.max(0, Math.min(1, (FAR_M - fromAntennaM) / (FAR_M - NEAR_M))),
  );

/** Trees in square buckets, row by row, so that a row's run of buckets is one run of values. */
class Buckets {
  readonly values: Float64Array;
  private readonly starts: Int32Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly corner: [number, number];
  private readonly sideM: number;

  constructor(trees: number[]) {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0; at < trees.length; at += STRIDE)
      for (let axis = 0; axis < 2; axis++) {
        box[axis] = Math.min(box[axis], trees[at + axis]);
        box[axis + 2] = Math.max(box[axis + 2], trees[at + axis]);
      }
    const [wideM, highM] = trees.length ? [box[2] - box[0], box[3] - box[1]] : [0, 0];
    this.corner = trees.length ? [box[0], box[1]] : [0, 0];
    this.sideM = Math.max(FAR_M / 2, Math.sqrt((wideM * highM) / (trees.length + 1)));
    [this.columns, this.rows] = [wideM, highM].map((m) => Math.floor(m / this.sideM) + 1);
    const keyOf = (at: number) => this.indexOf(trees[at + 1], 1) * this.columns + this.indexOf(trees[at], 0);
    const starts = (this.starts = new Int32Array(this.columns * this.rows + 2));
    for (let at = 0; at < trees.length; at += STRIDE) starts[keyOf(at) + 2] += STRIDE;
    for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
    this.values = new Float64Array(trees.length);
    for (let at = 0; at < trees.length; at += STRIDE) {
      const key = keyOf(at) + 1;
      for (let k = 0; k < STRIDE; k++) this.values[starts[key]++] = trees[at + k];
    }
  }

  /** The sum of `over` for runs of `values` that hold every tree within `FAR_M` of a place. */
  sumAround(eastM: number, northM: number, over: (from: number, to: number) => number): number {
    const { starts, columns, rows } = this;
    const west = Math.max(0, this.indexOf(eastM - FAR_M, 0));
    const east = Math.min(columns - 1, this.indexOf(eastM + FAR_M, 0));
    const north = Math.min(rows - 1, this.indexOf(northM + FAR_M, 1));
    let sum = 0;
    for (let row = Math.max(0, this.indexOf(northM - FAR_M, 1)); west <= east && row <= north; row++)
      sum += over(starts[row * columns + west], starts[row * columns + east + 1]);
    return sum;
  }

  private indexOf(m: number, axis: number): number {
    return Math.floor((m - this.corner[axis]) / this.sideM);
  }
}

/** What the trunks near either antenna cost, for each sample of a sector. */
export function endShadows(
  blocks: TreeBlock[],
  setup: PathSetup,
  sector: Sector,
  samples: Samples,
): Float64Array {
  const { eastM, northM } = samples;
  const trees = treesInWedge(blocks, setup, sector, FAR_M);
  const [atMast, others]: number[][] = [[], []];
  for (let at = 0; at < trees.length; at += STRIDE) {
    const near = Math.hypot(trees[at] - setup.eastM, trees[at + 1] - setup.northM) < FAR_M;
    (near ? atMast : others).push(...trees.subarray(at, at + STRIDE));
  }
  const [mastValues, buckets] = [Float64Array.from(atMast), new Buckets(others)];
  const [sum, ray] = [shelteredSum(setup, 0), new Ray(setup, 0)];
  const over = (from: number, to: number) => sum.over(buckets.values, from, to, ray, FAR_M);
  const shadowsDb = new Float64Array(eastM.length);
  for (let i = 0; trees.length && i < shadowsDb.length; i++) {
    ray.aim(eastM[i], northM[i]);
    shadowsDb[i] =
      sum.over(mastValues, 0, mastValues.length, ray, FAR_M) +
      buckets.sumAround(setup.eastM + eastM[i], setup.northM + northM[i], over);
  }
  return shadowsDb;
}
