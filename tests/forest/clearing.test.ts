import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countTrees, eachTree } from '@/lib/forest/tree-set';
import { Frame } from '@/lib/geo/frame';
import { changeListedTrees } from '@/lib/plan/edits/trees';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { listedTrees } from '@/lib/plan/forest';
import { standingTrees } from '../support/engine';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';

const square = (halfM, site = SITE) =>
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => at(x * halfM, y * halfM, site));
const standing = (plan) => [...eachTree({ chunks: standingTrees(plan) })];

test('a clearing and a track fell exactly the trees in them, anywhere on earth', () => {
  const sites = fc.constantFrom(SITE, [180, -17], [25, 80]);
  fc.assert(
    fc.property(sites, fc.nat(), fc.integer({ min: 1, max: 30 }), (site, seed, widthM) => {
      const rows = scatter(200, 100, seed);
      const plan = planWith({
        transmitters: [],
        trees: treesAt(rows, site),
        clearings: [{ polygon: [square(40, site), square(10, site)] }],
        tracks: [{ line: [at(-200, 60, site), at(200, 60, site)], widthM }],
      });
      const ring = ([x, y]) => Math.max(Math.abs(x), Math.abs(y));
      const left = rows.filter(
        (row) => (ring(row) > 40 || ring(row) < 10) && Math.abs(row[1] - 60) > widthM / 2,
      );
      expect(standing(plan)).toEqual(treesAt(left, site));
    }),
  );
});

test('a track through a stand leaves every other tree where it stood', () => {
  const stands = [{ polygon: [square(50)], stemsPerHa: 400 }];
  const offTrack = standing(planWith({ stands })).filter(
    ({ position }) => Math.abs(new Frame(SITE).toLocal(...position)[0]) > 5,
  );
  expect(standing(planWith({ stands, tracks: [{ line: [at(0, -99), at(0, 99)], widthM: 10 }] }))).toEqual(
    offTrack,
  );
});

test('a hidden layer does not count, and edits reach the layer that holds the tree', () => {
  const layers = [
    { hidden: true, trees: treesAt([[1, 0]]) },
    {
      trees: treesAt([
        [2, 0],
        [3, 0],
      ]),
    },
  ];
  const plan = planWith({ trees: treesAt([[4, 0]]), layers });
  expect(standing(plan)).toEqual(
    treesAt([
      [4, 0],
      [2, 0],
      [3, 0],
    ]),
  );
  const changed = changeListedTrees(plan, [0, 1], () => undefined);
  expect([...eachTree(listedTrees(changed))]).toEqual(treesAt([[3, 0]]));
  expect(countTrees(changed.layers[0].trees)).toBe(1);
});

test('a large layer and its canopy come back whole from the project file', () => {
  const trees = treesAt(scatter(10_001, 200)).map((tree, i) => ({ ...tree, species: `sp ${i % 7}` }));
  const lattice = { origin: SITE, cellM: 2, firstColumn: -1, firstRow: 0, columns: 2, rows: 1 };
  const canopy = { bulkId: 'a', lattice, valuesM: Float32Array.of(21.5, NaN) };
  const [layer] = parseProject(
    serializeProject(planWith({ layers: [{ name: 'a "b"', trees, canopy }] })),
  ).layers;
  expect([...eachTree(layer.trees)]).toEqual(trees);
  expect(layer).toMatchObject({ name: 'a "b"', canopy: { lattice, valuesM: canopy.valuesM } });
});
