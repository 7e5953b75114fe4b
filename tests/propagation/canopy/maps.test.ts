/** @module-tag long */
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { circleAround } from '@/lib/geo/frame';
import { openDem } from '@/lib/import/terrain/dem';
import { resolvePlan } from '@/lib/land/resolve';
import { predict } from '../../support/engine';
import { canopyPlan, hills, patchyForest, rectangle, withCanopyMap } from '../../support/landscapes';
import { gapsToPoints } from '../../support/map-and-points';
import { at, cellsOf, scatter, SITE, treesAt } from '../../support/plans';
import { sharedData, skipShared } from '../../support/shared';
import { onTerrain } from '../../support/terrain';

const cover = { heightM: 26 };
const HILLS = onTerrain(hills(3, 4000), 3200, 30);
const grid = { radiusM: 3000, cellM: 25 };
const shapes = {
  stands: [{ polygon: rectangle(300, -2000, 900, 2000), stemsPerHa: 700, heightM: 38 }],
  clearings: [{ polygon: [circleAround(at(-900, 700), 500, 12)] }],
  tracks: [{ line: [at(-3000, -900), at(0, -1300), at(3000, -700)], widthM: 90 }],
};
const near = { grid: { radiusM: 250, cellM: 3 } };
const SCENES = [
  ['level forest to 50 km', { cover, grid: { radiusM: 50_000, cellM: 500 } }],
  ['forest with no ground', { cover, grid, ground: 'none' }],
  [
    'level terrain past the horizon',
    { ...onTerrain(() => 0, 42_000, 400), cover, grid: { radiusM: 40_000, cellM: 400 } },
  ],
  ['bare hills', { ...HILLS, grid }],
  ['wooded hills with shapes', { ...HILLS, ...shapes, cover, grid }],
  ['a canopy map on hills', { ...HILLS, ...withCanopyMap(patchyForest(2), 3200, 10), grid }],
  [
    'an inventory and single trees',
    { layers: [{ trees: treesAt(scatter(3000, 150)) }], trees: treesAt(scatter(15, 240, 3)), ...near },
  ],
  [
    'two transmitters',
    {
      ...HILLS,
      cover,
      transmitters: [{ position: SITE }, { position: at(1200, 500), heightM: 35 }],
      grid: { radiusM: 1500, cellM: 25 },
    },
  ],
];
const RADIOS = [
  [100, 2],
  [868, 35],
  [2400, 12],
];

it.each(SCENES.flatMap(([name, scene]) => RADIOS.map((radio) => [name, ...radio, scene])))(
  'agrees with points in %s, at %i MHz from %i m',
  async (_name, frequencyMHz, heightM, scene) => {
    const plan = canopyPlan({
      radio: { frequencyMHz },
      transmitters: [{ position: SITE, heightM }],
      ...scene,
    });
    const { medianDb, highDb, cells, points } = await gapsToPoints(plan);
    expect(medianDb).toBeLessThanOrEqual(0.5);
    expect(highDb).toBeLessThanOrEqual(3);
    const miscounted = cells.filter(
      ({ treesCrossed }, i) => Math.abs(treesCrossed - points[i].treesCrossed) > 2 + treesCrossed / 10,
    );
    expect(miscounted.length).toBeLessThanOrEqual(50);
  },
);

it.skipIf(skipShared).each(RADIOS)(
  'agrees with points in the canyons of Zion, at %i MHz from %i m',
  async (frequencyMHz, heightM) => {
    const read = await openDem({
      name: 'srtm.tif',
      bytes: readFileSync(sharedData('terrain/zion/srtm.tif')),
    });
    const { elevation } = await read({});
    const { medianDb, highDb } = await gapsToPoints(
      canopyPlan({
        radio: { frequencyMHz },
        cover,
        ground: 'terrain',
        terrain: { elevation },
        transmitters: [{ position: elevation.lattice.origin, heightM }],
        grid: { radiusM: 11_000, cellM: 100 },
      }),
    );
    expect(medianDb).toBeLessThanOrEqual(0.5);
    expect(highDb).toBeLessThanOrEqual(3);
  },
);

it('has no spokes: around the rim of a round hill, cells differ only as their points do', async () => {
  const plan = canopyPlan({
    ...onTerrain((x, y) => 80 * Math.exp(-(x * x + y * y) / 1e6), 3200, 30),
    cover,
    grid: { radiusM: 3000, cellM: 10 },
  });
  const rim = cellsOf(await new CoverageEngine().compute(resolvePlan(plan))).filter(
    ({ point }) => Math.hypot(...point) > 2990,
  );
  const gapsDb = predict(
    plan,
    rim.map(({ position }) => position),
  ).map(({ receivedDbm }, i) => receivedDbm - rim[i].receivedDbm);
  expect(rim.length).toBeGreaterThan(1500);
  expect(Math.max(...gapsDb) - Math.min(...gapsDb)).toBeLessThan(0.3);
});

it('has a value wherever a point has, up to the edge of the terrain', async () => {
  const plan = canopyPlan({ ...onTerrain(hills(3), 900, 30), cover, grid: { radiusM: 1200, cellM: 25 } });
  const mapped = cellsOf(await new CoverageEngine().compute(resolvePlan(plan)));
  const inside = cellsOf(await new CoverageEngine().compute(resolvePlan({ ...plan, ground: 'flat' }))).filter(
    ({ point }) => Math.max(...point.map(Math.abs)) < 900,
  );
  expect(mapped.map(({ point }) => point)).toEqual(inside.map(({ point }) => point));
});

it('never passes a draft off as the finished map', async () => {
  const [plan, engine] = [
    canopyPlan({ ...HILLS, cover, grid: { radiusM: 3000, cellM: 100 } }),
    new CoverageEngine(),
  ];
  const draft = await engine.compute(resolvePlan(plan), { draft: true });
  const { receivedDbm } = await engine.compute(resolvePlan(plan));
  expect(receivedDbm).toEqual((await new CoverageEngine().compute(resolvePlan(plan))).receivedDbm);
  expect(receivedDbm).not.toEqual(draft.receivedDbm);
});
