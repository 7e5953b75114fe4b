import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { FOREST_KINDS } from '@/lib/forest/kinds';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { explainLink, predict } from '../../support/engine';
import { between, canopyPlan, hills, lossDb, rectangle, withCanopyMap } from '../../support/landscapes';
import { at, scatter, SITE, treesAt } from '../../support/plans';
import { evenly } from '../../support/terrain';
import { listEvidence } from '../../validation/forest';
import { canopy } from '../../validation/predictors';
import { slowExcessDb } from './reference';

const cover = { kind: 'broadleaf', heightM: 26 };
const BROADLEAF = STAND_PRESETS.broadleaf.settings;
const over2km = (settings, mastM = 2) => between(canopyPlan(settings), [-1000, 0, mastM], [1000, 0, 2]);
const addedDb = (settings) => over2km(settings).pathLossDb - over2km({}).pathLossDb;
const belt = (halfM, more = {}) => ({ ...BROADLEAF, polygon: rectangle(-halfM, -900, halfM, 900), ...more });

it.each(listEvidence().filter(({ targetDb }) => targetDb))('meets its target on $name', (evidence) => {
  const { figureOf, measuredDb = 0, targetDb } = evidence;
  expect(Math.abs(figureOf(canopy) - measuredDb)).toBeLessThanOrEqual(targetDb);
});

it('agrees with a slow reference over wooded hills', { tags: 'long' }, () =>
  fc.assert(
    fc.property(
      fc.nat(999),
      evenly(100, 2400),
      evenly(2, 45),
      evenly(1, 45),
      fc.integer({ min: 30, max: 400 }),
      (seed, mhz, one, other, last) => {
        const [ground, trees] = [hills(seed, 3000, 0.03), hills(seed + 1, 1500)];
        const groundM = Array.from({ length: last + 1 }, (_, i) => ground(10 * i, 0));
        const canopyM = groundM.map((_, i) =>
          trees(10 * i, 0) < 295 ? 0 : 15 + (trees(10 * i, 0) - 295) / 3,
        );
        const dbPerM = mhz / 6000 + 0.03;
        const path = {
          radio: { frequencyMHz: mhz, polarization: 'horizontal' },
          cover: { dbPerM },
          distanceM: 10 * last,
          heightsM: [one, other],
        };
        expect(
          Math.abs(
            canopy({ ...path, groundM, canopyM }).excessDb -
              slowExcessDb(mhz, dbPerM, [one, other], groundM, canopyM),
          ),
        ).toBeLessThan(0.1);
      },
    ),
    { numRuns: 100 },
  ),
);

describe('at 868 MHz and 2 km under 26 m of forest', () => {
  it('a 35 m mast gains at least 18 dB over a 2 m one, and a 60 m one gains more', () => {
    const [low, high, higher] = [2, 35, 60].map((mastM) => over2km({ cover }, mastM).receivedDbm);
    expect(high - low).toBeGreaterThanOrEqual(18);
    expect(higher - high).toBeGreaterThan(6);
  });

  it('a 500 m belt midway costs what a wave solution gives, 14 dB, and so under 25', () => {
    expect(Math.abs(addedDb({ stands: [belt(250)] }) - 14)).toBeLessThan(3);
  });

  it('the budget says that the signal goes over the tops, in lines of tens of dB', () => {
    const plan = canopyPlan({
      cover,
      receivers: [
        { id: 'R', position: at(2000, 0) },
        { id: 'near', position: at(30, 0) },
      ],
    });
    const [far, near] = ['R', 'near'].map((id) => explainLink(plan, { kind: 'receiver', id }));
    expect([far.way, near.way]).toEqual(['over', 'through']);
    expect(Math.max(...far.budget.map(({ db }) => Math.abs(db)))).toBeLessThan(100);
    expect(far.budget.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(far.link.receivedDbm, 6);
    expect(far.side.canopy.every(({ heightM }) => heightM === 26)).toBe(true);
    // The trunk models would draw this forest as open ground.
    expect(far.curves.map(({ model }) => model)).toEqual(['canopy', 'free-space']);
  });
});

describe('cover', () => {
  const everywhere = rectangle(-40_000, -40_000, 40_000, 40_000);

  it.each(FOREST_KINDS)('of %s equals a stand of that preset, however many trees it would grow', (kind) => {
    const { settings } = STAND_PRESETS[kind];
    const [covered, stand] = [
      { cover: { kind, heightM: settings.heightM } },
      { stands: [{ ...settings, polygon: everywhere }] },
    ].map((one) => over2km(one));
    expect(stand.pathLossDb).toBeCloseTo(covered.pathLossDb, 3);
    // Stems on a square metre, times the width of a trunk and the ray, times the distance.
    expect(covered.treesCrossed).toBe(
      Math.round((settings.stemsPerHa / 1e4) * (settings.diameterCm / 100 + 0.1727) * 2000),
    );
  });

  it('is refused as too many trees only by the models that grow them, which name the way out', () => {
    expect(() =>
      canopyPlan({ model: { id: 'fresnel' }, stands: [{ ...BROADLEAF, polygon: everywhere }] }),
    ).toThrow(/over the limit.*canopy model/);
  });

  it('is overruled by a canopy map where that has data, then by stands, and cut by clearings and tracks', () => {
    const forestM = (settings) => over2km({ cover, ...settings }).forestM;
    const map = withCanopyMap((x) => (x < 0 ? NaN : 0), 600, 10);
    const stands = [belt(250)];
    const clearings = [{ polygon: rectangle(-100, -50, 100, 50) }];
    const tracks = [{ line: [at(-700, -50), at(-700, 50)], widthM: 7 }];
    expect(forestM({})).toBeCloseTo(2000, 1);
    expect(forestM(map)).toBeCloseTo(1400, -1);
    expect(forestM({ ...map, stands })).toBeCloseTo(1650, -1);
    expect(forestM({ ...map, stands, clearings })).toBeCloseTo(1450, -1);
    expect(forestM({ tracks })).toBeCloseTo(1993, 1);
  });

  it('counts no forest twice', () => {
    expect(addedDb({ cover, stands: [belt(250), belt(400)] })).toBeCloseTo(addedDb({ cover }), 3);
  });

  it('loses less without leaves, if its trees shed them', () => {
    const gainDb = (kind) =>
      addedDb({ cover: { ...cover, kind } }) - addedDb({ cover: { ...cover, kind, leaves: false } });
    expect(gainDb('broadleaf')).toBeGreaterThan(5);
    expect([gainDb('conifer'), gainDb('tropical')]).toEqual([0, 0]);
  });

  it('costs about its own loss per metre over a short way, and nothing if that is 0', () => {
    const shortDb = (dbPerM) =>
      lossDb(canopyPlan({ cover: { ...cover, dbPerM } }), [0, 0, 2], [20, 0, 2]) -
      lossDb(canopyPlan(), [0, 0, 2], [20, 0, 2]);
    expect(shortDb(0.25) / 5).toBeGreaterThan(0.8);
    expect(shortDb(0.25) / 5).toBeLessThanOrEqual(1);
    expect(shortDb(0)).toBe(0);
  });

  it('is crossed straight down from a mast', () => {
    const [wooded, open] = [{ cover: { ...cover, dbPerM: 0.2 } }, {}].map((one) =>
      lossDb(canopyPlan(one), [0, 0, 60], [0, 0, 2]),
    );
    // 24 m of foliage.
    expect(wooded - open).toBeGreaterThan(3.5);
    expect(wooded - open).toBeLessThanOrEqual(4.8);
  });
});

describe('listed trees', () => {
  const behind = (settings) =>
    predict(canopyPlan({ transmitters: [{ position: SITE, heightM: 2 }], ...settings }), [at(600, 0)])[0];
  const trees = treesAt([[598, 0, 60]]);

  it.each([
    ['open ground', {}],
    ['cover', { cover }],
  ])('cast the shadow of the Fresnel model on %s', (_name, around) => {
    const fresnel = { model: { id: 'fresnel' } };
    const shadowDb = behind({ ...fresnel, trees }).pathLossDb - behind(fresnel).pathLossDb;
    const [shaded, plain] = [behind({ ...around, trees }), behind(around)];
    expect(shadowDb).toBeGreaterThan(3);
    expect(shaded.pathLossDb - plain.pathLossDb).toBeCloseTo(shadowDb, 1);
    expect(shaded.treesCrossed).toBe(plain.treesCrossed + 1);
  });

  it('make a forest that the signal goes over, about as their stand does', () => {
    const rows = scatter(17_150, 350).map(([x, y]) => [x + 300, y, 30, 26]);
    const standDb = behind({ cover }).pathLossDb;
    for (const listed of [{ trees: treesAt(rows) }, { layers: [{ trees: treesAt(rows) }] }])
      expect(Math.abs(behind(listed).pathLossDb - standDb)).toBeLessThan(3);
  });

  it('stand for the whole forest if they are only the tops of a canopy raster', () => {
    const trees = treesAt(scatter(2500, 350).map(([x, y]) => [x + 300, y, 30, 26]));
    const raster = withCanopyMap(() => 26, 20, 10).canopyMap.heights;
    const [listed, tops] = [{ trees }, { trees, canopy: raster }].map((layer) => behind({ layers: [layer] }));
    expect(Math.abs(tops.pathLossDb - behind({ cover }).pathLossDb)).toBeLessThan(2);
    expect(tops.pathLossDb - listed.pathLossDb).toBeGreaterThan(10);
  });

  it('keep their outline when one of them lies far away, as a slip in a file can put it', () => {
    const rows = scatter(500, 50).map(([x, y]) => [x + 300, y]);
    const { forestM } = behind({ layers: [{ trees: treesAt([[3e6, 3e6], ...rows]) }] });
    expect(Math.abs(forestM - 100)).toBeLessThan(60);
  });

  it('overrule the cover if the user says that they are all the trees', () => {
    const layers = [
      { complete: true, trees: treesAt(scatter(3000, 350).map(([x, y]) => [x + 300, y, 15, 12])) },
    ];
    const [alone, inCover] = [behind({ layers }), behind({ layers, cover })];
    expect(inCover.pathLossDb).toBeCloseTo(alone.pathLossDb, 3);
    expect(inCover.treesCrossed).toBe(alone.treesCrossed);
    expect(inCover.pathLossDb).toBeLessThan(behind({ cover }).pathLossDb - 10);
  });
});
