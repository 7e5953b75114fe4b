import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { smallProject, understory } from '../support/cli';
import { scratchFolder } from '../support/scratch';
import { sharedData, skipShared } from '../support/shared';
import { startTileServer } from '../support/tile-server';

const { file } = scratchFolder();
const project = file('plan.json', smallProject({ receiver: { heightM: 6 } }));
const points = file('points.csv', 'latitude,longitude\n0,0.0004\n0,-0.0004\n0,0.1\n');
const cut = (loss: (i: number) => number) =>
  Array.from({ length: 360 }, (_, i) => `${i} ${loss(i)}`).join('\n');
const pattern = file(
  'yagi.msi',
  `NAME Yagi\nGAIN 9 dBi\nHORIZONTAL 360\n${cut((i) => Math.min(i, 360 - i) / 9)}\nVERTICAL 360\n${cut(() => 0)}`,
);
const predicted = async (...args: string[]) =>
  JSON.parse((await understory('predict', ...args, '--json')).stdout);

test('a pattern aimed east adds its gain there, and 20 dB less to the west', async () => {
  const [plain] = await predicted(project, '--points', points);
  const [east, west] = await predicted(project, '--points', points, '--antenna', pattern, '--aim', '90');
  expect(east.receivedDbm - plain.receivedDbm).toBeCloseTo(9, 3);
  expect(east.receivedDbm - west.receivedDbm).toBeCloseTo(20, 3);
});

test('a setting of LoRa is applied to any radio, with a warning if that has no such modem', async () => {
  const run = (radio: string) =>
    understory('predict', project, '--points', points, '--radio', radio, '--radio-mode', 'sf12', '--json');
  const { stdout, stderr } = await run('vhf-handheld');
  const [{ receivedDbm, marginDb }] = JSON.parse(stdout);
  // −174 dBm/Hz, 51 dB for 125 kHz, a noise figure of 6 dB and an SNR of −20 dB.
  expect(receivedDbm - marginDb).toBeCloseTo(-137, 6);
  expect(stderr).toMatch(/setting of LoRa, but the radio is like vhf-handheld/);
  expect((await run('lora-868')).stderr).toBe('');
});

test('tiles, a preset and a pattern survive the report and the project file', async () => {
  // Four tiles meet at 0, 0. The mast stands on the south-eastern one, and the north-western is corrupt.
  const server = await startTileServer(
    () => 80,
    ({ z, x, y }) => (Math.max(x, y) < 2 ** (z - 1) ? 'corrupt' : undefined),
  );
  onTestFinished(server.close);
  const out = file('report.geojson');
  const flags = ['--radio', 'lora-868', '--model', 'soares', '--antenna', pattern, '--tilt', '-3'];
  const { status, stderr } = await understory(
    'coverage',
    file('corner.json', smallProject({ transmitters: [{ position: [0.0002, -0.0002] }] })),
    '--terrain-tiles',
    server.url,
    ...flags,
    '--out',
    out,
  );
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/damaged tiles.*part of this area[^]*elevation is missing/),
  ]);
  const report = JSON.parse(readFileSync(out, 'utf8'));
  expect(report.features.at(-1).properties.antenna).toEqual({
    type: 'pattern',
    bearingDeg: 0,
    tiltDeg: -3,
    pattern: 'Yagi',
  });
  const plan = parseProject(serializeProject(parseProject(report)));
  expect(plan).toMatchObject({ ground: 'terrain', model: { id: 'soares' }, radio: { frequencyMHz: 868.1 } });
  expect(new Set(plan.terrain!.elevation.valuesM)).toEqual(new Set([80, NaN]));
  expect((await predicted(out, '--points', points))[2]).toMatchObject({
    receivedDbm: null,
    noElevation: true,
  });
  expect((await understory('predict', out, '--points', points)).stdout).toMatch(/ - +- +- /);
});

test.skipIf(skipShared)('a GeoTIFF without a coordinate system takes one from a flag', async () => {
  const scbi = file('scbi.json', smallProject({ transmitters: [{ position: [-78.1454, 38.8935] }] }));
  const args = [
    scbi,
    '--points',
    file('scbi.csv', 'lat,lon\n38.895,-78.145\n'),
    '--dem',
    sharedData('terrain/scbi/plot_elevation.tif'),
  ];
  expect(await understory('predict', ...args)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('--dem-crs'),
  });
  const results = await predicted(...args, '--dem-crs', 'EPSG:26917');
  expect(results[0].receivedDbm).toBeLessThan(0);
  expect(await predicted(...args, '--crs', 'EPSG:26917')).toEqual(results);
});

test('a map that is mostly extrapolated says why', async () => {
  const { stderr } = await understory('coverage', project, '--radio', 'lora-915', '--model', 'soares');
  expect(stderr).toMatch(/frequency outside the range measured.*--model canopy/s);
});

test.each([
  ['--radio cb', /one of: vhf-handheld.*thesis/],
  ['--aim 90', /need a directional antenna/],
  ['--tilt 91', /from -90 to 90/],
  ['--ground terrain', /--dem FILE/],
  ['--dem-unit ft', /needs --dem/],
  ['--dem a.tif --terrain-tiles b', /not both/],
])('%s is bad usage', async (flags, message) =>
  expect(await understory('coverage', project, ...flags.split(' '))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  }),
);

test('trees far taller than the canopy height bring a warning', async () => {
  const rows = Array.from({ length: 30 }, (_, i) => `0.0001,${i / 100_000},50,42`);
  const tall = file('tall.csv', ['latitude,longitude,dbh_cm,height_m', ...rows].join('\n'));
  expect((await understory('coverage', project, '--trees', tall)).stderr).toMatch(
    /reach 42 m, but the canopy height is 25 m.*Set canopyHeightM to 42/,
  );
});
