import { convex } from '@turf/convex';
import { longitudeNear, wrapLongitude, type Position } from '../geo/frame';
import type { Rings } from '../geo/polygon';
import { refuse } from '../text/message';
import { chunkSize, STRIDE, type TreeSet } from './tree-set';

/** A closed ring, or nothing if the positions lie in a line. */
const hullAround = (coordinates: Position[]) =>
  convex({ type: 'MultiPoint', coordinates })?.geometry.coordinates[0] as Position[] | undefined;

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
    return hullAround(positions) ?? positions;
  });
  const hull = hullAround(outermost) ?? refuse('The trees enclose no ground. Draw the area instead.');
  return [hull.map(([x, y]) => [wrapLongitude(x), y])];
}
