/** @module-tag long */
import { mkdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { resolveCrs } from '@/lib/geo/crs';
import { CORNER as UTM_CORNER, shifted } from '../import/lidar/las';
import { canopyOf, startCanopyServer } from '../support/canopy-server';
import { smallProject, understory } from '../support/cli';
import { at } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { startTileServer } from '../support/tile-server';
import { CORNER, inMetres } from '../support/world';
import { started } from '../world/support';

const { file } = scratchFolder();

const wooded = (x, y) => (Math.min(Math.hypot(x, y), Math.hypot(x - 1000, y)) < 70 ? 0 : 1);
const CAMPS = file(
  'camps.json',
  smallProject({
    transmitters: [{ position: CORNER }],
    receivers: [{ position: at(1000, 0, CORNER) }],
    grid: { radiusM: 300, cellM: 20 },
  }),
);
const serveCanopy = (before?) =>
  started(startCanopyServer(canopyOf(inMetres((x, y) => 20 * wooded(x, y))), before));
const serveGround = (canopyM) => started(startTileServer(inMetres((x, y) => 100 + canopyM * wooded(x, y))));

test('a plain with 20 m of canopy in its heights gives the link of the bare plain, beyond the map too', async () => {
  const [canopy, surface, bare] = await Promise.all([serveCanopy(), serveGround(20), serveGround(0)]);
  async function link(terrain, ...more) {
    const flags = [
      '--radio',
      'lora-915',
      '--canopy-tiles',
      canopy.url,
      '--terrain-tiles',
      terrain.url,
      ...more,
    ];
    const { stdout, stderr } = await understory('links', CAMPS, '--json', ...flags);
    return { ...JSON.parse(stdout)[0], stderr };
  }
  const [fixed, plain, raw] = await Promise.all([
    await link(surface),
    await link(bare),
    await link(surface, '--canopy-share', '0'),
  ]);
  expect(Math.abs(fixed.receivedDbm - plain.receivedDbm)).toBeLessThan(6);
  expect(raw.receivedDbm).toBeLessThan(plain.receivedDbm - 20);
  expect(Math.abs(fixed.forestM - 860)).toBeLessThan(20);
  expect(fixed.stderr).toMatch(
    /2018 to 2020[^]*taken to be tropical[^]*step up by (9\d|100) % of its height/,
  );
  expect(plain.stderr).toContain('no canopy is taken off');
});

test('every export says what the data is, and none holds the key in an address', async () => {
  const [canopy, terrain] = await Promise.all([serveCanopy(), serveGround(20)]);
  const outputs = ['geojson', 'html', 'tif', 'kmz', 'png', 'csv', 'gpx'].flatMap((end) => [
    '--out',
    file(`map.${end}`),
  ]);
  await understory(
    'coverage',
    CAMPS,
    '--canopy-tiles',
    `${canopy.url}?key=SECRET`,
    '--terrain-tiles',
    terrain.url,
    ...outputs,
  );
  await Promise.all([canopy.close(), terrain.close()]);
  expect((await understory('links', file('map.geojson'), '--out', file('links.csv'))).status).toBe(0);
  const texts = [
    'map.geojson',
    'map.html',
    'map.tif',
    'map.png.aux.xml',
    'map.csv',
    'map.gpx',
    'links.csv',
  ].map((name) => readFileSync(file(name), 'utf8'));
  for (const written of [...texts, strFromU8(unzipSync(readFileSync(file('map.kmz')))['doc.kml'])]) {
    for (const fact of ['World Resources Institute', '2018 to 2020', 'off by 3 m', 'that much is taken off'])
      expect(written).toContain(fact);
    expect(written).not.toContain('SECRET');
  }
});

test('a service that gives nothing ends the command, and says what to use instead', async () => {
  const { url } = await serveCanopy(() => 'error');
  const { status, stderr } = await understory('links', CAMPS, '--canopy-tiles', url);
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/--canopy-tiles: Nothing arrived.*failed to send.*--cover KIND/),
  ]);
  expect((await understory('links', CAMPS, '--canopy-tiles', url, '--canopy', 'x.tif')).status).toBe(2);
  expect((await understory('links', CAMPS, '--water-level', '3')).stderr).toContain('need terrain');
});

test('a sea bed in a file is raised to the sea, unless the user says otherwise', async () => {
  const grid = (depthM) =>
    `ncols 5 nrows 12 xllcorner 9.94 yllcorner 59.98 cellsize 0.025 ${[1, depthM, 1].map((m, i) => `${m} `.repeat(i === 1 ? 40 : 10)).join('')}`;
  const project = file(
    'sea.json',
    smallProject({ transmitters: [{ position: [10, 60] }], receivers: [{ position: [10, 60.255] }] }),
  );
  const link = async (depthM, ...more) => {
    const { stdout, stderr } = await understory(
      'links',
      project,
      '--json',
      '--dem',
      file('sea.asc', grid(depthM)),
      '--dem-crs',
      '4326',
      ...more,
    );
    return { ...JSON.parse(stdout)[0], stderr };
  };
  const [sea, bed] = [await link(0), await link(-80)];
  expect(bed.pathLossDb).toBeCloseTo(sea.pathLossDb, 0);
  expect(bed.stderr).toMatch(/below 0 m is taken for the bed of water[^]*--water-level/);
  expect((await link(-80, '--water-level', 'none')).pathLossDb).toBeLessThan(sea.pathLossDb - 5);
});

test('LiDAR tiles serve as trees, canopy and terrain', async () => {
  const laz = readFileSync('tests/fixtures/synthetic-stand-1.4.laz');
  mkdirSync(file('tiles'));
  const tiles = [file('tiles/a.laz', laz), file('tiles/b.laz', shifted(laz, 50, 0))];
  expect(JSON.parse((await understory('trees', ...tiles, '--json')).stdout)).toMatchObject({
    trees: 50,
    cloud: { points: 80_000, ground: 'classified' },
  });
  const utm = await resolveCrs('EPSG:32720');
  const [from, to] = [5, 95].map((x) => utm.toPosition(UTM_CORNER[0] + x, UTM_CORNER[1] + 25));
  const project = file(
    'plot.json',
    smallProject({ transmitters: [{ position: from }], receivers: [{ position: to }] }),
  );
  const link = async (...flags) =>
    JSON.parse(
      (await understory('links', project, '--json', ...flags.flatMap((flag) => [flag, file('tiles')])))
        .stdout,
    )[0];
  const [open, withTrees, withCover] = [
    await link('--dem'),
    await link('--dem', '--trees'),
    await link('--dem', '--canopy'),
  ];
  expect(open).toMatchObject({ receivedDbm: expect.any(Number), treesCrossed: 0 });
  expect(withTrees.treesCrossed).toBeGreaterThan(4);
  expect(withCover.forestM).toBeCloseTo(90, -1);
});
