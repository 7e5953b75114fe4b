import { polygonHull } from 'd3-polygon';
import { longitudeNear, wrapLongitude, type Position } from '../geo/frame';
import type { Rings } from '../geo/polygon';
import { refuse } from '../text/message';
import { chunkSize, STRIDE, type TreeSet } from './tree-set';

/**
 * The smallest convex polygon that holds the trees.
 * @throws InputError if they enclose no ground.
 */
export function convexHull({ chunks }: TreeSet): Rings {
  const reference = chunks.find(chunkSize)?.values[0] ?? 0;
  // Chunk by chunk, so that a million trees are never sorted together.
  const outermost = chunks.flatMap((chunk) => {
    const { values } = chunk;
    const positions = Array.from({ length: chunkSize(chunk) }, (_, i): Position => [
      longitudeNear(values[STRIDE * i], reference),
      values[STRIDE * i + 1],
    ]);
    return polygonHull(positions) ?? positions;
  });
  const hull = polygonHull(outermost) ?? [];
  if (hull.length < 3) refuse('The trees enclose no ground. Draw the area instead.');
  return [[...hull, hull[0]].map(([x, y]) => [wrapLongitude(x), y])];
}
