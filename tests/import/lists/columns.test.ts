import { expect, test } from 'vitest';
import { openReceivers } from '@/lib/import/interpret/nodes';
import { openPoints } from '@/lib/import/interpret/points';
import { readColumns, readList } from './support';

const valuesOf = ({ points }, key) => points.map((point) => point[key]);

test.each([
  'tower height (m)',
  'mast_m',
  'TX height',
  'heightMeters',
  'HAGL',
  'antennaheight',
  'txh',
  'Altura da antena',
  'height above ground',
  'altitude AGL',
  'Antenna Ht',
])('%s is a mast', async (header) =>
  expect(valuesOf(await readColumns(header, ['30']), 'heightM')).toEqual([30]),
);

test.each([
  'altitude',
  'Elevation (m)',
  'antenna height ASL',
  'height_amsl',
  'antenna height a.s.l.',
  'height above sea level',
  'antenna height (masl)',
  'HAAT',
  'ground height',
  'tree height',
])('%s is no mast, and is named', async (header) => {
  for (const open of [undefined, openPoints]) {
    const list = await readColumns(header, ['30'], {}, open);
    expect(list.points[0].heightM).toBeUndefined();
    if (!open) expect(list.said).toContain(header);
  }
});

test.each([
  ['height', ['612', '609'], 'heightM', [undefined, undefined], /look like heights above the sea/],
  ['height (m)', ['612', '9', '12'], 'heightM', [612, 9, 12], /Heights over 100 m.*row 2/],
  ['height (m)', ['0', '9'], 'heightM', [undefined, 9], /"0" in row 2/],
  ['height', ['10', '20 ft'], 'heightM', [3.048, 6.096], /ft is assumed/],
  ['height;unit', ['10;ft', '20;m'], 'heightM', [3.048, 20], /^$/],
  ['tower height (m);antenna height (m)', ['40;25'], 'heightM', [25], /and not tower height/],
  ['power', ['10', '1 W'], 'powerDbm', [40, 30], /read in W/],
  ['power', ['10', '1 W', '14 dBm'], 'powerDbm', [], /mixes units, and "10" in row 2/],
  ['tx_power', ['0', '22', '0 dBm'], 'powerDbm', [undefined, 22, 0], /taken as not set: 1/],
  ['power_dbm', ['0'], 'powerDbm', [0], /^$/],
  ['EIRP (dBm)', ['30'], 'powerDbm', [undefined], /not used: EIRP/],
  ['rx gain;client gain', ['2;3'], 'gainDbi', [undefined], /not used: rx gain, client gain/],
  ['rx sensitivity (dBm)', ['-120'], 'sensitivityDbm', [-120], /^$/],
  ['feeder loss', ['-3'], 'cableLossDb', [3], /^$/],
  ['cable loss per 100 m', ['13'], 'cableLossDb', [undefined], /not used/],
  [
    'cable;cable length (ft)',
    ['LMR400;100', 'wet string;3'],
    'cableM',
    [30.48, undefined],
    /"wet string" in row 3/,
  ],
  ['coax', ['RG-58 C/U', 'LDF4-50A'], 'cableType', ['rg-58', 'ldf4-50'], /^$/],
  ['noiseDb', ['4'], 'noiseDb', [4], /^$/],
  ['noise floor', ['-110'], 'noiseDb', [undefined], /level of noise/],
  ['noise', ['-110'], 'noiseDb', [undefined], /level of noise/],
  ['frequency', ['869.525', '869525000', '2.4 GHz'], 'frequencyMHz', [869.525, 869.525, 2400], /^$/],
])('%s of %j', async (header, rows, key, values, words) => {
  const list = await readColumns(header, rows);
  expect([valuesOf(list, key), list.said]).toEqual([values, expect.stringMatching(words)]);
});

test('the user’s columns and units overrule the guesses', async () => {
  const options = { columns: { height: 'h', power: 'p', gain: '' }, heightUnit: 'ft', powerUnit: 'mW' };
  expect((await readColumns('h;p;gain', ['1000;100;5'], options)).points[0]).toEqual({
    row: 2,
    name: 'N0',
    position: [8.2, 47.1],
    heightM: 304.8,
    powerDbm: 20,
  });
  expect((await readColumns('altitude', ['120'], { columns: { height: 'altitude' } })).said).toMatch(
    /suggests the sea/,
  );
});

test.each([
  [
    'azimuth',
    ['90°', 'SW', '', 'omni'],
    [[90, 60, 0], [225, 60, 0], undefined, undefined],
    /beams 60° wide: 2/,
  ],
  ['azi;hbw;tlt', ['-90;30;4', '0;360;0'], [[270, 30, 4], undefined], /radiate all round.*: 1/],
  ['azimuth;antenna', ['120;Omni-directional', '0;Yagi'], [undefined, [0, 60, 0]], /radiate all round.*: 1/],
  ['azimuth', ['0', '0'], [undefined, undefined], /only zeros/],
  [
    'azimuth',
    ['0', '90'],
    [
      [0, 60, 0],
      [90, 60, 0],
    ],
    /point north because their azimuth is 0: 1/,
  ],
  ['bearing;distance', ['45;3'], [undefined], /not used: bearing, distance/],
  ['antenna', ['Yagi'], [undefined], /no azimuth/],
])('beams from %s of %j', async (header, rows, beams, words) => {
  const list = await readColumns(header, rows);
  expect(valuesOf(list, 'antenna').map((a) => a && [a.bearingDeg, a.beamwidthDeg, a.tiltDeg])).toEqual(beams);
  expect(list.said).toMatch(words);
});

test.each([
  ['station', ['A', 'A', 'A'], ['A', 'A', undefined], /too far.*row 4/],
  ['site', ['A', 'A', 'B'], ['A', 'A', 'B'], /^$/],
  ['site', ['Valley', 'Valley', 'Valley'], [undefined, undefined, undefined], /^$/],
  ['azimuth', ['10', '190', '10'], ['Ridge', 'Ridge', undefined], /Antennas: 2. Stations: 1/],
  ['notes', ['a', 'b', 'c'], [undefined, undefined, undefined], /^$/],
])('masts from %s of %j', async (header, [a, b, c], stations, words) => {
  const list = await readList({
    'a.csv': `name,lat,lon,${header}\nRidge N,47.1,8.2,${a}\nRidge S,47.1,8.2,${b}\nMill,47.2,8.2,${c}\n`,
  });
  expect([valuesOf(list, 'station'), list.said]).toEqual([stations, expect.stringMatching(words)]);
});

test('receivers take their own end’s figures, and never a measured level', async () => {
  const read = async (header, cells) => (await readColumns(header, [cells], {}, openReceivers)).points[0];
  expect(
    await read('tx height;rx height;power (W);rx gain;sensitivity;noise;device', '30;2;5;3;-116;4;portable'),
  ).toMatchObject({
    heightM: 2,
    powerDbm: 36.99,
    gainDbi: 3,
    sensitivityDbm: -116,
    noiseDb: 4,
    device: 'portable',
  });
  for (const [header, cell] of [
    ['rssi', '-20'],
    ['received power (dBm)', '3'],
    ['power (dBm)', '-25'],
    ['dBm', '5'],
  ])
    expect((await read(header, cell)).powerDbm).toBeUndefined();
});

test('a list with no fix at all gives no row', async () =>
  expect(await readList({ 'a.csv': 'name,lat,lon\nA,0,0\nB,0,0\n' })).toMatchObject({
    points: [],
    skipped: [{ row: 2 }, { row: 3 }],
  }));
