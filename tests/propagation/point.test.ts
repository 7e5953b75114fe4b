import { expect, test } from 'vitest';
import type { Position } from '@/lib/geo/frame';
import { crossedTrees } from '@/lib/land/predict';
import { resolvePlan } from '@/lib/land/resolve';
import { InputError } from '@/lib/text/message';
import { predict } from '../support/engine';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';

const east = (settings: object, distanceM = 100) => predict(planWith(settings), [at(distanceM, 0)])[0];
const FREE_100_M_DB = 32.44 - 20 + 20 * Math.log10(169.87);

test('the budget adds gains and takes off cables and free space', () => {
  const result = east({
    transmitters: [{ position: SITE, powerDbm: 20, gainDbi: 5, cableLossDb: 1 }],
    receiver: { heightM: 6, gainDbi: 3, cableLossDb: 0.5, sensitivityDbm: -90 },
  });
  expect(result.receivedDbm).toBeCloseTo(26.5 - FREE_100_M_DB, 6);
  expect(result.marginDb).toBeCloseTo(116.5 - FREE_100_M_DB, 6);
});

test.each([
  [2, 1],
  [10, 1],
  [30, 0],
])('a 10 m tree between antennas at %d m counts %d times', (heightM, count) => {
  const settings = {
    transmitters: [{ position: SITE, heightM }],
    receiver: { heightM },
    trees: treesAt([[50, 0, 35, 10]]),
  };
  expect(east(settings).treesCrossed).toBe(count);
});

test('a tree at either end of the ray, or past it, does not count', () => {
  expect(
    east({
      trees: treesAt([
        [0, 0],
        [100, 0],
        [-0.1, 0],
        [100.1, 0],
      ]),
    }).treesCrossed,
  ).toBe(0);
});

test('the ray is half a wavelength wide unless told otherwise', () => {
  // 0.175 m of trunk and 0.441 m of ray.
  const trees = treesAt([
    [40, 0.17],
    [50, 0.61],
    [60, 0.62],
  ]);
  expect(
    [{}, { rayWidthM: 0 }, { rayWidthM: 2 }].map((model) => east({ trees, model }).treesCrossed),
  ).toEqual([2, 1, 3]);
});

test('own coefficients replace the preset', () => {
  const { pathLossDb } = east({ trees: treesAt([[90, 0]]), model: { coefficients: { a: 7, b: 4, k: 0.5 } } });
  expect(pathLossDb).toBeCloseTo(FREE_100_M_DB + 7 + 2 + 20 * Math.log10(0.9), 6);
});

test('many trees stop at the ceiling, unless as printed', () => {
  const trees = treesAt(Array.from({ length: 20 }, (_, i) => [12.5 + 10 * i, 0]));
  expect(east({ trees }, 225).pathLossDb - east({}, 225).pathLossDb).toBeCloseTo(41.91, 2);
  expect(east({ trees, model: { asPrinted: true } }, 225).pathLossDb).toBeCloseTo(
    38.98 + 20 * (98.1981 - 38.98),
    0,
  );
});

test('a result is extrapolated past one tree, the measured distance or 15 % in frequency', () => {
  expect(east({ trees: treesAt([[10, 0]]) }, 225).extrapolated).toBe(false);
  expect(east({ radio: { frequencyMHz: 195 } }).extrapolated).toBe(false);
  expect(
    east({
      trees: treesAt([
        [10, 0],
        [20, 0],
      ]),
    }).extrapolated,
  ).toBe(true);
  expect(east({}, 226).extrapolated).toBe(true);
  expect(east({ radio: { frequencyMHz: 196 } }).extrapolated).toBe(true);
});

test.each([
  [-0.0005, 0.0005, 0.0015],
  [179.9995, -179.9995, -179.9985],
  [-179.9995, 179.9995, 179.9985],
])('from longitude %d, a tree at %d shades %d', (from, tree, behind) => {
  const plan = planWith({ transmitters: [{ position: [from, 0] }], trees: [{ position: [tree, 0] }] });
  const [shaded, beside] = predict(plan, [
    [behind, 0],
    [behind, 0.0001],
  ]);
  expect([shaded.treesCrossed, beside.treesCrossed]).toEqual([1, 0]);
  expect(shaded.distanceM).toBeCloseTo(222.639, 2);
});

test('the strongest transmitter answers, not the nearest', () => {
  const transmitters = [
    { id: 'near', position: SITE },
    { id: 'clear', position: at(100, 150) },
  ];
  expect(east({ transmitters }).transmitter).toBe('near');
  expect(east({ transmitters, trees: treesAt([[20, 0]]) }).transmitter).toBe('clear');
});

test('crossed trees are found across chunks, as a plain search finds them', () => {
  const rows = scatter(20_000, 150).sort((a, b) => a[1] - b[1]);
  const plan = planWith({ trees: treesAt(rows), model: { rayWidthM: 1 } });
  for (const sign of [1, -1]) {
    const expected = rows.filter(
      ([x, y, cm]) => sign * y > 0 && sign * y < 140 && Math.abs(x) <= cm / 200 + 0.5,
    );
    expect(expected.length).toBeGreaterThan(20);
    const to = { position: at(0, sign * 140), heightM: plan.receiver.heightM };
    expect(crossedTrees(resolvePlan(plan).land, plan.transmitters[0], to)).toEqual(treesAt(expected));
  }
});

test('what cannot be predicted is refused', () => {
  expect(() => east({ transmitters: [] })).toThrow('no transmitter');
  const { land } = resolvePlan(planWith(onTerrain(() => 0, 50, 10)));
  const gone = { id: 'gone', position: at(900, 0), heightM: 6 };
  expect(() => crossedTrees(land, gone, { position: SITE, heightM: 6 })).toThrow('"gone"');
  for (const position of [
    [0, 91],
    [181, 0],
    [NaN, 0],
  ] as Position[])
    expect(() => predict(planWith(), [position])).toThrow(InputError);
});
