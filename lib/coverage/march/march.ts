import type { Trunks } from '../../radio/fresnel';
import type { TreeBlock } from '../scene';
import type { Samples } from '../sector';
import { FarField } from './far';
import { NearTrees } from './near';
import { byRing, treesByRing } from './rings';
import { slicesFor } from './slices';
import { angleOf, gather, RECORD, type Wedge } from './wedge';

/** Receivers, with the distance and slope of the ray to each. A slope is NaN where elevation is missing. */
export interface Rays extends Samples {
  distancesM: Float64Array;
  slopes: Float64Array;
}

/** Within this many wavelengths of the transmitter, shadows are too wide to spread by blurring. */
const FIRST_BLUR = 16;
/** A bin's width as a share of the deviation of the sharpest far shadow, at the end of a stage. */
const BIN_SHARE = 0.9;
/** What a point of the polar grid costs against a near tree, for one slice and for many. Found by benchmark. */
const GRID_COST = { level: 0.05, sloping: 0.8 };
/** Bounds the memory: under 50 MB for the far field and its slices. */
const MOST_BINS = 16384;
const MOST_RINGS = 16384;

/** The depth of ring that balances the work on the grid against that on near trees. Few trees make it all near. */
function ringDepthM(
  { halfAngle, radiusM }: Wedge,
  { wavelengthM }: Trunks,
  trees: number,
  { slopes }: Rays,
): number {
  const cost = slopes.every((slope) => slope === slopes[0]) ? GRID_COST.level : GRID_COST.sloping;
  // A point of the grid stands for a ring's depth times the deviation √(λ·depth / 2π).
  const patchM2 = halfAngle * radiusM ** 2 * Math.sqrt(cost / (trees * slopes.length));
  const finestM = (2 * halfAngle * radiusM) / (BIN_SHARE * MOST_BINS);
  const perM = (2 * Math.PI) / wavelengthM;
  return Math.max(
    Math.cbrt(perM * patchM2 ** 2),
    perM * finestM ** 2,
    radiusM / MOST_RINGS,
    wavelengthM / 2,
    1,
  );
}

/**
 * The trees' loss on each ray of a sector, before the ceiling. Trees in a receiver's ring and the one before are
 * summed directly. The rest are carried outward on a polar grid, laid afresh each time the distance doubles.
 */
export function march(blocks: TreeBlock[], wedge: Wedge, trunks: Trunks, rays: Rays): Float32Array {
  const { eastM, northM, distancesM, slopes } = rays;
  const lossesDb = new Float32Array(eastM.length);
  const found = gather(blocks, wedge, trunks);
  if (!found.length || !lossesDb.length) return lossesDb;

  const { east, north, halfAngle, radiusM } = wedge;
  const { wavelengthM } = trunks;
  const ringM = ringDepthM(wedge, trunks, found.length / RECORD, rays);
  const count = Math.floor(radiusM / ringM) + 1;
  const { trees, starts: treeStarts } = treesByRing(found, ringM, count);
  const ringOf = new Int32Array(eastM.length);
  for (let i = 0; i < ringOf.length; i++)
    ringOf[i] =
      distancesM[i] > 0 && !Number.isNaN(slopes[i]) ? Math.min(count - 1, distancesM[i] / ringM) : count;
  const { starts, order } = byRing(ringOf, count);
  const deviationM = Math.sqrt((wavelengthM * ringM) / (2 * Math.PI));
  const near = new NearTrees(trees, trunks, halfAngle);
  const farEnd = (ring: number) => treeStarts[Math.max(0, ring - 1)];

  function readRing(ring: number, far?: FarField): void {
    const [from, to] = [starts[ring], starts[ring + 1]];
    if (from === to) return;
    const outerM = Math.min(radiusM, (ring + 1) * ringM);
    near.file(
      farEnd(ring),
      treeStarts[ring + 1],
      outerM,
      Math.min(to - from, (halfAngle * outerM) / deviationM),
    );
    for (let at = from; at < to; at++) {
      const i = order[at];
      const distanceM = distancesM[i];
      const cos = (eastM[i] * east + northM[i] * north) / distanceM;
      const sin = (northM[i] * east - eastM[i] * north) / distanceM;
      const angle = angleOf(cos, sin);
      const farDb = far ? far.lossDb(angle, distanceM / ringM - ring, slopes[i]) : 0;
      lossesDb[i] = farDb + near.lossDb(angle, cos, sin, distanceM, slopes[i]);
    }
  }

  for (const [first, end] of stagesOf(count, Math.max(2, (FIRST_BLUR * wavelengthM) / ringM))) {
    const stage = order.subarray(starts[first], starts[end]);
    let far: FarField | undefined;
    if (stage.length && farEnd(end - 1)) {
      // Three deviations of the stage's blur keep the grid's edges from being felt in the sector.
      const halo =
        end > first + 1 ? 3 * Math.sqrt(((wavelengthM / ringM) * (1 / first - 1 / end)) / (2 * Math.PI)) : 0;
      const slices = slicesFor(slopes, stage, trees, farEnd(end - 1), trunks.peakDb);
      far = new FarField(trees, trunks, slices, halfAngle + halo, (BIN_SHARE * deviationM) / (end * ringM));
      far.start(farEnd(first), first * ringM, (first + 1) * ringM);
    }
    for (let ring = first; ring < end; ring++) {
      if (ring > first) far?.advance(farEnd(ring - 1), farEnd(ring), ring * ringM, (ring + 1) * ringM);
      readRing(ring, far);
    }
  }
  return lossesDb;
}

/** First and end rings of the stages, outermost first. Each ring before `firstBlurred` is a stage of its own. */
function stagesOf(count: number, firstBlurred: number): [number, number][] {
  const stages: [number, number][] = [];
  for (let end = count; end > 0;) {
    const first = Math.min(end - 1, Math.ceil(Math.max(end / 2, firstBlurred)));
    stages.push([first, end]);
    end = first;
  }
  return stages;
}
