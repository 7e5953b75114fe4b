import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { imports } from '@/app/_workers/imports';
import { eachTree } from '@/lib/forest/tree-set';
import { readAntenna } from '@/lib/import/antenna/read';
import { splitIntoBatches } from '@/lib/import/batches';
import { render } from '@/lib/text/message';
import { faultPath } from './support';

/** What the app's preview gets for files that are dropped together. */
async function drop(folder, names, answers = {}) {
  const [files, ...others] = splitIntoBatches(
    names.split(' ').map((name) => new File([readFileSync(faultPath(folder, name))], name)),
  );
  expect(others).toEqual([]);
  const purpose = await imports.guessPurpose(files);
  await imports.openImport(purpose, files, () => {});
  const { reading } = await imports.readImport(answers);
  const trees = reading.trees ? [...eachTree(reading.trees)] : [];
  return {
    ...reading,
    purpose,
    count: reading.readings?.length ?? trees.length,
    first: reading.readings?.[0] ?? trees[0],
    species: trees.map(({ species }) => species),
    meanHeightM: trees.reduce((sum, { heightM }) => sum + heightM, 0) / trees.length,
    said: reading.warnings.map((warning) => render(warning)).join('\n'),
  };
}

const near = (value, digits = 1) => expect.closeTo(value, digits);
const sizes = (count, diameterCm, heightM) => ({
  purpose: 'forest',
  count,
  meanDiameterCm: near(diameterCm),
  meanHeightM: near(heightM),
});
const spots = (count, more = {}) => ({ purpose: 'survey', count, ...more });
const shapefile = (stem, ...more) =>
  ['shp', 'shx', 'dbf', 'prj', ...more].map((each) => `${stem}.${each}`).join(' ');
const named = (name) => ({ species: expect.arrayContaining([name]) });
const PARIS = [2.30012, 48.80011, 2.30051, 48.80054];
const ORIGIN = { origin: [8.2, 48.2] };

test.each([
  ['azimuth-and-distance', 'stems.csv', sizes(5, 35, 21.8), ORIGIN],
  ['crown-polygons', 'crowns.geojson', sizes(3, 40, 24)],
  ['dbf-dos-code-pages', shapefile('cp_CP850', 'cpg'), named('Pinhão')],
  ['dbf-dos-code-pages', shapefile('cp_LDID2'), named('Pinhão')],
  ['dbf-dos-code-pages', shapefile('cp_CP852', 'cpg'), named('Dąb')],
  ['dbf-dos-code-pages', shapefile('cp_LDID204'), named('Eglė')],
  [
    'foreign-position-headers',
    'ritsuboku.csv',
    { ...sizes(3, 32, 19), bbox: [136.50012, 36.50011, 136.50051, 36.50054] },
  ],
  ['foreign-size-headers', 'baeume.csv', sizes(3, 49.97, 18)],
  ['geopackage-added-column-default', 'de.gpkg', { meanHeightM: 17.5 }],
  ['geopackage-added-column-default', 'dp.gpkg', { meanHeightM: 17.5 }],
  ['geopackage-wal', 'trees.gpkg-wal trees.gpkg', { count: 80 }],
  ['geopackage-wal', 'wal.zip', { count: 80 }],
  ['geopackage-wal', 'trees.gpkg', { count: 50, said: expect.stringContaining('.gpkg-wal') }],
  ['geotiff-lerc-gaps', 'hole-lerc.tif', { purpose: 'terrain', rangeM: [400, 400] }],
  ['geotiff-sparse-nan', 'hole-sparse.tif', { purpose: 'terrain', rangeM: [400, 400] }],
  [
    'geotiff-scale-in-sidecar',
    'scaled_pam.tif.aux.xml scaled_pam.tif',
    { rangeM: [near(400, -1), near(498, -1)] },
  ],
  ['geotiff-scale-in-sidecar', 'scaled_pam.tif', { said: expect.stringContaining('.aux.xml') }],
  ['giant-trees-read-as-mm', 'giants.csv', sizes(3, 155, 24)],
  ['inches-do-not-imply-feet', 'park.csv', sizes(5, 76.2, 39.62), { diameterUnit: 'in' }],
  ['kml-html-entities', 'arcgis.kml', named('Pinhão & co')],
  ['meshtastic-comma-in-name', 'comma.csv', spots(120, { skipped: [], first: { levelDb: -41 } })],
  ['meshtastic-decimal-comma', 'comma-snr.csv', spots(8, { first: { levelDb: 7.5 } })],
  ['meshtastic-zero-snr', 'android.csv', spots(120, { skipped: [] })],
  ['mostly-zero-positions', 'drzewa.csv', { count: 3, skipped: { length: 5 } }, { crs: 'EPSG:2180' }],
  ['position-in-one-column', 'arbres.csv', { ...sizes(3, 50, 18), bbox: PARIS }],
  ['position-in-one-column', 'wkt.csv', { ...sizes(3, 50, 18), bbox: PARIS }],
  [
    'several-plots-one-origin',
    'plots.csv',
    { count: 0, question: { about: 'plot' }, plots: ['North', 'River', 'Ridge'] },
    ORIGIN,
  ],
  ['several-plots-one-origin', 'plots.csv', { count: 4, meanDiameterCm: 35 }, { ...ORIGIN, plot: 'North' }],
  ['survey-channel-hopping', 'walk.csv', spots(32)],
  ['survey-garbled-row', 'logger.csv', spots(12, { skipped: [{ row: 7 }] })],
  ['survey-gateways-mixed', 'ttnmapper.csv', spots(12, { sender: 'AA00000000000001' })],
  ['terrain-sea-bed', 'sea.tif', { purpose: 'terrain', water: { levelM: 0, deepestM: 80 } }],
  ['us-units-guessed-metric', 'park.csv', sizes(5, 76.2, 39.62)],
  ['xlsx-workbook-part-name', 'wb2.xlsx', { count: 12 }],
])('%s: %s', async (folder, names, expected, answers) => {
  expect(await drop(folder, names, answers)).toMatchObject(expected);
});

test.each([
  ['meshtastic-no-gps', 'zero-gps.csv', /no GPS position/],
  ['meshtastic-rounded-position', 'walker13.csv', /Meshtastic rounded/],
  ['surface-model-as-canopy', 'chm.tif', /look like elevations/],
  ['survey-short-rows', 'short-rows.csv', /do not match the header/],
])('%s: %s is refused', (folder, names, message) => expect(drop(folder, names)).rejects.toThrow(message));

test('SPLAT! ignores what follows a semicolon', async () => {
  const { antenna } = await readAntenna([
    { name: 'comment.az', bytes: readFileSync(faultPath('splat-comment', 'comment.az')) },
  ]);
  expect(antenna.bearingDeg).toBe(183);
});
