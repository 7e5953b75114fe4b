/** @module-tag long */
import { expect, test } from 'vitest';
import { circleAround } from '@/lib/geo/frame';
import { elevationReader } from '@/lib/geo/raster';
import { findHeldCanopy } from '@/lib/world/held-canopy';
import { sourcesText } from '@/lib/world/sources';
import { bareGround } from '../support/engine';
import { canopyPlan, hills, patchyForest, withCanopyMap } from '../support/landscapes';
import { at, SITE } from '../support/plans';
import { rasterOf } from '../support/terrain';
import { camps, corrected, levels, mapOf } from './clearings';

const apartDb = (one, other) =>
  Math.max(...levels(one).map((level, i) => Math.abs(level - levels(other)[i])));
const slope = hills(3, 3000);

test.each([
  [50, 20, 1],
  [70, 20, 1],
  [70, 33, 1],
  [70, 28, 40],
  [200, 20, 40],
])(
  'clearings of %d m in forest %d m tall, with 20 m of it in the heights, give the bare ground’s link',
  (radiusM, heightM, edgeM) => {
    const forest = mapOf(heightM, camps(radiusM));
    for (const groundAt of [() => 100, slope]) {
      const bare = corrected(groundAt, forest, 'bare');
      const plan = corrected((x, y) => groundAt(x, y) + 20 * camps(radiusM, edgeM)(x, y), forest);
      expect(apartDb(plan, bare)).toBeLessThan(6);
      expect(apartDb({ ...plan, groundFix: { canopyShare: 0 } }, bare)).toBeGreaterThan(10);
      expect(Math.abs(plan.terrain.canopy.share - 20 / heightM)).toBeLessThan(0.08);
    }
  },
);

test('drawn clearings serve in place of a map, where the heights step at them', () => {
  const clearings = [SITE, at(1000, 0)].map((middle) => ({ polygon: [circleAround(middle, 70)] }));
  const forest = { cover: { heightM: 20 }, clearings };
  const plan = corrected((x, y) => 100 + 20 * camps(70)(x, y), forest);
  expect(
    apartDb(
      plan,
      corrected(() => 100, forest, 'bare'),
    ),
  ).toBeLessThan(6);
  expect(sourcesText(corrected(() => 120, { cover: { heightM: 20 } }))).toMatch(
    /hold part of the canopy.*None is taken off/,
  );
});

test('nothing comes off a source of bare ground, however it steps', () => {
  const plan = corrected((x, y) => 100 + 20 * camps(70)(x, y), mapOf(20, camps(70)), 'bare');
  expect(bareGround(plan)).toBe(plan.terrain.elevation);
  expect(sourcesText(plan)).toMatch(/taken for bare ground.*but they step up/);
  expect(corrected(slope, mapOf(20, camps(70)), 'bare').terrain.canopy).toEqual({ share: 0, reason: 'bare' });
});

test('nothing comes off hills that show no step at the forest’s edges', () => {
  const plan = corrected(slope, withCanopyMap(patchyForest(1), 2100, 10));
  expect(plan.terrain.canopy).toEqual({ share: 0, reason: 'no-step' });
});

test('the usual share comes off heights that are too rough to measure it in', () => {
  const [forest, rough] = [patchyForest(1), hills(9, 400, 0.25)];
  const plan = corrected((x, y) => rough(x, y) + 0.5 * forest(x, y), withCanopyMap(forest, 2100, 10));
  expect(plan.terrain.canopy).toMatchObject({ share: 0.6, reason: 'usual' });
  expect(sourcesText(plan)).toContain('60 % of its height is taken off');
});

test('a clearing that is newer than the heights does not become a hill', () => {
  const older = (x, y) => (y > 900 && Math.sin(x / 150) > 0 ? 0 : 1);
  const forest = mapOf(30, (x, y) => older(x, y) * camps(70)(x, y));
  const plan = corrected((x, y) => 100 + 18 * older(x, y), forest);
  expect(plan.terrain.canopy.share).toBeGreaterThan(0.5);
  expect(
    apartDb(
      plan,
      corrected(() => 100, forest, 'bare'),
    ),
  ).toBeLessThan(3);
});

test('the user’s share is taken off as it is, from a file too', () => {
  const terrain = { elevation: rasterOf(() => 100, 2000, 19) };
  const plan = canopyPlan({
    ground: 'terrain',
    terrain,
    groundFix: { canopyShare: 0.5 },
    ...mapOf(20, camps(200)),
  });
  const { valuesM } = bareGround({ ...plan, terrain: { ...plan.terrain, canopy: findHeldCanopy(plan) } });
  expect([Math.min(...valuesM), Math.max(...valuesM)]).toEqual([90, 100]);
  expect(findHeldCanopy({ ...plan, groundFix: undefined })).toBeUndefined();
});

test('a gap in the canopy map does not spoil the measured share', () => {
  const gappy = withCanopyMap((x, y) => (y > 500 ? NaN : 25 * camps(200)(x, y)), 2100, 10);
  const plan = corrected((x, y) => 100 + 20 * camps(200)(x, y), { ...gappy, cover: { heightM: 0 } });
  expect(plan.terrain.canopy).toMatchObject({ share: expect.closeTo(0.8, 1), reason: 'measured' });
});

test('forest that is assumed in a gap neither sinks the open land beside it nor becomes a plateau', () => {
  const forest = (x, y) => (x > 700 || y < -1000 ? 1 : 0);
  const gappy = withCanopyMap((x, y) => (x > 600 && y > -500 ? NaN : 25 * forest(x, y)), 2100, 10);
  const plan = corrected((x, y) => 100 + 20 * forest(x, y), { ...gappy, cover: { heightM: 25 } });
  const groundAt = elevationReader(bareGround(plan));
  for (const x of [0, 300, 500, 800, 1000, 1500]) expect(groundAt(at(x, 0))).toBeCloseTo(100, -0.5);
});

test('a level plain comes out level under the forest around a large clearing', () => {
  const forest = (x, y) => (x > 1000 && x < 1800 && Math.abs(y) < 400 ? 0 : 1);
  const plan = corrected((x, y) => 100 + 26 * forest(x, y), mapOf(26, forest));
  const { valuesM, lattice } = bareGround(plan);
  const origin = -lattice.firstRow * lattice.columns - lattice.firstColumn;
  const towardsItM = valuesM.slice(origin, origin + Math.floor(900 / lattice.cellM));
  expect(towardsItM).toHaveLength(47);
  expect(Math.max(...towardsItM) - Math.min(...towardsItM)).toBeLessThan(0.3);
});
