import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { startService } from '../support/loopback';
import { scratchFolder } from '../support/scratch';
import { faultPath, jsonIn, runIn } from './support';

const { file } = scratchFolder();
const near = (value, digits = 2) => expect.closeTo(value, digits);
const box = (...edges) => edges.map((edge) => near(edge, 6));
const saying = (pattern) => expect.arrayContaining([expect.stringMatching(pattern)]);
const NO_PREDICTION = [{ noElevation: true }, { noElevation: true }];
const OVER_GAP = 'predict gw.json --radio lora-868 --points pts.csv --dem';
const WALK = 'calibrate gw.json --radio meshtastic-868 --survey';

test.each([
  [
    'antenna-peak-off-both-cuts',
    'predict plan.json --points north.csv --antenna indoor.msi',
    [{ receivedDbm: near(-73.2, 1) }],
  ],
  [
    'azimuth-and-distance',
    'trees stems.csv --origin 48.2,8.2',
    { trees: 5, bbox: box(8.1998104, 48.1999282, 8.2001517, 48.2000465) },
  ],
  [
    'crown-polygons',
    'trees crowns.geojson',
    { trees: 3, bbox: box(8.20012, 48.20011, 8.20031, 48.20035), meanDiameterCm: 40 },
  ],
  ['crown-polygons', 'trees crowns.geojson --polygons stands', { trees: 0, polygons: 3 }],
  [
    'flat-ground-past-horizon',
    'predict mast10.json --points far.csv --ground flat',
    [{ pathLossDb: near(148.6, 1) }],
  ],
  [
    'foreign-position-headers',
    'trees kataster.csv --crs EPSG:31467',
    { trees: 3, columns: { x: 'Rechtswert', y: 'Hochwert' } },
  ],
  ['geopackage-wal', 'trees trees.gpkg', { trees: 80 }],
  ['geotiff-lerc-gaps', `${OVER_GAP} hole-lerc.tif`, NO_PREDICTION],
  ['geotiff-sparse-nan', `${OVER_GAP} hole-sparse.tif`, NO_PREDICTION],
  [
    'inches-do-not-imply-feet',
    'trees park.csv --diameter-unit in',
    { heightUnit: 'ft', meanDiameterCm: near(76.2) },
  ],
  ['meshtastic-comma-in-name', `${WALK} comma.csv`, { points: 120, rmseHeldOutDb: near(3.2, 1) }],
  [
    'meshtastic-rounded-position',
    `${WALK} blur13.csv`,
    { rmseHeldOutDb: near(3.2, 1), warnings: saying(/rounded.*5\.82 km.*true place/) },
  ],
  [
    'mostly-zero-positions',
    'trees drzewa.csv --crs EPSG:2180',
    {
      trees: 3,
      bbox: box(19.9086873, 50.0687908, 19.9091075, 50.0689697),
      warnings: saying(/not used: id\..*--height-column/),
    },
  ],
  [
    'several-plots-one-origin',
    'trees plots.csv --origin 48.2,8.2 --plot ridge',
    { trees: 3, meanDiameterCm: near(27.33) },
  ],
  ['several-plots-one-origin', 'trees plots.csv --origin 48.2,8.2 --plot-column none', { trees: 10 }],
  [
    'survey-channel-hopping',
    'calibrate plan.json --survey walk.csv',
    { points: 32, biasBeforeDb: near(-28.85), rmseHeldOutDb: near(0.33) },
  ],
  ['survey-channel-hopping', 'calibrate plan.json --survey walk.csv --sender 868100000', { points: 8 }],
  [
    'survey-garbled-row',
    'calibrate plan.json --survey logger.csv',
    { points: 12, biasBeforeDb: near(-30.69) },
  ],
  [
    'survey-gateways-mixed',
    'calibrate plan.json --survey ttnmapper.csv',
    {
      points: 12,
      biasBeforeDb: near(-28.77),
      rmseHeldOutDb: near(0.22),
      warnings: saying(/2 senders.*"AA00000000000001".*--sender-column/),
    },
  ],
  [
    'terrain-not-geotiff',
    'predict plan.json --points points.csv --dem dem.asc --dem-crs EPSG:4326',
    [{ pathLossDb: near(74.81) }],
  ],
  ['terrain-sea-bed', 'predict mast10.json --points far.csv --dem sea.tif', [{ pathLossDb: near(146.9, 1) }]],
])('%s: %s', async (folder, command, expected) => {
  expect(await jsonIn(folder, command)).toMatchObject(expected);
});

test.each([
  ['meshtastic-no-gps', 'calibrate base.json --survey zero-gps.csv', /no GPS position of the receiver/],
  [
    'meshtastic-rounded-position',
    'calibrate plan-as-told.json --survey blur13.csv',
    /middle of a cell of 5\.82 km.*Meshtastic.*really stood.*precise location/,
  ],
  [
    'meshtastic-rounded-position',
    `${WALK} walker13.csv`,
    /rounded the positions of the sender.*precise location/,
  ],
  [
    'several-plots-one-origin',
    'trees plots.csv --origin 48.2,8.2',
    /"plot" names 3 plots.*North, River, Ridge.*--plot NAME/,
  ],
  ['surface-model-as-canopy', 'trees chm.tif', /look like elevations/],
  ['survey-short-rows', 'calibrate base.json --survey short-rows.csv', /do not match the header/],
])('%s: %s is refused', async (folder, command, message) => {
  expect(await runIn(folder, command)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

test('a scale in a side file gives what the plain file does', async () => {
  const [scaled, plain] = await Promise.all(
    ['scaled_pam.tif', 'plain.tif'].map((name) => jsonIn('geotiff-scale-in-sidecar', OVER_GAP, name)),
  );
  expect(scaled).toMatchObject(plain.map(({ receivedDbm }) => ({ receivedDbm: near(receivedDbm, 0) })));
});

test.each(['stale.csv', 'gps2min.csv'])(
  'a walk with old positions, %s, predicts as the exact one does',
  async (name) => {
    const { warnings } = await jsonIn('meshtastic-stale-position', WALK, name, '--out', file('stale.json'));
    expect(warnings).toEqual(saying(/last known position/));
    expect(
      await jsonIn('meshtastic-stale-position', 'predict --points p3.csv', file('stale.json')),
    ).toMatchObject([-60.6, -84.2, -105].map((dbm) => ({ receivedDbm: near(dbm, 0) })));
  },
);

test.each([
  ['terrarium-canopy-in-heights', 'camps.json', 'surface', /hold part of the canopy/],
  ['terrarium-server-ends-below-15', 'camps5.json', 'bare', /Coarser tiles/],
])('%s', async (folder, plan, tiles, message) => {
  const server = await startService(({ url }, response) => {
    const path = faultPath('terrarium-canopy-in-heights/tiles', url!);
    if (existsSync(path)) response.end(readFileSync(path));
    else response.writeHead(404).end();
  });
  const run = runIn(
    folder,
    `links ${plan} --radio lora-915 --terrain-tiles ${server.root}/${tiles}/{z}/{x}/{y}.png`,
  );
  expect(await run.finally(server.close)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(message),
  });
});

const POINTER = 'version https://git-lfs.github.com/spec/v1\noid sha256:4d7a2146\nsize 12345\n';
const COLLECTION = '{"type":"FeatureCollection","features":[]}';

test.each([
  ['trees', 'bare.csv', '48.2,8.2,30\n48.3,8.3,40\n', /no header row.*--x-column and --y-column\.$/],
  ['trees', 'chm.tif', POINTER, /Git LFS pointer.*itself\.$/],
  ['coverage', 'plan.json', POINTER, /Git LFS pointer.*itself\.$/],
  [
    'trees',
    'trees.geojson',
    `var trees = ${COLLECTION};`,
    /GeoJSON with other text before it: "var trees ="/,
  ],
  ['trees', 'utm.csv', 'x,y\n500000,9000000\n', /Use --crs EPSG:N\.$/],
  ['trees', 'polar.csv', 'azimuth,distance\n10,5\n', /Use --origin LAT,LON and --bearing for a plot\.$/],
  ['trees', 'names.csv', 'name,dbh\nOak,30\n', /with its coordinates\.$/],
  ['trees', 'us.csv', 'lat,lon,dbh\n40,-76,12\n', /Use --diameter-unit cm, or --diameter-unit in\.$/],
  [
    'calibrate plan.json --survey',
    'plus.csv',
    'distance_m,rssi\n10,60\n20,70\n',
    /Use --level-unit dBm\|dB\|snr\.$/,
  ],
])('%s %s names its cause, and only flags that can help', async (command, name, content, message) => {
  const { status, stderr } = await runIn('survey-garbled-row', command, file(name, content));
  expect([status, stderr.trim()]).toEqual([1, expect.stringMatching(message)]);
});
