import fc from 'fast-check';
import { expect, test } from 'vitest';
import { insideTest } from '@/lib/geo/polygon';
import { p833, weissberger } from '@/lib/radio/foliage-loss';
import { predict } from '../support/engine';
import { hills as waves, rectangle } from '../support/landscapes';
import { expectMapToMatchPoints, gapsToPoints } from '../support/map-and-points';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { evenly, onTerrain } from '../support/terrain';

const closed = (corners: number[][]) => [...corners, corners[0]].map(([x, y]): [number, number] => [x, y]);
const placed = (points: number[][]) => points.map(([x, y]) => at(x, y));
const strip = (from: number, to: number) => [
  placed(
    closed([
      [from, -50],
      [to, -50],
      [to, 50],
      [from, 50],
    ]),
  ),
];
const stand = (polygon: unknown, heightM = 20) => ({
  polygon,
  heightM,
  stemsPerHa: 100,
  diameterCm: 30,
  diameterSpreadCm: 0,
  seed: 1,
});

function through(id: string, frequencyMHz: number, settings: object, x: number, y = 0) {
  const [open, result] = ['free-space', id].map(
    (model) =>
      predict(planWith({ ...settings, model: { id: model }, radio: { frequencyMHz } }), [at(x, y)])[0],
  );
  return { ...result, excessDb: result.pathLossDb - open.pathLossDb };
}

/** Weissberger's law at 1 GHz, turned round. Its branches overlap only between 13.95 and 14.08 m. */
function depthM(settings: object, x: number, y = 0) {
  const { excessDb } = through('weissberger', 1000, settings, x, y);
  return excessDb <= 6.3 ? excessDb / 0.45 : (excessDb / 1.33) ** (1 / 0.588);
}

test('the check values', () => {
  const wood = { stands: [stand(strip(50, 300))] };
  expect(through('weissberger', 900, wood, 150).excessDb).toBeCloseTo(19.358, 3);
  expect(through('weissberger', 900, wood, 60).excessDb).toBeCloseTo(4.367, 3);
  expect(through('itu-p833', 949, wood, 150).excessDb).toBeCloseTo(12.548, 3);
  expect(through('free-space', 868, wood, 1000).pathLossDb).toBeCloseTo(91.21, 2);
  expect(weissberger(900)(0)).toBe(0);
});

test("P.833 levels off at its table's maxima, and never falls with frequency", () => {
  [
    [105.9, 9.4],
    [466.475, 18],
    [1852.2, 29],
    [2117.5, 34.1],
  ].forEach(([mhz, db]) => expect(p833(mhz)(1e5)).toBeCloseTo(db, 6));
  fc.assert(fc.property(evenly(30, 6000), evenly(1, 900), (mhz, m) => p833(1.05 * mhz)(m) > p833(mhz)(m)));
});

test.each([
  ['free-space', 900, 50, 40, false],
  ['free-space', 900, 50, 60, true],
  ['weissberger', 230, 50, 449, false],
  ['weissberger', 230, 50, 451, true],
  ['weissberger', 229, 50, 100, true],
  ['itu-p833', 900, 50, 100, false],
  ['itu-p833', 900, -50, 100, true],
  ['itu-p833', 900, 50, 600, true],
  ['itu-p833', 100, 50, 100, true],
  ['itu-p833', 2400, 50, 100, true],
])('%s at %d MHz, with a stand from %d to 500 m, at %d m: extrapolated is %s', (id, mhz, from, x, flagged) =>
  expect(through(id, mhz, { stands: [stand(strip(from, 500))] }, x).extrapolated).toBe(flagged),
);

test('overlapping foliage counts once, and clearings and tracks not at all', () => {
  const stands = [stand(strip(10, 60)), stand(strip(40, 100))];
  expect(depthM({ stands }, 200)).toBeCloseTo(90, 4);
  expect(
    depthM(
      {
        stands,
        trees: treesAt([
          [50, 0, 30],
          [101, 0, 30],
          [150, 3, 50],
        ]),
      },
      200,
    ),
  ).toBeCloseTo(90 + 4 + 8, 4);
  const tracks = [
    {
      line: placed([
        [80, -9],
        [80, 9],
      ]),
      widthM: 6,
    },
  ];
  expect(depthM({ stands, tracks, clearings: [{ polygon: strip(0, 30) }] }, 200)).toBeCloseTo(90 - 6 - 20, 4);
});

const point = fc.tuple(evenly(-35, 35), evenly(-35, 35));
const ring = fc.array(point, { minLength: 3, maxLength: 7 }).map(closed);
const scenes = fc.record({
  stands: fc.array(fc.tuple(ring, evenly(3, 30)), { maxLength: 3 }),
  clearings: fc.array(ring, { maxLength: 2 }),
  tracks: fc.array(fc.tuple(point, point, evenly(1, 12)), { maxLength: 2 }),
  trees: fc.array(fc.tuple(evenly(-35, 35), evenly(-35, 35), evenly(5, 200), evenly(3, 30)), {
    maxLength: 12,
  }),
  heights: fc.tuple(evenly(1, 35), evenly(1, 35)),
  reliefM: fc.constantFrom(0, 8),
});
type Scene = typeof scenes extends fc.Arbitrary<infer T> ? T : never;

const hills = (x: number, y: number) => Math.sin(x / 12) + Math.cos(y / 15);
const HILLY = onTerrain((x, y) => 8 * hills(x, y), 40, 0.5);

const settingsOf = ({ stands, clearings, tracks, trees, heights, reliefM }: Scene) => ({
  ...(reliefM && HILLY),
  stands: stands.map(([corners, heightM]) => stand([placed(corners)], heightM)),
  clearings: clearings.map((corners) => ({ polygon: [placed(corners)] })),
  tracks: tracks.map(([from, to, widthM]) => ({ line: placed([from, to]), widthM })),
  trees: treesAt(trees),
  transmitters: [{ position: SITE, heightM: heights[0] }],
  receiver: { heightM: heights[1] },
});

/** Walks the ray in small steps. */
function walkedM({ stands, clearings, tracks, trees, heights, reliefM }: Scene, toX: number, toY: number) {
  const groundM = (x: number, y: number) => reliefM * hills(x, y);
  const [inStand, inClearing] = [stands.map(([corners]) => corners), clearings].map((list) =>
    list.map((corners) => insideTest([corners])),
  );
  const cleared = (x: number, y: number) =>
    inClearing.some((inside) => inside(x, y)) ||
    tracks.some(([[ax, ay], [bx, by], widthM]) => {
      const t = Math.min(
        1,
        Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1)),
      );
      return Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y) <= widthM / 2;
    });
  const standing = trees.filter(([x, y]) => !cleared(x, y));
  const steps = 3000;
  let inside = 0;
  for (let i = 0.5; i < steps; i++) {
    const [t, x, y] = [i / steps, (toX * i) / steps, (toY * i) / steps];
    const z = (1 - t) * (groundM(0, 0) + heights[0]) + t * (groundM(toX, toY) + heights[1]);
    if (
      (stands.some(([, heightM], k) => inStand[k](x, y) && z <= groundM(x, y) + heightM) && !cleared(x, y)) ||
      standing.some(
        ([tx, ty, cm, heightM]) =>
          Math.hypot(tx - x, ty - y) <= Math.min(15, cm / 10) && z <= groundM(tx, ty) + heightM,
      )
    )
      inside++;
  }
  return (Math.hypot(toX, toY) * inside) / steps;
}

test('foliage depth equals a walk along the ray', () =>
  fc.assert(
    fc.property(scenes, point, (scene, [x, y]) => {
      expect(Math.abs(depthM(settingsOf(scene), x, y) - walkedM(scene, x, y))).toBeLessThan(0.15);
    }),
    { numRuns: 200 },
  ));

test('maps equal points', () =>
  fc.assert(
    fc.asyncProperty(scenes, fc.constantFrom('free-space', 'weissberger', 'itu-p833'), async (scene, id) => {
      await expectMapToMatchPoints(
        planWith({ ...settingsOf(scene), model: { id }, radio: { frequencyMHz: 868 } }),
      );
    }),
    { numRuns: 40 },
  ));

test('a large map over hills, which is swept along radials, keeps close to its points and has their gaps', async () => {
  const heightAt = waves(3, 6000, 0.1);
  const { cells, points, medianDb, highDb } = await gapsToPoints(
    planWith({
      ...onTerrain((x, y) => (Math.hypot(x - 2000, y) < 200 ? NaN : heightAt(x, y)), 6000, 30),
      model: { id: 'weissberger' },
      radio: { frequencyMHz: 868 },
      stands: [stand(rectangle(-3000, -2000, -2800, 2000), 20)],
      grid: { radiusM: 6100, cellM: 20 },
    }),
  );
  const gapsDb = cells.map(({ receivedDbm }, i) => Math.abs(receivedDbm - points[i].receivedDbm));
  expect(medianDb).toBeGreaterThan(1e-3);
  expect(medianDb).toBeLessThan(0.1);
  expect(highDb).toBeLessThan(1);
  expect(gapsDb.filter((db) => !(db < 5))).toEqual([]);
  expect(cells.filter(({ point: [x, y] }) => x > 2000 && Math.abs(y / x) < 0.09)).toEqual([]);
});
