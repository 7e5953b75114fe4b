import { STRIDE } from '../../forest/tree-set';
import { boxReachM } from '../../geo/box';
import type { TreeBlock } from '../forest';
import type { PathSetup } from '../path-setup';
import { EPSILON_M, type Ray } from '../ray';
import type { Sector } from '../sector/sector';
import { treesInWedge, wedgeShape } from '../sector/wedge';

/** A ray, or anything else that is aimed like one and is to be shown the trees near it. */
export type Probe = Pick<Ray, 'east' | 'north' | 'distanceM' | 'halfWidthM' | 'crosses'>;

/** Tests the trees of each block that touches a probe's corridor. For many rays, a `CrossingIndex` is quicker. */
export function findCrossedTrees(
  blocks: TreeBlock[],
  { eastM, northM }: PathSetup,
  probe: Probe,
  onCrossed?: (block: number, tree: number) => void,
): void {
  const { east, north, distanceM } = probe;
  const asideM = -probe.halfWidthM - EPSILON_M;
  blocks.forEach(({ box, values }, block) => {
    const reachM = (x: number, y: number) => boxReachM(box, eastM, northM, x, y);
    if (reachM(east, north) < 0 || reachM(-east, -north) < -distanceM) return;
    if (reachM(-north, east) < asideM || reachM(north, -east) < asideM) return;
    for (let at = 0; at < values.length; at += STRIDE) {
      if (probe.crosses(values[at] - eastM, values[at + 1] - northM, values[at + 2], values[at + 3]))
        onCrossed?.(block, at / STRIDE);
    }
  });
}

/** East and north of the transmitter, radius, height, and a distance before which no ray meets the tree. */
export const RECORD = 5;
const RINGS = 1024;
const MAX_BINS = 8192;
/** Bins are widened until they hold no more entries than this (16 MB), beyond one or two for each tree. */
const MAX_ENTRIES = 4e6;
/** Finer bins than this cost more to fill than they save. */
const SAMPLES_PER_BIN = 24;

/** Records of some trees, sorted by counting into rings. Each tree's distance is lowered to its ring's, so that they never fall. */
function nearestFirst(found: Float64Array, setup: PathSetup, radiusM: number, padM: number): Float64Array {
  const ringM = radiusM / RINGS;
  const ringOf = new Uint16Array(found.length / STRIDE);
  const next = new Int32Array(RINGS + 2);
  for (let at = 0, i = 0; at < found.length; at += STRIDE, i++) {
    const x = found[at] - setup.eastM;
    const y = found[at + 1] - setup.northM;
    const nearM = Math.sqrt(x * x + y * y) - found[at + 2] - padM;
    ringOf[i] = Math.min(RINGS, Math.max(0, nearM / ringM));
    next[ringOf[i] + 1] += RECORD;
  }
  for (let ring = 1; ring < next.length; ring++) next[ring] += next[ring - 1];
  const sorted = new Float64Array(next[RINGS]);
  for (let at = 0, i = 0; at < found.length; at += STRIDE, i++) {
    const ring = ringOf[i];
    if (ring === RINGS) continue;
    const to = next[ring];
    next[ring] += RECORD;
    sorted[to] = found[at] - setup.eastM;
    sorted[to + 1] = found[at + 1] - setup.northM;
    sorted[to + 2] = found[at + 2];
    sorted[to + 3] = found[at + 3];
    sorted[to + 4] = ring * ringM;
  }
  return sorted;
}

/** The directions in which each tree can be met: pairs of shares of the sector, from 0 to 1, even in the tangent from its axis. */
function findShadows(trees: Float64Array, sector: Sector, padM: number): Float64Array {
  const { east, north, cos, sin } = wedgeShape(sector);
  const perT = cos / (2 * sin);
  const shadows = new Float64Array((2 * trees.length) / RECORD);
  for (let at = 0, i = 0; at < trees.length; at += RECORD, i += 2) {
    const u = trees[at] * east + trees[at + 1] * north;
    const v = trees[at + 1] * east - trees[at] * north;
    const reachM = trees[at + 2] + padM;
    // A tree that nearly holds the transmitter has no usable tangents, and goes in every bin.
    shadows[i + 1] = 1;
    if (u < 2 * reachM) continue;
    const square = u * u - reachM * reachM;
    const spread = reachM * Math.sqrt(square + v * v);
    shadows[i] = Math.min(1, Math.max(0, 0.5 + (perT * (u * v - spread)) / square));
    shadows[i + 1] = Math.min(1, Math.max(0, 0.5 + (perT * (u * v + spread)) / square));
  }
  return shadows;
}

const binOf = (share: number, bins: number): number => Math.max(0, Math.min(bins - 1, (share * bins) | 0));

/** A sector's trees, filed by direction and nearest first, so that a ray tests few besides those it crosses. */
export class CrossingIndex {
  readonly trees: Float64Array;
  /** Where each bin begins in `entries`, which holds offsets into `trees`. */
  readonly starts: Int32Array;
  readonly entries: Int32Array;
  private readonly bins: number;
  private readonly wedge: ReturnType<typeof wedgeShape>;

  constructor(blocks: TreeBlock[], setup: PathSetup, sector: Sector, halfWidthM: number, samples: number) {
    // The margin makes the index err towards testing a tree.
    const padM = halfWidthM + EPSILON_M;
    const trees = nearestFirst(treesInWedge(blocks, setup, sector, padM), setup, sector.radiusM, padM);
    const shadows = findShadows(trees, sector, padM);
    let depth = 0;
    for (let i = 0; i < shadows.length; i += 2) depth += shadows[i + 1] - shadows[i];
    const bins = Math.max(1, Math.floor(Math.min(MAX_BINS, samples / SAMPLES_PER_BIN, MAX_ENTRIES / depth)));

    const starts = new Int32Array(bins + 1);
    for (let i = 0; i < shadows.length; i += 2) {
      const last = binOf(shadows[i + 1], bins);
      for (let bin = binOf(shadows[i], bins); bin <= last; bin++) starts[bin + 1]++;
    }
    for (let bin = 0; bin < bins; bin++) starts[bin + 1] += starts[bin];
    const entries = new Int32Array(starts[bins]);
    const next = starts.slice();
    for (let i = 0, at = 0; i < shadows.length; i += 2, at += RECORD) {
      const last = binOf(shadows[i + 1], bins);
      for (let bin = binOf(shadows[i], bins); bin <= last; bin++) entries[next[bin]++] = at;
    }
    this.trees = trees;
    this.starts = starts;
    this.entries = entries;
    this.bins = bins;
    this.wedge = wedgeShape(sector);
  }

  binAlong(east: number, north: number): number {
    const { wedge } = this;
    const u = east * wedge.east + north * wedge.north;
    const v = north * wedge.east - east * wedge.north;
    return binOf(0.5 + (v * wedge.cos) / (2 * u * wedge.sin), this.bins);
  }

  /** Gives a ray, aimed inside the sector, the trees that it crosses. */
  trace(ray: Probe): void {
    const { trees, entries, starts } = this;
    const { east, north, distanceM } = ray;
    const bin = this.binAlong(east, north);
    for (let entry = starts[bin], end = starts[bin + 1]; entry < end; entry++) {
      const at = entries[entry];
      if (trees[at + 4] >= distanceM) break;
      ray.crosses(trees[at], trees[at + 1], trees[at + 2], trees[at + 3]);
    }
  }
}
