// Sources of forest add up, so that knowing more never makes a forest vanish.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { mapMakeup } from '@/lib/analysis/map-makeup';
import { seededRandom } from '@/lib/forest/random';
import { resolvePlan } from '@/lib/land/resolve';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { between, canopyPlan, lossDb, rectangle, withCanopyMap } from '../../support/landscapes';
import { scatter, SITE, treesAt } from '../../support/plans';
import { evenly, rasterOf } from '../../support/terrain';

const cover = { kind: 'tropical', heightM: 30 };
const HALF_M = 350;
const HECTARES = (2 * HALF_M) ** 2 / 1e4;
const everywhere = rectangle(-400, -400, 400, 400);

/** The first trees of one synthetic census, of 50 to 80 cm. */
const census = (perHa, seed = 1, heightM = 30) =>
  treesAt(
    scatter(Math.round(perHa * HECTARES), HALF_M, seed).map(([x, y, cm]) => [
      x,
      y,
      42.5 + 0.75 * cm,
      heightM,
    ]),
  );

/** Over 31 paths of 500 m. */
function medianDb(settings, frequencyMHz = 868) {
  const [plan, random] = [canopyPlan({ radio: { frequencyMHz }, ...settings }), seededRandom(7)];
  const lossesDb = Array.from({ length: 31 }, () => {
    const y = 500 * random() - 250;
    return lossDb(plan, [-250, y, 2], [250, y, 2]);
  });
  return lossesDb.sort((a, b) => a - b)[15];
}

describe.each([
  ['cover', { cover }],
  ['a canopy map', { cover: { kind: 'tropical' }, ...withCanopyMap(() => 30, 400, 20) }],
  ['a stand', { stands: [{ ...STAND_PRESETS.tropical.settings, heightM: 30, polygon: everywhere }] }],
])('a census of big trees in %s', (_name, forest) => {
  it('changes the median loss by at most 6 dB, with no jump as it grows', () =>
    fc.assert(
      fc.property(evenly(0, 1), fc.nat(99), evenly(15, 40), fc.boolean(), (share, seed, heightM, own) => {
        const lossesDb = [0, 0.3, 1, 5, 10, 15, 20, 25, 30, 50, 100].map((perHa) => {
          const trees = census(perHa, seed, heightM);
          return medianDb({ ...forest, ...(own ? { trees } : { layers: [{ trees }] }) }, 100 * 24 ** share);
        });
        expect(lossesDb.filter((db) => Math.abs(db - lossesDb[0]) > 6)).toEqual([]);
        expect(lossesDb.filter((db, i) => Math.abs(db - lossesDb[i - 1]) > 3)).toEqual([]);
      }),
      { numRuns: 5 },
    ));
});

it('two partial lists together are no more hopeful than either', () => {
  const layers = [{ trees: census(30) }, { trees: census(40, 2, 12) }];
  for (const around of [{}, { cover }])
    for (const layer of layers)
      expect(medianDb({ ...around, layers })).toBeGreaterThan(medianDb({ ...around, layers: [layer] }) - 1.5);
});

it('a complete list replaces the forest only where it lies, however few its trees', () => {
  for (const perHa of [3, 30]) {
    const layers = [{ trees: census(perHa), complete: true }];
    expect(Math.abs(medianDb({ cover, layers }) - medianDb({ layers }))).toBeLessThan(3);
    expect(medianDb({ cover, layers })).toBeLessThan(medianDb({ cover }) - 15);
    const beyond = (settings) => lossDb(canopyPlan(settings), [500, 0, 2], [1000, 0, 2]);
    expect(beyond({ cover, layers })).toBe(beyond({ cover }));
  }
});

describe('under the tops of a canopy raster', () => {
  const tops = { trees: census(30, 1, 12), canopy: rasterOf(() => 12, 400, 10) };
  const kind = { cover: { kind: 'tropical' } };

  it('the raster counts as a canopy map does, even where the tops are few', () => {
    const mappedDb = medianDb({ ...kind, ...withCanopyMap(() => 12, 400, 10) });
    for (const trees of [tops.trees, tops.trees.slice(0, 10)])
      expect(Math.abs(medianDb({ ...kind, layers: [{ ...tops, trees }] }) - mappedDb)).toBeLessThan(3);
  });

  it('a canopy map counts while they are shown', () => {
    const map = withCanopyMap(() => 30, 400, 10);
    expect(
      Math.abs(medianDb({ ...kind, ...map, layers: [tops] }) - medianDb({ ...kind, ...map })),
    ).toBeLessThan(3);
  });

  it('a stand counts, as it does over an inventory', () => {
    const stands = [{ ...STAND_PRESETS.tropical.settings, heightM: 35, polygon: everywhere }];
    for (const layer of [tops, { trees: tops.trees }, { trees: tops.trees, complete: true }])
      expect(Math.abs(medianDb({ stands, layers: [layer] }) - medianDb({ stands }))).toBeLessThan(3);
  });
});

it('a young closed stand is not transparent to a sensor under it', () => {
  const young = { ...STAND_PRESETS.conifer.settings, heightM: 6, stemsPerHa: 2000, diameterCm: 8 };
  const plans = [{ stands: [{ ...young, polygon: rectangle(700, -300, 1300, 300) }] }, {}].map(canopyPlan);
  const [underDb, openDb] = plans.map((plan) => lossDb(plan, [0, 0, 30], [1000, 0, 1]));
  expect(underDb - openDb).toBeGreaterThan(6);
});

it('a path and a map say what they rest on', () => {
  const plan = canopyPlan({
    cover,
    ...withCanopyMap((x) => (x < 0 ? NaN : 20), 300, 10),
    stands: [{ ...STAND_PRESETS.tropical.settings, polygon: rectangle(400, -100, 600, 100) }],
    layers: [{ complete: true, trees: treesAt(scatter(2000, 100).map(([x, y]) => [x - 500, y])) }],
    transmitters: [{ position: SITE }],
    grid: { radiusM: 1000, cellM: 50 },
  });
  const near = (shares, digits) =>
    Object.fromEntries(Object.entries(shares).map(([part, share]) => [part, expect.closeTo(share, digits)]));
  expect(between(plan, [-1000, 0, 2], [1000, 0, 2]).restsOn).toEqual(
    near({ measured: 0.15, drawn: 0.1, listed: 0.1, guessed: 0.65, missing: 0, open: 0 }, 1.5),
  );
  const [measured, square] = [300 * 600, 200 * 200].map((m2) => m2 / (Math.PI * 1e6));
  expect(mapMakeup(resolvePlan(plan))).toEqual(
    near(
      { measured, drawn: square, listed: square, guessed: 1 - measured - 2 * square, missing: 0, open: 0 },
      1.8,
    ),
  );
});
