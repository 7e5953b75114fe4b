import fc from 'fast-check';
import { expect, test } from 'vitest';
import { growStand, type Stand } from '@/lib/forest/stand';
import {
  addTrees,
  changeTrees,
  countTrees,
  createTreeSet,
  eachTree,
  findTrees,
  treeAt,
} from '@/lib/forest/tree-set';
import { Frame } from '@/lib/geo/frame';
import { at, scatter, SITE, treesAt } from '../support/plans';

const plot = (eastM: number) => [[at(0, 0), at(eastM, 0), at(eastM, 200), at(0, 200), at(0, 0)]];
const stand: Stand = {
  polygon: plot(200),
  stemsPerHa: 500,
  diameterCm: 30,
  diameterSpreadCm: 10,
  heightM: 20,
  seed: 7,
};
const grow = (changes: Partial<Stand> = {}) => [...eachTree(growStand({ ...stand, ...changes }))];

test('a stand has its density, mean and spread', () => {
  const sizes = grow().map(({ diameterCm }) => diameterCm);
  const mean = sizes.reduce((sum, size) => sum + size) / sizes.length;
  expect(sizes.length / 2000).toBeCloseTo(1, 1);
  expect(mean).toBeCloseTo(30, 0);
  expect(Math.sqrt(sizes.reduce((sum, size) => sum + (size - mean) ** 2, 0) / sizes.length)).toBeCloseTo(
    10,
    0,
  );
});

// Saved plans hold only the seed, so this must never be updated.
test('a seed gives the same trees in every release', () => {
  const trees = grow();
  const sample = [0, 1, 999, trees.length - 1].map(
    (i) => `${trees[i].position.map((n) => n.toFixed(9))} ${trees[i].diameterCm}`,
  );
  expect([trees.length, ...sample]).toMatchInlineSnapshot(`
    [
      1993,
      "-59.899954563,-3.099924138 19.94",
      "-59.899944553,-3.099938530 31.09",
      "-59.899530207,-3.099040886 36.22",
      "-59.898219150,-3.098204753 39.67",
    ]
  `);
  expect(grow({ seed: 8 })[0]).not.toEqual(trees[0]);
});

test('moving an edge leaves the other trees where they stood', () => {
  const edge = at(100, 0)[0];
  expect(grow({ polygon: plot(100) })).toEqual(grow().filter(({ position }) => position[0] < edge));
});

test('planted rows follow their bearing and spacing', () => {
  const trees = grow({ rows: { spacingM: 10, bearingDeg: 90 } });
  const rows = new Set(trees.map(({ position }) => Math.round(new Frame(SITE).toLocal(...position)[1])));
  expect(trees).toHaveLength(2000);
  expect([...rows].sort((a, b) => a - b)).toEqual(Array.from({ length: 20 }, (_, i) => 5 + 10 * i));
});

const list = treesAt(scatter(17_000, 100));
const set = createTreeSet(list);

test('removing trees acts as on a plain list', () =>
  fc.assert(
    fc.property(fc.uniqueArray(fc.oneof(fc.nat(16_999), fc.constantFrom(8191, 8192))), (indices) => {
      const left = changeTrees(
        set,
        indices.sort((a, b) => a - b),
        () => undefined,
      );
      expect([...eachTree(left)].map((tree) => tree.diameterCm).join()).toBe(
        list
          .filter((_, i) => !indices.includes(i))
          .map((tree) => tree.diameterCm)
          .join(),
      );
    }),
    { numRuns: 10 },
  ));

test('an edit shares the chunks that it does not touch', () => {
  const edited = addTrees(
    changeTrees(set, [9000], (tree) => ({ ...tree, species: 'Hevea' })),
    [list[5]],
  );
  expect(edited.chunks.map((chunk, i) => chunk === set.chunks[i])).toEqual([true, false, false]);
  expect(treeAt(edited, 9000)).toEqual({ ...list[9000], species: 'Hevea' });
  expect(countTrees(edited)).toBe(17_001);
  expect(findTrees(edited, (longitude) => longitude === list[5].position[0])).toEqual([5, 17_000]);
});
