import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FOREST_KINDS } from '@/lib/forest/kinds';
import { seededRandom } from '@/lib/forest/random';
import { openCanopyMap } from '@/lib/import/raster/canopy-map';
import { freeSpaceDb } from '@/lib/radio/wave';
import {
  between,
  canopyPlan,
  hills,
  lossDb,
  patchyForest,
  rectangle,
  withCanopyMap,
} from '../../support/landscapes';
import { scatter, SITE, treesAt } from '../../support/plans';
import { sharedData, skipShared } from '../../support/shared';
import { evenly, onTerrain } from '../../support/terrain';

const RUNS = { numRuns: 400 };
/** The kernel sums in single precision. */
const ROUNDING_DB = 0.002;

const radio = fc.record({
  frequencyMHz: evenly(0, 1).map((share) => 100 * 24 ** share),
  polarization: fc.constantFrom('vertical', 'horizontal'),
});
const kind = fc.record({ kind: fc.constantFrom(...FOREST_KINDS), leaves: fc.boolean() });
const endWithin = (halfM) =>
  fc.tuple(
    evenly(-halfM, halfM),
    evenly(-halfM, halfM),
    evenly(0, 1).map((u) => 2 + 58 * u * u),
  );
const paths = (halfM) =>
  fc
    .tuple(endWithin(halfM), endWithin(halfM), evenly(0.15, 1))
    .map(([a, b, near]) => [a, [a[0] + near ** 2 * (b[0] - a[0]), a[1] + near ** 2 * (b[1] - a[1]), b[2]]]);
const raised = ([x, y, heightM], byM) => [x, y, heightM + byM];

/** A real raster, moved to `SITE`. */
async function realCanopy(folder, name, crs) {
  const read = await openCanopyMap({ name, bytes: readFileSync(sharedData('canopy', folder, name)) });
  const { heights } = await read({ crs });
  return { canopyMap: { name, heights: { ...heights, lattice: { ...heights.lattice, origin: SITE } } } };
}

const HILLS = onTerrain(hills(1, 4000), 3100, 30);
const PATCHES = withCanopyMap(patchyForest(1), 3100, 20);
const random = seededRandom(5);
const LANDSCAPES = [
  ['level forest', 6000, { cover: { heightM: 26 } }],
  ['level patches', 3000, PATCHES],
  ['wooded hills', 3000, { ...HILLS, cover: { heightM: 26 } }],
  ['patches on hills', 3000, { ...HILLS, ...PATCHES }],
  ['a rough canopy', 300, withCanopyMap(() => Math.max(0, 50 * random() - 8), 310, 6)],
  ['an inventory', 200, { layers: [{ trees: treesAt(scatter(3000, 150)) }] }],
  ...(skipShared
    ? []
    : [
        ['Nouragues', 260, await realCanopy('nouragues', 'NouraguesRaster.tif', 'EPSG:32622')],
        ['Chablais', 50, await realCanopy('chablais', 'chm_chablais3.converted.tif')],
      ]),
];

describe.each(LANDSCAPES)('in %s', { tags: 'long' }, (_name, halfM, settings) => {
  const base = canopyPlan(settings);
  const holds = (check) =>
    fc.assert(
      fc.property(radio, kind, paths(halfM), (radio, kind, [a, b]) =>
        check({ ...base, radio, cover: { ...base.cover, ...kind } }, a, b),
      ),
      RUNS,
    );
  const felled = (plan) => ({ ...plan, cover: undefined, canopyMap: undefined, layers: [] });

  it('half a metre of height never changes the result by over 3 dB', () =>
    holds((plan, a, b) => {
      const db = lossDb(plan, a, b);
      expect(Math.abs(lossDb(plan, raised(a, 0.5), b) - db)).toBeLessThanOrEqual(3);
      expect(Math.abs(lossDb(plan, a, raised(b, 0.5)) - db)).toBeLessThanOrEqual(3);
    }));

  it('swapping the ends changes it by at most 1 dB', () =>
    holds(
      (plan, a, b) => void expect(Math.abs(lossDb(plan, a, b) - lossDb(plan, b, a))).toBeLessThanOrEqual(1),
    ));

  it('forest never helps, and without it the result is that of bare ground', () =>
    holds((plan, a, b) => {
      const bareDb = lossDb(felled(plan), a, b);
      expect(lossDb(plan, a, b)).toBeGreaterThanOrEqual(bareDb);
      // Hills cost this model more than the others, as hills.test.ts has it.
      if (!plan.terrain) expect(bareDb).toBe(lossDb({ ...felled(plan), model: { id: 'free-space' } }, a, b));
    }));
});

describe.each([
  ['flat', { ground: 'flat' }],
  ['left out', { ground: 'none' }],
  ['level terrain', onTerrain(() => 100, 3100, 50)],
])('where the ground is %s', (_name, ground) => {
  const stand = fc.record({
    polygon: fc
      .tuple(evenly(-3000, 2000), evenly(-3000, 2000), evenly(30, 4000))
      .map(([x, y, m]) => rectangle(x, y, x + m, y + m)),
    heightM: evenly(5, 40),
    stemsPerHa: evenly(20, 1500),
    diameterCm: evenly(10, 60),
  });
  const forest = fc.record({
    radio,
    cover: fc.record({
      kind: fc.constantFrom(...FOREST_KINDS),
      heightM: fc.oneof(fc.constant(0), evenly(5, 40)),
    }),
    stands: fc.array(stand, { minLength: 1, maxLength: 4 }),
  });
  const holds = (check) =>
    fc.assert(
      fc.property(forest, paths(3000), evenly(1.01, 2), (settings, [a, b], times) =>
        check({ ...ground, ...settings }, a, b, times),
      ),
      RUNS,
    );

  it('a higher mast is never worse, its longer slant path aside', () =>
    holds((settings, a, b, times) => {
      const plan = canopyPlan(settings);
      const [low, high] = [a, [a[0], a[1], a[2] * times]].map((from) => {
        const { pathLossDb, distanceM } = between(plan, from, b);
        const slantM = Math.max(0.001, Math.hypot(distanceM, from[2] - b[2]));
        return { slantM, excessDb: pathLossDb - freeSpaceDb(slantM, plan.radio.frequencyMHz) };
      });
      // A longer slant path crosses more foliage too, at most in proportion.
      expect(high.excessDb).toBeLessThanOrEqual(
        low.excessDb * Math.max(1, high.slantM / low.slantM) + ROUNDING_DB,
      );
    }));

  it('a taller, denser or thicker forest is never better, and a clearing is never worse', () =>
    holds((settings, a, b, times) => {
      const { stands, cover } = settings;
      const dbWith = (change) => lossDb(canopyPlan({ ...settings, ...change }), a, b);
      const db = dbWith({});
      for (const key of ['heightM', 'stemsPerHa', 'diameterCm'])
        expect(
          dbWith({ stands: stands.with(0, { ...stands[0], [key]: times * stands[0][key] }) }),
        ).toBeGreaterThanOrEqual(db - ROUNDING_DB);
      expect(dbWith({ cover: { ...cover, heightM: times * cover.heightM } })).toBeGreaterThanOrEqual(
        db - ROUNDING_DB,
      );
      const halfM = 300 * (times - 1);
      const clearings = [{ polygon: rectangle(a[0] - halfM, a[1] - halfM, a[0] + halfM, a[1] + halfM) }];
      expect(dbWith({ clearings })).toBeLessThanOrEqual(db + ROUNDING_DB);
    }));
});
