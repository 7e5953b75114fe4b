import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import type { Position } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import { resolvePlan } from '@/lib/land/resolve';
import type { Plan } from '@/lib/plan/plan';
import { sectorCount } from '@/lib/propagation/models';
import { SOARES_PRESET_IDS } from '@/lib/radio/soares';
import { predict } from '../support/engine';
import { expectMapToMatchPoints } from '../support/map-and-points';
import { at, cellsOf, planWith, scatter, SITE, treesAt } from '../support/plans';

const map = (plan: Plan) => new CoverageEngine().compute(resolvePlan(plan));
const between = (min: number, max: number) =>
  fc.integer({ min: 0, max: 9973 }).map((n) => min + ((max - min) * n) / 9973);
const tree = fc.tuple(between(-32, 32), between(-32, 32), between(5, 300), between(1, 30));
const trees = fc.array(tree, { maxLength: 60, size: 'max' });
const model = fc.record({
  preset: fc.constantFrom(...SOARES_PRESET_IDS),
  rayWidthM: fc.constantFrom(undefined, 0, 7),
});
const settings = fc.record({
  model,
  ground: fc.constantFrom('none', 'flat'),
  receiver: fc.record({ heightM: between(1, 35) }),
});

test('the grid equals point prediction at cell centres, anywhere on Earth', () =>
  fc.assert(
    fc.asyncProperty(
      trees,
      settings,
      fc.boolean(),
      fc.oneof(between(-180, 180), fc.constantFrom(0, 180, -179.9999)),
      between(-84.9, 84.9),
      async (rows, rest, asPrinted, longitude, latitude) => {
        const position: Position = [longitude, latitude];
        await expectMapToMatchPoints(
          planWith({
            ...rest,
            model: { ...rest.model, asPrinted },
            transmitters: [{ position }],
            trees: treesAt(rows, position),
          }),
        );
      },
    ),
  ));

test('so it does in a dense forest of several chunks', async () => {
  const rows = scatter(17_000, 70).sort((a, b) => a[0] - b[0]);
  await expectMapToMatchPoints(planWith({ trees: treesAt(rows), grid: { radiusM: 60, cellM: 2 } }));
});

test('the grid holds exactly the cells within the radius', () =>
  fc.assert(
    fc.asyncProperty(between(-9, 9), between(-9, 9), between(5, 40), async (x, y, radiusM) => {
      const coverage = await map(
        planWith({ transmitters: [{ position: at(x, y) }], grid: { radiusM, cellM: 1.7 } }),
      );
      let expected = 0;
      for (let i = -40; i < 40; i++)
        for (let j = -40; j < 40; j++)
          if (Math.hypot((i + 0.5) * 1.7 - x, (j + 0.5) * 1.7 - y) <= radiusM) expected++;
      expect(cellsOf(coverage)).toHaveLength(expected);
    }),
  ));

test('a further tree never raises the signal', () =>
  fc.assert(
    fc.asyncProperty(trees, tree, settings, async (rows, extra, rest) => {
      const before = await map(planWith({ ...rest, trees: treesAt(rows) }));
      const after = await map(planWith({ ...rest, trees: treesAt([extra, ...rows]) }));
      expect(after.receivedDbm.some((level, i) => level > before.receivedDbm[i])).toBe(false);
    }),
  ));

test('the order of the trees does not matter', () =>
  fc.assert(
    fc.asyncProperty(trees, settings, async (rows, rest) => {
      const [a, b] = await Promise.all(
        [rows, [...rows].reverse()].map((list) => map(planWith({ ...rest, trees: treesAt(list) }))),
      );
      expect([a.receivedDbm, a.treesCrossed]).toEqual([b.receivedDbm, b.treesCrossed]);
    }),
  ));

test('turning a scene by any angle turns its predictions', () =>
  fc.assert(
    fc.property(trees, settings, between(0, 2 * Math.PI), (rows, rest, angle) => {
      const [plain, turned] = [0, angle].map((a) => {
        const turn = ([x, y, ...sizes]: number[]) => [
          x * Math.cos(a) - y * Math.sin(a),
          x * Math.sin(a) + y * Math.cos(a),
          ...sizes,
        ];
        return predict(
          planWith({ ...rest, trees: treesAt(rows.map(turn)) }),
          scatter(30, 40)
            .map(turn)
            .map(([x, y]) => at(x, y)),
        );
      });
      plain.forEach(({ receivedDbm, treesCrossed }, i) => {
        expect(turned[i].treesCrossed).toBe(treesCrossed);
        expect(turned[i].receivedDbm).toBeCloseTo(receivedDbm, 5);
      });
    }),
  ));

test('a quarter turn of the scene is a quarter turn of the map', () =>
  fc.assert(
    fc.asyncProperty(trees, async (rows) => {
      const plain = cellsOf(await map(planWith({ trees: treesAt(rows) })));
      const turned = cellsOf(
        await map(planWith({ trees: treesAt(rows.map(([x, y, ...sizes]) => [-y, x, ...sizes])) })),
      );
      const byPlace = new Map(turned.map((cell) => [cell.point.join(), cell]));
      const wrong = plain.filter(({ point: [x, y], receivedDbm, treesCrossed }) => {
        const other = byPlace.get([-y, x].join())!;
        return other.treesCrossed !== treesCrossed || Math.abs(other.receivedDbm - receivedDbm) > 1e-4;
      });
      expect(wrong).toEqual([]);
    }),
  ));

test.each([
  ['no trees', []],
  ['coincident trees', Array(300).fill([11, 1])],
  ['a tree on the transmitter', [[1, 1]]],
  ['a trunk around the transmitter', [[1.2, 1, 400]]],
  [
    'trees on cell centres and sector edges',
    [
      [5, 5],
      [1, 9],
      [-7, 1],
      [-3, -3],
    ],
  ],
])('%s, with a cell on the transmitter, give finite values', async (_, rows) => {
  for (const asPrinted of [false, true]) {
    const transmitters = [{ position: at(1, 1, SITE) }];
    const cells = await expectMapToMatchPoints(
      planWith({ transmitters, trees: treesAt(rows), model: { asPrinted }, grid: { radiusM: 21, cellM: 2 } }),
    );
    // The whole-number points within 10.5 of the origin.
    expect(cells.filter(({ receivedDbm }) => Number.isFinite(receivedDbm))).toHaveLength(349);
  }
});

test('a large map, cut into more sectors, has no gap and equals point prediction', async () => {
  const plan = planWith({ trees: treesAt(scatter(500, 300)), grid: { radiusM: 360, cellM: 0.5 } });
  const { lattice, receivedDbm, treesCrossed } = await map(plan);
  expect(sectorCount(lattice, plan)).toBe(64);
  const wrong = [];
  for (let i = 0; i < receivedDbm.length; i++) {
    const [x, y] = latticePoint(lattice, (i % lattice.columns) + 0.5, Math.floor(i / lattice.columns) + 0.5);
    const inside = x * x + y * y <= 360 ** 2;
    if (inside === Number.isNaN(receivedDbm[i])) wrong.push(i);
    if (inside && i % 499 === 0 && predict(plan, [at(x, y)])[0].treesCrossed !== treesCrossed[i])
      wrong.push(i);
  }
  expect(wrong).toEqual([]);
});
