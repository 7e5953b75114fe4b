import { Derived } from '../cache/derived';
import { STRIDE, type TreeChunk } from '../forest/tree-set';
import type { Box, Frame } from '../geo/frame';
import { elevationReader, type GroundRaster } from '../geo/raster';
import { findGrove, findInventory } from '../propagation/cover/inventory';
import type { Inventory } from '../propagation/cover/landscape';
import type { TreeBlock } from '../propagation/forest';

/** A tree with no elevation of its own is taken to reach any ray that passes it. */
const UNKNOWN_TOP_M = 1e5;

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

function project(bulkId: string, chunk: TreeChunk, frame: Frame, elevation?: GroundRaster): TreeBlock {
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
  return block;
}

/** Trees in ground metres. Versions of a plan share it, so that an edit projects only the chunks that it touched. */
export class Projections {
  private readonly blocks = new Derived<TreeChunk, TreeBlock>();
  private readonly inventories = new Derived<TreeChunk, Inventory | undefined>();
  private readonly groves = new Derived<TreeChunk, Inventory | undefined>();

  block(chunk: TreeChunk, frame: Frame, elevation?: GroundRaster): TreeBlock {
    const bulkId = `${chunk.bulkId}@${frame.origin.join()}${elevation ? `@${elevation.bulkId}` : ''}`;
    return this.blocks.get(chunk, bulkId, () => project(bulkId, chunk, frame, elevation));
  }

  /** The forest that some trees make, if they do. */
  inventory(chunks: TreeChunk[], frame: Frame, elevation?: GroundRaster): Inventory | undefined {
    return this.derive(this.inventories, findInventory, chunks, frame, elevation);
  }

  /** The open ground among trees that are too few to make one. */
  grove(chunks: TreeChunk[], frame: Frame, elevation?: GroundRaster): Inventory | undefined {
    return this.derive(this.groves, findGrove, chunks, frame, elevation);
  }

  private derive(
    found: Derived<TreeChunk, Inventory | undefined>,
    find: typeof findInventory,
    chunks: TreeChunk[],
    frame: Frame,
    elevation?: GroundRaster,
  ): Inventory | undefined {
    if (!chunks.length) return undefined;
    const blocks = chunks.map((chunk) => this.block(chunk, frame, elevation));
    const key = blocks.map(({ bulkId }) => bulkId).join();
    return found.get(chunks[0], key, () => find(chunks, blocks, frame.origin));
  }
}
