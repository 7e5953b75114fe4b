import { STRIDE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { boxReachM, type TreeBlock } from './scene';
import type { Sector } from './sector';

/** A sector's axis as a unit direction, and the angle from there to either edge, with its cosine and sine. */
export function wedgeOf({ index, count }: Sector) {
  const halfAngle = Math.PI / count;
  const axis = (2 * index + 1) * halfAngle;
  const [cos, sin] = [Math.cos(halfAngle), Math.sin(halfAngle)];
  return { east: Math.cos(axis), north: Math.sin(axis), halfAngle, cos, sin };
}

/** The inward normals of a sector's two edges. */
export function wedgeEdges(sector: Sector): Point[] {
  const { east, north, cos, sin } = wedgeOf(sector);
  return [
    [east * sin + north * cos, north * sin - east * cos],
    [east * sin - north * cos, north * sin + east * cos],
  ];
}

let scratch = new Float64Array(4096 * STRIDE);

/**
 * The values of the trees whose bark comes within `padM` of a sector around a place, and of a few more.
 * They are valid until the next call.
 */
export function treesInWedge(
  blocks: TreeBlock[],
  { eastM, northM }: { eastM: number; northM: number },
  sector: Sector,
  padM: number,
): Float64Array {
  const { east, north, cos, sin } = wedgeOf(sector);
  const edges = wedgeEdges(sector);
  const farthestM = sector.radiusM + padM;
  let size = 0;
  for (const { box, values } of blocks) {
    const reachM = (x: number, y: number) => boxReachM(box, eastM, northM, x, y);
    if (edges.some((edge) => reachM(...edge) < -padM) || reachM(-east, -north) < -farthestM) continue;
    if (size + values.length > scratch.length) {
      const held = scratch.subarray(0, size);
      (scratch = new Float64Array(2 * (size + values.length))).set(held);
    }
    size = pick(values, size, eastM, northM, east, north, cos, sin, padM, farthestM);
  }
  return scratch.subarray(0, size);
}

/** Every sector tests every tree, so this loop is kept on its own, with nothing to look up. */
function pick(
  values: Float64Array,
  size: number,
  eastM: number,
  northM: number,
  east: number,
  north: number,
  cos: number,
  sin: number,
  padM: number,
  farthestM: number,
): number {
  const found = scratch;
  for (let at = 0; at < values.length; at += STRIDE) {
    const x = values[at] - eastM;
    const y = values[at + 1] - northM;
    const alongM = x * east + y * north;
    const radiusM = values[at + 2];
    if (Math.abs(y * east - x * north) * cos - alongM * sin > radiusM + padM) continue;
    if (alongM - radiusM > farthestM) continue;
    for (let k = 0; k < STRIDE; k++) found[size++] = values[at + k];
  }
  return size;
}
