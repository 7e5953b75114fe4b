import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { seededRandom } from '@/lib/forest/random';
import { toMercator } from '@/lib/geo/mercator';
import { elevationReader } from '@/lib/geo/raster';
import { withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { sameContent } from '@/lib/threads/bulk';
import { findNeeds } from '@/lib/world/needs';
import { AnswerCache } from '@/lib/world/service';
import { sourcesText } from '@/lib/world/sources';
import { quadkey } from '@/lib/world/tile-grid';
import { canopyFile, canopyOf, roughCanopy, startCanopyServer } from '../support/canopy-server';
import { predict } from '../support/engine';
import { skipGdal } from '../support/gdal';
import { startService } from '../support/loopback';
import { at } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { startTileServer } from '../support/tile-server';
import { CORNER, inMetres } from '../support/world';
import { fetched, planAt, started } from './support';

const { file } = scratchFolder();
const keyAt = (position) => {
  const [x, y] = toMercator(position).map((share) => Math.floor(1024 * share));
  return quadkey({ z: 10, x, y });
};
const near = (x, y) => at(x, y, CORNER);
const heightsAt = ({ canopyMap }, places) =>
  places.map(([x, y]) => elevationReader(canopyMap.heights)(near(x, y)));
const serve = (heightAt, before?) => started(startCanopyServer(canopyOf(inMetres(heightAt)), before));

/** Another height in each of the four files, a clearing, and a cloud. */
const quarters = (x, y) =>
  Math.hypot(x - 500, y - 500) < 200
    ? 0
    : Math.hypot(x + 500, y + 500) < 200
      ? NaN
      : 20 + (x > 0 ? 5 : 0) + (y > 0 ? 10 : 0);
const PLACES = [
  [900, 900],
  [-900, 900],
  [900, -900],
  [-900, -900],
  [500, 500],
  [-500, -500],
];
const HEIGHTS = [35, 30, 25, 20, 0, NaN];

test('quadkeys are those published for Madrid, Kent and Singapore', () =>
  expect(
    [
      [-3.7038, 40.4168],
      [-122.2348, 47.3809],
      [103.8198, 1.3521],
    ].map(keyAt),
  ).toEqual(['0331110121', '0212300320', '1322322311']));

test('a map across four files gets heights and not masks, and what is masked counts as forest', async () => {
  const { url, requests, sent } = await serve(quarters);
  const { plan, said } = await fetched(planAt(CORNER), { canopy: url });
  expect([said, findNeeds(plan)]).toEqual(['', undefined]);
  expect(new Set(requests.map((request) => request.quadkey)).size).toBe(4);
  expect(sent.atOnce).toBeLessThanOrEqual(6);
  expect(heightsAt(plan, PLACES)).toEqual(HEIGHTS);
  expect(plan.cover).toEqual({ kind: 'tropical', leaves: true, heightM: 30 });
  const [cloud, clearing] = predict(plan, [near(-700, -700), near(700, 700)]);
  expect(cloud.forestM).toBeCloseTo(990, -1);
  expect(Math.abs(clearing.forestM - 590)).toBeLessThan(20);
  expect(sourcesText(plan)).toMatch(
    /Meta and World Resources Institute.*2018 to 2020.*1 % of the area has no canopy data/,
  );
  expect(sameContent(parseProject(serializeProject(plan)), plan)).toBe(true);
});

test('a missing file is unknown, and neither bare nor asked for again', async () => {
  const { url, requests } = await serve(quarters, (request) =>
    request.quadkey === keyAt(near(900, -900)) ? 'missing' : undefined,
  );
  const { plan, said } = await fetched(planAt(CORNER), { canopy: url });
  expect(said).toMatch(/^The canopy service \(.*\) has no tiles for part of this area.$/);
  expect(heightsAt(plan, PLACES)).toEqual(HEIGHTS.with(2, NaN));
  expect(predict(plan, [near(700, -700)])[0].forestM).toBeCloseTo(990, -1);
  expect(requests.filter((request) => request.quadkey === keyAt(near(900, -900)))).toHaveLength(1);
  expect(findNeeds(plan)).toBeUndefined();
});

test.each([
  ['a sea bed', () => -50, 0],
  ['a sea at exactly 0 m', () => 0, 0],
  [
    'low land that is at 0 m here and there',
    (x, y) => Math.max(0, Math.sin(x / 10) + Math.sin(y / 10) + 0.5),
    NaN,
  ],
])('%s, which has no file, is as open as it should be', async (_, lowAt, heightM) => {
  const canopy = await serve(
    () => 25,
    (request) => (request.quadkey === keyAt(near(900, -900)) ? 'missing' : undefined),
  );
  const terrain = await started(startTileServer(inMetres((x, y) => (x > 0 && y < 0 ? lowAt(x, y) : 30))));
  const { plan } = await fetched(planAt(CORNER), { canopy: canopy.url, terrain: terrain.url });
  expect(heightsAt(plan, PLACES.slice(1, 3))).toEqual([25, heightM]);
});

test(
  'a server that ignores ranges gives the overviews at the start of its files',
  { tags: 'long' },
  async () => {
    const { url, requests } = await started(
      startCanopyServer(canopyOf(inMetres(quarters), 300_000), () => 'unranged'),
    );
    const { plan, said } = await fetched(planAt(CORNER), { canopy: url });
    expect(said).toMatch(/ignores range requests.*Coarser tiles, with pixels of 38 m/);
    expect(heightsAt(plan, PLACES)).toEqual(HEIGHTS);
    expect([requests.length, findNeeds(plan)]).toEqual([4, undefined]);
  },
);

test.each([
  ['slow', /too slow/],
  ['error', /refused or failed/],
  ['page', /tiles of another kind/],
])('a server that is %s leaves the plan as it was', async (fault, message) => {
  const { url } = await serve(quarters, () => fault);
  const { plan, said, troubles } = await fetched(
    planAt(CORNER),
    { canopy: url },
    { timeoutMs: fault === 'slow' ? 50 : undefined },
  );
  expect(said).toMatch(message);
  expect([plan.canopyMap, plan.cover, troubles[0].empty]).toEqual([undefined, undefined, true]);
});

test('the file of another place is not taken for this one', async () => {
  const other = canopyFile(
    canopyOf(() => 9),
    '0331110121',
  );
  const { root } = await started(
    startService((_, response) => response.writeHead(206).end(other.read(0, 1 << 17))),
  );
  expect((await fetched(planAt(CORNER), { canopy: `${root}/{quadkey}` })).said).toMatch(
    /tiles of another kind/,
  );
});

test('a small clearing counts at an antenna of a wide map, and a moved antenna fetches only what is new', async () => {
  const [mast, moved] = [near(3000, 3000), near(6000, 3000)];
  const { url, requests } = await serve((x, y) =>
    Math.hypot((x % 3000) - 1500, y - 3000) > 1480 && Math.abs(y - 3000) < 20 ? 0 : 30,
  );
  // Of its 20 m, the taller half of each cell and the slope between cells take up to two cells.
  const expectClearing = (metres) => expect(Math.abs(metres - 14)).toBeLessThan(6);
  const cache = new AnswerCache();
  const openM = (plan, x) => 200 - predict(plan, [near(x + 200, 3000)])[0].forestM;
  const { plan } = await fetched(planAt(mast, 15_000), { canopy: url }, { cache });
  expect(plan.canopyMap.heights.lattice.cellM).toBeGreaterThan(100);
  expectClearing(openM(plan, 3000));
  const after = withTransmitterChanged(plan, 'T1', { position: moved });
  expect(openM(after, 6000)).toBeCloseTo(0, 0);
  requests.length = 0;
  const again = await fetched(after, { canopy: url }, { cache });
  expectClearing(openM(again.plan, 6000));
  expect(again.plan.canopyMap.heights).toBe(plan.canopyMap.heights);
  expect(new Set(requests.map(({ level }) => level))).toEqual(new Set([1]));
});

describe('against rough forest and rough ground', () => {
  const rough = roughCanopy();
  const random = seededRandom(1);
  const ground = (x, y) => 300 + 100 * Math.sin(90 * x) * Math.cos(70 * y) + 6 * random();

  test('the mock is no smoother than the real canopy of Kent', () => {
    expect(rough.blockBytes(0)).toBeGreaterThan(43_000);
    expect(rough.blockBytes(1)).toBeGreaterThan(69_000);
  });

  // Near 45°, the finest zoom that is allowed needs the most tiles.
  test.each([
    [5000, 15, CORNER],
    [5000, 15, [10.195, 45.089]],
    [30_000, 40, [10.195, 45.089]],
    [30_000, 40, [25, 69]],
  ])(
    'a radius of %d m takes at most %d MB at %j, and is drawn before its finer tiles come',
    { tags: 'long' },
    async (radiusM, megabytes, place) => {
      let release;
      const drawn = new Promise((done) => (release = done));
      const canopy = await started(startCanopyServer(rough, ({ level }) => (level < 5 ? drawn : undefined)));
      const terrain = await started(startTileServer(ground));
      const receivers = [0, 1, 2, 3, 4].map((i) => ({
        position: at(radiusM * (0.3 * i - 0.6), 0.4 * radiusM, place),
      }));
      const before = planAt(place, radiusM, { receivers, grid: { radiusM, cellM: radiusM / 1000 } });
      const onArrival = ({ canopyMap }) => canopyMap && release();
      const { plan, said } = await fetched(
        before,
        { canopy: canopy.url, terrain: terrain.url },
        { onArrival, timeoutMs: 100_000 },
      );
      expect([said, findNeeds(plan), plan.canopyMap.details.length]).toEqual(['', undefined, 6]);
      expect(canopy.sent.bytes + terrain.sent.bytes).toBeLessThan(megabytes * 1e6);
    },
  );
});

describe.skipIf(skipGdal)('with GDAL', () => {
  const gdal = (tool, args) =>
    execFileSync(tool, ['--config', 'GDAL_PAM_ENABLED', 'NO', ...args.split(' ')], { encoding: 'utf8' });

  test('the mock is read as a raster with a mask and six overviews, and a COG that GDAL writes is read too', async () => {
    const place = near(20_000, 20_000);
    const mock = canopyFile(
      canopyOf(
        inMetres((x, y) => (x < 20_000 ? 12 : y < 20_000 ? 31 : NaN)),
        3000,
      ),
      keyAt(place),
    );
    // As far as the overview of 2,048 pixels.
    const path = file('mock.tif', mock.read(0, 100_000 + 21 * 5000));
    expect(gdal('gdalinfo', path)).toMatch(
      /32768, 32768[^]*Overviews: 16384x16384.*512x512\n\s*Mask Flags: PER_DATASET/,
    );
    gdal('gdal_translate', `-q -of COG -co COMPRESS=DEFLATE -outsize 2048 2048 ${path} ${file('cog.tif')}`);
    const cog = readFileSync(file('cog.tif'));
    const { root } = await started(startService((_, response) => response.end(cog)));
    const { plan } = await fetched(planAt(place), { canopy: `${root}/{quadkey}` });
    expect(
      heightsAt(plan, [
        [19_500, 20_500],
        [20_500, 19_500],
        [20_500, 20_500],
      ]),
    ).toEqual([12, 31, NaN]);
  });
});
