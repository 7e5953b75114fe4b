import { expect, test } from 'vitest';
import { convexHull } from '@/lib/forest/convex-hull';
import { createTreeSet, DEFAULT_TREE } from '@/lib/forest/tree-set';
import type { Position } from '@/lib/geo/frame';

const outline = (...positions: Position[]) =>
  convexHull(createTreeSet(positions.map((position) => ({ position, ...DEFAULT_TREE }))));

test('the outline leaves out inner trees, also across the antimeridian', () => {
  const [ring] = outline([179.5, 0], [-179.5, 0], [179.75, 0.25], [179.5, 1]);
  expect(ring.slice(1).map(String).sort()).toEqual(['-179.5,0', '179.5,0', '179.5,1']);
  expect(ring[0]).toEqual(ring.at(-1));
});

test('trees in a line have no outline', () =>
  expect(() => outline([0, 0], [1, 1], [2, 2])).toThrow(/enclose no ground/));
