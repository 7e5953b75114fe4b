import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { csvRows, pixelsOf, rasterInfo } from '../export/support';
import { smallProject, understory } from '../support/cli';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const json = async (...args) => JSON.parse((await understory(...args, '--json')).stdout);
const near = (value) => expect.closeTo(value, 1);
const freeSpaceDb = (distanceM) => 20 * Math.log10(169.87 * distanceM) - 27.55;

/** The way back has 7 dB less power, and 4 dB of noise at its end. */
const radios = {
  model: { id: 'free-space' },
  transmitters: [{ id: 'Ridge', position: SITE, heightM: 2, powerDbm: 4, noiseDb: 4 }],
  receiver: { powerDbm: -3, sensitivityDbm: -80 },
  receivers: [{ id: 'Crew', position: at(700, 0) }],
  grid: { radiusM: 1600, cellM: 20 },
  thresholdsDbm: [-70],
};
const twoWay = file('two-way.json', smallProject(radios));
const oneWay = file('one-way.json', smallProject({ ...radios, receiver: { sensitivityDbm: -80 } }));
const [outDbm, backDbm] = [4, -3].map((powerDbm) => powerDbm - freeSpaceDb(700));

test('links keeps the way out in its own keys, and judges by the way back', async () => {
  const table = file('links.csv');
  const [link] = await json('links', twoWay, '--out', table);
  expect(link).toMatchObject({
    receivedDbm: near(outDbm),
    marginDb: near(outDbm + 80),
    back: { receivedDbm: near(backDbm), marginDb: near(backDbm + 76) },
    status: 'failing',
  });
  expect(link.verdict).toContain('Crew hears Ridge, but Ridge does not hear Crew.');
  const [row] = csvRows(table);
  expect([row.weakerWay, Number(row.backMarginDb), row.status]).toEqual([
    'back',
    near(backDbm + 76),
    'failing',
  ]);

  const [stored] = await json('links', oneWay);
  expect([stored.status, stored.back]).toEqual(['passing', undefined]);
  expect(stored.verdict).toContain('This is one-way');
});

test.each([
  ['out', 4],
  ['back', -3],
  ['both', -3 - 4],
])('coverage --direction %s reaches as far as that way does in free space', async (direction, levelDbm) => {
  const reachM = 10 ** ((levelDbm + 70 - freeSpaceDb(1)) / 20);
  const { thresholds } = await json('coverage', twoWay, '--direction', direction);
  expect(thresholds[0].areaM2 / (Math.PI * reachM ** 2)).toBeCloseTo(1, 1);
});

test('coverage maps the way out unless asked, and says what that leaves unsaid', async () => {
  const { stdout, stderr } = await understory('coverage', twoWay, '--json');
  expect(JSON.parse(stdout).thresholds).toEqual((await json('coverage', oneWay)).thresholds);
  expect(stderr).toContain('The way back is weaker, by up to 11 dB. Use --direction both');
  expect(await understory('coverage', oneWay, '--direction', 'back')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('Give "receiver" a "powerDbm"'),
  });
  expect((await understory('coverage', twoWay, '--direction', 'up')).status).toBe(2);
});

test('every export of a map holds its direction, and names it', { tags: 'long' }, async () => {
  const outs = ['geojson', 'html', 'tif', 'png', 'kmz', 'csv'].map((extension) => file(`back.${extension}`));
  await understory('coverage', twoWay, '--direction', 'back', ...outs.flatMap((out) => ['--out', out]));
  const [geoJson, html, tif, png, kmz, csv] = outs;
  const { features } = JSON.parse(readFileSync(geoJson, 'utf8'));
  const ofKind = (kind) => features.find(({ properties }) => properties.kind === kind).properties;
  expect(ofKind('coverage').direction).toBe('back');
  expect(ofKind('receiver')).toMatchObject({ weakerWay: 'back', backReceivedDbm: near(backDbm) });
  expect(Object.values(ofKind('link').backBudget).reduce((sum, db) => sum + db)).toEqual(near(backDbm));
  expect(readFileSync(html, 'utf8')).toMatch(/Ridge does not hear Crew[^]*are for the way back/);
  expect([tif, png].map((path) => rasterInfo(path).metadata[''].DIRECTION)).toEqual(['back', 'back']);
  expect(strFromU8(unzipSync(readFileSync(kmz))['doc.kml'])).toContain('Received at the station');
  const rows = csvRows(csv);
  expect(new Set(rows.map(({ direction }) => direction))).toEqual(new Set(['back']));
  const levels = [rows.map((row) => Number(row.receivedDbm)), pixelsOf(tif).map(({ dbm }) => dbm)];
  expect(levels.map((all) => Math.min(...all.filter((dbm) => dbm > -9999)))).toEqual(
    Array(2).fill(near(-3 - freeSpaceDb(1600))),
  );
});

test('place lists every antenna of a new station', async () => {
  const transmitters = [0, 180].map((bearingDeg) => ({
    position: SITE,
    station: 'Mast',
    antenna: { type: 'beam', bearingDeg },
  }));
  const { sites, antennas } = await json(
    'place',
    file('yagis.json', smallProject({ ...radios, transmitters })),
  );
  expect(antennas.map(({ position, antenna }) => [position, antenna.bearingDeg])).toEqual(
    [0, 180].map((bearingDeg) => [sites[0].position, bearingDeg]),
  );
  expect(sites).toEqual([antennas[0]]);
});
