import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { statisticsOf } from '@/lib/analysis/statistics';
import { CoverageEngine } from '@/lib/coverage/engine';
import { elevationReader } from '@/lib/geo/raster';
import { resolvePlan } from '@/lib/land/resolve';
import { InputError } from '@/lib/text/message';
import { predict } from '../support/engine';
import { expectMapToMatchPoints } from '../support/map-and-points';
import { at, cellsOf, planWith, scatter, SITE, treesAt } from '../support/plans';
import { evenly, hillsOf, onTerrain } from '../support/terrain';

const pointOf = (settings: object, x: number, y = 0) => predict(planWith(settings), [at(x, y)])[0];
const mapOf = (settings: object) => new CoverageEngine().compute(resolvePlan(planWith(settings)));

test('a raster in another frame is read at the right place', () => {
  const { elevation } = onTerrain((x, y) => 500 + 0.1 * x - 0.2 * y, 3000, 100, [-59, -2]).terrain;
  expect(elevationReader(elevation)(at(1234, -567))).toBeCloseTo(500 + 123.4 + 113.4, 2);
  expect(elevationReader(elevation)(at(3200, 0))).toBeNaN();
  const hills = hillsOf(elevation);
  expect(hills.lastPoint(2500)).toBe(25);
  const groundM = hills.read({ east: 0.6, north: 0.8, distanceM: 2500 }, 0, 25);
  for (let i = 0; i <= 25; i++) expect(groundM[i]).toBeCloseTo(500 - 0.1 * 100 * i, 1);
});

test('the border cells hold to their outer edge', () => {
  const { elevation } = onTerrain((x, y) => x + 2 * y, 20, 10).terrain;
  expect(elevationReader(elevation)(at(19.9, 2))).toBeCloseTo(19, 4);
  expect(elevationReader(elevation)(at(-19.9, 19.9))).toBeCloseTo(15, 4);
  expect(elevationReader(elevation)(at(0, -20.1))).toBeNaN();
});

test('a ridge casts a shadow, as deep as its knife edge gives', async () => {
  const settings = {
    ...onTerrain((x) => 300 + Math.max(0, 95 - Math.abs(x - 500)), 1100, 10),
    radio: { frequencyMHz: 868 },
    transmitters: [{ position: SITE, heightM: 30 }],
    receiver: { heightM: 30 },
    grid: { radiusM: 1050, cellM: 50 },
  };
  // The crest's two cells stand 60 m above the ray, midway along 1 km: ν = 9.13, J = 32.06, and Bullington adds 9.97.
  expect(pointOf(settings, 1000).pathLossDb - pointOf(settings, -1000).pathLossDb).toBeCloseTo(42.03, 1);
  const cells = cellsOf(await mapOf(settings));
  const levels = (side: number) =>
    cells.filter(({ point }) => side * point[0] > 700).map((cell) => cell.receivedDbm);
  expect(Math.max(...levels(1))).toBeLessThan(Math.min(...levels(-1)) - 30);
});

test.each(['soares', 'weissberger'])('with %s, a ray across a valley clears the trees in it', (id) => {
  const valley = { ...onTerrain((x) => 100 + Math.min(60, Math.abs(x - 150) / 2), 400, 10), model: { id } };
  const trees = treesAt([
    [120, 0],
    [150, 0],
    [180, 0],
  ]);
  expect(pointOf({ ...valley, trees }, 300)).toEqual(pointOf(valley, 300));
  expect(pointOf({ ...valley, trees, ground: 'flat' }, 300).treesCrossed).toBe(3);
  const onRim = pointOf({ ...valley, trees: treesAt([[20, 0]]) }, 300);
  expect(onRim.treesCrossed).toBe(1);
  expect(onRim.pathLossDb).toBeGreaterThan(pointOf(valley, 300).pathLossDb + 1);
});

test('maps equal points over hills', () =>
  fc.assert(
    fc.asyncProperty(evenly(0, 30), evenly(1, 35), fc.nat(), (reliefM, heightM, seed) =>
      expectMapToMatchPoints(
        planWith({
          ...onTerrain((x, y) => reliefM * Math.sin(x / 9 + seed) * Math.cos(y / 13), 40, 1.3, [-60, -3]),
          receiver: { heightM },
          trees: treesAt(scatter(60, 45, seed)),
        }),
      ).then(() => {}),
    ),
    { numRuns: 15 },
  ));

test('no terrain, or none under a transmitter, is refused with the fix', async () => {
  const off = { ...onTerrain(() => 9, 50, 10), transmitters: [{ id: 'Hut', position: at(60, 0) }] };
  for (const [settings, text] of [
    [{ ground: 'terrain' }, /Add terrain/],
    [off, /"Hut". Move it/],
  ] as const) {
    expect(() => pointOf(settings, 5)).toThrow(text);
    await expect(mapOf(settings)).rejects.toThrow(InputError);
  }
});

const holed = onTerrain((x) => (Math.abs(x - 11) < 0.5 ? NaN : 0), 60, 2);

test.each(['soares', 'free-space', 'itu-p833'])(
  'with %s, a path that lacks elevation has no value',
  async (id) => {
    const settings = { ...holed, model: { id } };
    for (const x of [11, 25, -70])
      expect(pointOf(settings, x)).toMatchObject({
        receivedDbm: NaN,
        noElevation: true,
        extrapolated: false,
      });
    expect(pointOf(settings, -25)).not.toHaveProperty('noElevation');
    const [level, broken] = [await mapOf({ ground: 'flat' }), await mapOf(settings)].map((map) =>
      statisticsOf(map, [-200]),
    );
    expect(broken.cells).toBe(level.cells);
    // A chord 8 to 10 m from the centre cuts 29 to 33 % off a disc of 30 m.
    expect(broken.noElevation).toBeGreaterThan(0.28);
    expect(broken.noElevation).toBeLessThan(0.34);
    expect(broken.thresholds[0].fraction).toBeCloseTo(1 - broken.noElevation, 9);
    expect(broken.extrapolated.any).toBe(0);
    expect(broken.rimDbm).toBeCloseTo(level.rimDbm, 0);
  },
);

test('a transmitter with a value wins over one without', async () => {
  const pair = [
    { id: 'west', position: SITE },
    { id: 'east', position: at(22, 0) },
  ];
  for (const transmitters of [pair, pair.toReversed()]) {
    const settings = { ...holed, transmitters };
    expect([-5, 25].map((x) => pointOf(settings, x).transmitter)).toEqual(['west', 'east']);
    const map = await mapOf(settings);
    expect(cellsOf(map).filter((cell) => cell.extrapolated)).toEqual([]);
    expect(statisticsOf(map, []).noElevation).toBeGreaterThan(0);
    expect(statisticsOf(map, []).noElevation).toBeLessThan(0.15);
  }
});

test('a beam aimed east with 20 dB front-to-back beats west by 20 dB', async () => {
  const antenna = { type: 'beam', bearingDeg: 90, tiltDeg: 0, beamwidthDeg: 60, frontToBackDb: 20 };
  const settings = { transmitters: [{ position: at(1, 1), heightM: 6, antenna }] };
  expect(pointOf(settings, 21, 1).receivedDbm - pointOf(settings, -19, 1).receivedDbm).toBeCloseTo(20, 3);
  const cells = await expectMapToMatchPoints(planWith({ ...settings, grid: { radiusM: 21, cellM: 2 } }));
  const [east, west] = ['21,1', '-19,1'].map((place) => cells.find(({ point }) => point.join() === place)!);
  expect(east.receivedDbm - west.receivedDbm).toBeCloseTo(20, 3);
});

test('level terrain differs from flat ground as docs/reference/ground.md states', () => {
  const rows = readFileSync('docs/reference/ground.md', 'utf8')
    .replaceAll('−', '-')
    .split('\n')
    .filter((line) => /^\| \d/.test(line));
  const [near, far] = [onTerrain(() => 100, 3200, 30), onTerrain(() => 100, 31_000, 120)];
  expect(rows).toHaveLength(6);
  for (const row of rows) {
    const [frequencyMHz, fromM, toM, ...statedDb] = row.match(/-?[\d.]+/g)!.map(Number);
    const link = {
      radio: { frequencyMHz, polarization: row.includes('H') ? 'horizontal' : 'vertical' },
      transmitters: [{ position: SITE, heightM: fromM }],
      receiver: { heightM: toM },
    };
    [10, 30, 100, 250, 1000, 3000, 10_000, 30_000].forEach((m, i) => {
      const [level, flat] = [m > 3000 ? far : near, { ground: 'flat' }].map((ground) =>
        pointOf({ ...link, ...ground }, m),
      );
      expect(level.pathLossDb - flat.pathLossDb).toBeCloseTo(statedDb[i], 1);
    });
  }
});
