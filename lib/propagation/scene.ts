import { chunkSize, STRIDE, type TreeChunk } from '../forest/tree-set';
import { Frame, type Box, type Point } from '../geo/frame';
import { ringsToLocal } from '../geo/polygon';
import { elevationReader, type GroundRaster } from '../geo/raster';
import { planExtent } from '../plan/extent';
import { listedTrees, standingTrees, withoutCleared } from '../plan/forest';
import type { Plan } from '../plan/plan';
import type { Bulk } from '../threads/bulk';
import { activeElevation } from './ground/terrain';

/** A chunk of trees in ground metres. */
export interface TreeBlock extends Bulk {
  /** East, north, trunk radius and altitude of the top (without terrain, the height) of each tree, in its chunk's order. */
  readonly values: Float64Array;
  /** Around the trunks, bark included. */
  readonly box: Box;
}

/** What a model knows of the trees, in the scene's metres. Plain data, for workers and cache keys. */
export interface Forest {
  blocks: TreeBlock[];
  /** So many blocks, from the first, hold listed trees. The rest grew in stands. */
  listedBlocks: number;
  stands: { rings: Point[][]; heightM: number }[];
  clearings: Point[][][];
  tracks: { line: Point[]; widthM: number }[];
}

export interface Scene {
  frame: Frame;
  /** One for each of the forest's blocks. */
  chunks: TreeChunk[];
  forest: Forest;
}

/** A tree with no elevation of its own is taken to reach any ray that passes it. */
const UNKNOWN_TOP_M = 1e5;

const projected = new WeakMap<TreeChunk, TreeBlock>();
let latest: { plan: WeakRef<Plan>; scene: Scene } | undefined;

/** Turns diameters in centimetres into radii in metres, and returns the box around the trunks. */
function toTrunks(values: Float64Array): Box {
  const box = Float64Array.of(Infinity, Infinity, -Infinity, -Infinity);
  for (let at = 0; at < values.length; at += STRIDE) {
    const radiusM = (values[at + 2] /= 200);
    if (values[at] - radiusM < box[0]) box[0] = values[at] - radiusM;
    if (values[at + 1] - radiusM < box[1]) box[1] = values[at + 1] - radiusM;
    if (values[at] + radiusM > box[2]) box[2] = values[at] + radiusM;
    if (values[at + 1] + radiusM > box[3]) box[3] = values[at + 1] + radiusM;
  }
  return [box[0], box[1], box[2], box[3]];
}

function project(chunk: TreeChunk, frame: Frame, elevation?: GroundRaster): TreeBlock {
  const bulkId = `${chunk.bulkId}@${frame.origin.join()}${elevation ? `@${elevation.bulkId}` : ''}`;
  const known = projected.get(chunk);
  if (known?.bulkId === bulkId) return known;
  const values = chunk.values.slice();
  frame.project(values, STRIDE);
  const block: TreeBlock = { bulkId, values, box: toTrunks(values) };
  if (elevation) {
    const groundAt = elevationReader(elevation);
    for (let at = 0; at < values.length; at += STRIDE) {
      const groundM = groundAt([chunk.values[at], chunk.values[at + 1]]);
      values[at + 3] = Number.isNaN(groundM) ? UNKNOWN_TOP_M : groundM + values[at + 3];
    }
  }
  projected.set(chunk, block);
  return block;
}

/** A plan's trees in its frame. Only the chunks that changed since an earlier plan are projected. */
export function buildScene(plan: Plan): Scene {
  if (latest?.plan.deref() === plan) return latest.scene;
  const frame = new Frame(planExtent(plan).origin);
  const chunks = standingTrees(plan);
  const forest: Forest = {
    blocks: chunks.map((chunk) => project(chunk, frame, activeElevation(plan))),
    listedBlocks: withoutCleared(plan, listedTrees(plan).chunks).length,
    stands: plan.stands.map(({ polygon, heightM }) => ({ rings: ringsToLocal(polygon, frame), heightM })),
    clearings: plan.clearings.map(({ polygon }) => ringsToLocal(polygon, frame)),
    tracks: plan.tracks.map(({ line, widthM }) => ({ line: ringsToLocal([line], frame)[0], widthM })),
  };
  const scene = { frame, chunks, forest };
  latest = { plan: new WeakRef(plan), scene };
  return scene;
}

export const treesInScene = ({ chunks }: Scene): number =>
  chunks.reduce((sum, chunk) => sum + chunkSize(chunk), 0);

/** How far a box reaches from a point along a unit direction; negative if it lies wholly behind. */
export const boxReachM = (
  box: Box,
  fromEastM: number,
  fromNorthM: number,
  east: number,
  north: number,
): number => (box[east > 0 ? 2 : 0] - fromEastM) * east + (box[north > 0 ? 3 : 1] - fromNorthM) * north;
