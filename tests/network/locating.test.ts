import { expect, test } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { seededRandom } from '@/lib/forest/random';
import { Frame } from '@/lib/geo/frame';
import { withLocating } from '@/lib/land/flights';
import { resolvePlan } from '@/lib/land/resolve';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { fixErrorM } from '@/lib/radio/locating';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { findSites, studyNetwork } from '../support/engine';
import { canopyPlan, rectangle } from '../support/landscapes';
import { at, SITE } from '../support/plans';
import { withStationsAt } from './support';

const listeners = (points, bearing = false) =>
  points.map(([eastM, northM]) => ({ eastM, northM, heightM: 4, bearing }));
const SQUARE = [
  [-300, -300],
  [300, -300],
  [300, 300],
  [-300, 300],
];

/** The RMS error of the likeliest position, found by search, over many noisy readings of a tag of unknown strength. */
function simulatedErrorM(stations, [tagX, tagY], spreadDb) {
  const random = seededRandom(1);
  const noise = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const read = (x, y) =>
    stations.map(({ eastM, northM }) => [
      -30 * Math.log10(Math.hypot(x - eastM, y - northM)),
      Math.atan2(y - northM, x - eastM),
    ]);
  const bearingError = (15 * Math.PI) / 180;
  let sumM2 = 0;
  for (let trial = 0; trial < 600; trial++) {
    const heard = read(tagX, tagY).map(([db, angle]) => [
      db + 7 + spreadDb * noise(),
      angle + bearingError * noise(),
    ]);
    function misfit([x, y]) {
      const offs = read(x, y).map(([db, angle], i) => [
        heard[i][0] - db,
        2 * Math.sin((heard[i][1] - angle) / 2),
      ]);
      const mean = offs.reduce((sum, [db]) => sum + db, 0) / offs.length;
      return offs.reduce(
        (sum, [db, turn], i) =>
          sum + ((db - mean) / spreadDb) ** 2 + stations[i].bearing * (turn / bearingError) ** 2,
        0,
      );
    }
    let best = [tagX, tagY];
    for (let stepM = 64; stepM > 0.2; stepM *= 0.7)
      for (const [x, y] of [
        [1, 0],
        [-1, 0],
        [0, 1],
        [0, -1],
      ]) {
        const next = [best[0] + x * stepM, best[1] + y * stepM];
        if (misfit(next) < misfit(best)) best = next;
      }
    sumM2 += (best[0] - tagX) ** 2 + (best[1] - tagY) ** 2;
  }
  return Math.sqrt(sumM2 / 600);
}

test.each([
  ['levels', listeners(SQUARE), 2],
  ['levels and bearings', listeners(SQUARE, true), 8],
])('the error of a fix by %s is that of a simulation, to 15 %', (_name, stations, spreadDb) => {
  expect(fixErrorM(stations, 80, -50, spreadDb) / simulatedErrorM(stations, [80, -50], spreadDb)).toBeCloseTo(
    1,
    0.52,
  );
});

test('there is no fix from two plain stations, from a line of them, or far to one side', () => {
  expect(fixErrorM(listeners(SQUARE.slice(2)), 0, 0, 8)).toBe(Infinity);
  expect(
    fixErrorM(
      listeners([
        [-300, 0],
        [0, 5],
        [300, 0],
        [600, 0],
      ]),
      100,
      150,
      8,
    ),
  ).toBe(Infinity);
  expect(fixErrorM(listeners(SQUARE), 2000, 0, 8)).toBe(Infinity);
  expect(fixErrorM(listeners(SQUARE.slice(2), true), 0, 0, 8)).toBeLessThan(200);
});

const tags = (rows, more = {}) =>
  withStationsAt(applyRadioPreset(canopyPlan({ cover: { heightM: 20 } }), 'tag-stations'), rows, {
    areas: [{ polygon: rectangle(-250, -250, 250, 250) }],
    grid: { radiusM: 700, cellM: 20 },
    ...more,
  });
const yagis = (x, y) =>
  [0, 90, 180, 270].map((bearingDeg) => [
    x,
    y,
    { station: `${x} ${y}`, gainDbi: 9, antenna: { type: 'beam', bearingDeg, beamwidthDeg: 70 } },
  ]);
const FLIGHT = {
  line: [at(-250, -200), at(250, -200), at(250, 200), at(-250, 200)],
  device: 'tag-station',
  heightM: 60,
};
const areaOf = async (plan) => (await studyNetwork(plan)).area;

test('four Yagis on one mast locate nothing, and two such masts do', async () => {
  expect(await areaOf(tags(yagis(0, 0)))).toMatchObject({ coveredShare: 1, locatedShare: 0 });
  expect((await areaOf(tags([...yagis(-300, -300), ...yagis(300, -300)]))).locatedShare).toBeGreaterThan(0.9);
});

test('a flight that listens sharpens the fixes, and is no route to cover', async () => {
  const flown = await studyNetwork(tags(SQUARE, { routes: [FLIGHT] }));
  expect(flown.routes).toEqual([]);
  expect(flown.area.medianErrorM).toBeLessThan(0.6 * (await areaOf(tags(SQUARE))).medianErrorM);
});

test('each of three stations is needed for every fix', async () => {
  const { area, stations } = await studyNetwork(
    tags([
      [-400, -300],
      [400, -300],
      [0, 450],
    ]),
  );
  expect(area.locatedShare).toBeGreaterThan(0.5);
  expect(stations.map(({ cutFixes }) => cutFixes)).toEqual(Array(3).fill(area.locatedShare));
});

test.each([[[]], [[FLIGHT]]])('the map of fixes agrees with the points of the area', async (routes) => {
  const plan = tags([...yagis(-300, -300), [300, -300], [0, 300]], { routes });
  const { fixErrorM: errorsM, lattice } = await new CoverageEngine().compute(withLocating(resolvePlan(plan)));
  const [x0, y0] = new Frame(lattice.origin).toLocal(...SITE);
  const { firstColumn, firstRow, columns, cellM } = lattice;
  const inside = errorsM
    .filter((_, i) =>
      [
        firstColumn + (i % columns) + 0.5 - x0 / cellM,
        firstRow + Math.floor(i / columns) + 0.5 - y0 / cellM,
      ].every((cells) => Math.abs(cells) * cellM < 250),
    )
    .filter(Number.isFinite)
    .sort();
  expect(inside[inside.length >> 1] / (await areaOf(plan)).medianErrorM).toBeCloseTo(1, 1);
});

test(
  'the search surrounds the area, and says what a fourth station would add',
  { tags: 'long' },
  async () => {
    const found = await findSites(tags([[-900, 0]]), {
      ...SITE_DEFAULTS,
      goal: { kind: 'cover' },
      heardBy: 3,
      maxSites: 4,
    });
    for (const { sites, transmitters, area } of found.steps) {
      const points = sites.map(({ position }) => new Frame(SITE).toLocal(...position));
      const angles = points.map(([x, y]) => Math.atan2(y, x)).sort((a, b) => a - b);
      expect(
        Math.max(...angles.map((angle, i) => (angles[i + 1] ?? angles[0] + 2 * Math.PI) - angle)),
      ).toBeLessThan(0.85 * Math.PI);
      expect(Math.min(...points.map((point) => Math.hypot(...point)))).toBeGreaterThan(150);
      expect(await areaOf({ ...tags([[0, 0]]), transmitters })).toEqual(area);
    }
    expect(found.steps.map(({ sites }) => sites.length)).toEqual([3, 4]);
    expect(found.steps[1].area.medianErrorM).toBeLessThan(found.steps[0].area.medianErrorM);
  },
);
