import { chunkSize, STRIDE, type TreeChunk, type TreeSet } from '../forest/tree-set';
import { Frame, type Box, type Point } from '../geo/frame';
import { ringsToLocal } from '../geo/polygon';
import { elevationReader, type GroundRaster } from '../geo/raster';
import { planExtent } from '../plan/extent';
import { listedTrees, standingTrees, usesCover, withoutCleared } from '../plan/forest';
import type { Plan } from '../plan/plan';
import type { Bulk } from '../threads/bulk';
import { findInventory } from './cover/inventory';
import { standGrowth, type Inventory, type Landscape } from './cover/landscape';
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
  /** So many blocks, from the first, hold trees that count singly. The rest grew in stands, or make up an inventory of the landscape. */
  singleBlocks: number;
  stands: { rings: Point[][]; heightM: number }[];
  clearings: Point[][][];
  tracks: { line: Point[]; widthM: number }[];
  /** Only for a model that uses cover. */
  landscape?: Landscape;
}

export interface Scene {
  frame: Frame;
  /** One for each of the forest's blocks. */
  chunks: TreeChunk[];
  forest: Forest;
  /** For any model. It is worked out when first asked for. */
  landscape(): Landscape;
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

const inventories = new WeakMap<TreeSet, { key: string; inventory?: Inventory }>();

/** The plan's own trees and then each layer's on show, with the forest that they make, if they do. */
function listInventories(plan: Plan, frame: Frame): { chunks: TreeChunk[]; inventory?: Inventory }[] {
  const shown = plan.layers.filter(({ hidden }) => !hidden);
  return [{ trees: plan.trees, canopy: undefined }, ...shown].map(({ trees: set, canopy }) => {
    const chunks = withoutCleared(plan, set.chunks);
    const blocks = chunks.map((chunk) => project(chunk, frame, activeElevation(plan)));
    const key = blocks.map(({ bulkId }) => bulkId).join();
    if (inventories.get(set)?.key !== key)
      inventories.set(set, { key, inventory: findInventory(chunks, blocks, frame.origin) });
    const { inventory } = inventories.get(set)!;
    return { chunks, inventory: inventory && { ...inventory, topsOnly: Boolean(canopy) } };
  });
}

/** The plan's trees, with those that count singly first. */
function sortTrees(plan: Plan, frame: Frame): { chunks: TreeChunk[]; singleBlocks: number } {
  if (!usesCover(plan))
    return {
      chunks: standingTrees(plan),
      singleBlocks: withoutCleared(plan, listedTrees(plan).chunks).length,
    };
  const sets = listInventories(plan, frame);
  const single = sets.flatMap(({ chunks, inventory }) => (inventory ? [] : chunks));
  const others = sets.flatMap(({ chunks, inventory }) => (inventory ? chunks : []));
  return { chunks: [...single, ...others], singleBlocks: single.length };
}

function buildLandscape(plan: Plan, frame: Frame, { stands, clearings, tracks }: Forest): Landscape {
  const [planted, ...layers] = listInventories(plan, frame).map(({ inventory }) => inventory);
  return {
    heightM: plan.cover?.heightM ?? 0,
    maps: plan.canopyMap ? [plan.canopyMap.heights, ...(plan.canopyMap.details ?? [])] : [],
    stands: plan.stands.map((stand, i) => ({
      ...stands[i],
      growth: standGrowth(stand),
    })),
    inventories: layers.filter((inventory) => inventory !== undefined),
    planted,
    clearings,
    tracks,
  };
}

/** A plan's forest in its frame. Only the chunks that changed since an earlier plan are projected. */
export function buildScene(plan: Plan): Scene {
  if (latest?.plan.deref() === plan) return latest.scene;
  const frame = new Frame(planExtent(plan).origin);
  const { chunks, singleBlocks } = sortTrees(plan, frame);
  const forest: Forest = {
    blocks: chunks.map((chunk) => project(chunk, frame, activeElevation(plan))),
    singleBlocks,
    stands: plan.stands.map(({ polygon, heightM }) => ({ rings: ringsToLocal(polygon, frame), heightM })),
    clearings: plan.clearings.map(({ polygon }) => ringsToLocal(polygon, frame)),
    tracks: plan.tracks.map(({ line, widthM }) => ({ line: ringsToLocal([line], frame)[0], widthM })),
  };
  let built: Landscape | undefined;
  const landscape = () => (built ??= buildLandscape(plan, frame, forest));
  if (usesCover(plan)) forest.landscape = landscape();
  const scene = { frame, chunks, forest, landscape };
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
