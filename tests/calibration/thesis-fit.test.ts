import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { averageRepeats, spotOf } from '@/lib/calibration/measured/repeats';
import { runBehindTree, thesisFit } from '@/lib/calibration/thesis-fit';
import { openSurvey } from '@/lib/import/interpret/survey/survey';
import { at, planWith } from '../support/plans';

test.each([
  ['rubber-300', 40.13747, -4.15671],
  ['brazil-nut-170-h', 24.04487, -31.84942],
  ['brazil-nut-170-v', 36.585, -51.85776],
  ['brazil-nut-245-h', 16.12824, -25.33118],
  ['brazil-nut-245-v', 32.08676, -49.9324],
])("%s gives the thesis's A and B", async (sender, a, b) => {
  const read = await openSurvey([{ name: 'm.csv', bytes: readFileSync('tests/fixtures/measurements.csv') }]);
  const { readings, treeAtM } = await read({ sender });
  const fit = thesisFit(runBehindTree(planWith({ survey: { readings, treeAtM } })));
  expect(Math.max(Math.abs(fit.a - a), Math.abs(fit.b - b))).toBeLessThan(0.001);
  expect(fit.exponent).toBeCloseTo(a / 10, 4);
});

test('exact levels give back their coefficients, in any order', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), fc.integer({ min: -60, max: 10 }), (a, b) => {
      const rest = [90, 30, 55].map((distanceM) => ({
        distanceM,
        levelDb: -20 - a * Math.log10(distanceM - 25) - b,
      }));
      expect(thesisFit([...rest, { distanceM: 25, levelDb: -20 }])).toMatchObject({
        a: expect.closeTo(a),
        b: expect.closeTo(b),
        rmseDb: expect.closeTo(0),
        points: 4,
        measuredToM: 90,
      });
    }),
  );
});

test('positions are measured from the transmitter, and a run that cannot be fitted is refused', () => {
  const readings = [30, 5, 20].map((eastM) => ({ position: at(eastM, 0), levelDb: -eastM }));
  const run = (more) => runBehindTree(planWith({ survey: { readings, ...more } }));
  expect(run({ treeAtM: 10 })).toEqual([20, 30].map((m) => ({ distanceM: expect.closeTo(m), levelDb: -m })));
  expect(() => run({ treeAtM: 40 })).toThrow('No reading lies beyond the tree');
  expect(() => run({ transmitter: 'gone' })).toThrow('"gone", which the plan lacks');
  expect(() => runBehindTree(planWith())).toThrow('no survey');
  expect(() => thesisFit(Array(9).fill({ distanceM: 5, levelDb: -3 }))).toThrow('and has 1');
});

test('repeats are weighted by their counts', () => {
  expect(
    averageRepeats(
      [
        { distanceM: 5, levelDb: -10, count: 3 },
        { distanceM: 5, levelDb: -30 },
      ],
      spotOf,
    ),
  ).toEqual([{ distanceM: 5, levelDb: -15, count: 4 }]);
});
