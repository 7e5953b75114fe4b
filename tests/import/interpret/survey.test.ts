import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { looksLikeSurvey, openSurvey } from '@/lib/import/interpret/survey/survey';
import { render } from '@/lib/text/message';
import { sharedData, skipShared } from '../../support/shared';

const filesOf = (text) => [{ name: 'survey.csv', bytes: new TextEncoder().encode(text) }];
async function read(text, options = {}) {
  const reading = await (await openSurvey(filesOf(text)))(options);
  return {
    ...reading,
    levels: reading.readings.map(({ levelDb }) => levelDb),
    said: reading.warnings.map((warning) => render(warning)).join('\n'),
    left: reading.skipped.map(({ row, reason }) => `${row} ${render(reason)}`),
  };
}
const thesis = readFileSync('tests/fixtures/measurements.csv', 'utf8');

test.each([
  ['rssi', 'dBm'],
  ['RSSI (dBm)', 'dBm'],
  ['Potência recebida (dBm)', 'dBm'],
  ['level_db', 'dB'],
  ['Nível (dB)', 'dB'],
  ['RSSI (dB)', 'dB'],
  ['sinal', 'dB'],
  ['SNR', 'snr'],
])('"%s" is in %s', async (header, unit) => {
  expect(await read(`Distância (km);tx power dBm;${header}\n0,05;20;-7,5\n1,2;20;-19\n`)).toMatchObject({
    unit,
    readings: [
      { distanceM: 50, levelDb: -7.5 },
      { distanceM: 1200, levelDb: -19 },
    ],
  });
});

test('placeholders are left out, and repeats averaged', async () => {
  const { readings, left } = await read(
    'latitude,longitude,rssi\n-3.1,-59.9,-70\n-3.1,-59.9,-80\n0,0,-60\n-3.101,-59.9,0\n-3.101,-59.9,-999\n-3.101,-59.9,\n-3.102,-59.9,-90 dBm\n',
  );
  expect(readings).toEqual([
    { position: [-59.9, -3.1], levelDb: -75, count: 2 },
    { position: [-59.9, -3.102], levelDb: -90 },
  ]);
  expect(left).toEqual([
    '4 Its position is 0, 0, which stands for none.',
    '5 Its level is 0, which stands for none.',
    '6 "-999" is not a possible level.',
    '7 It has no level.',
  ]);
  expect((await read('distance_m,level_db\n10,0\n20,-6\n')).levels).toEqual([0, -6]);
});

test('a positive RSSI is asked about, and a loss is turned over', async () => {
  const text = 'distance_m,rssi,path loss\n10,60,80\n20,70,90\n';
  expect(render((await read(text)).question!.message)).toContain('minus signs');
  expect((await read(text, { levelUnit: 'dBm' })).levels).toEqual([-60, -70]);
  expect((await read(text, { levelUnit: 'dB' })).levels).toEqual([60, 70]);
  expect(await read(text, { columns: { level: 'path loss' } })).toMatchObject({
    unit: 'dB',
    levels: [-80, -90],
  });
});

test('missing columns are asked for', async () => {
  expect(render((await read('distance_m,note\n10,3\n')).question!.message)).toContain('no column of levels');
  expect(render((await read('id,rssi\n1,-30\n')).question!.message)).toContain(
    'neither positions nor distances',
  );
});

test("the thesis's table is read one run at a time, without the row that has no tree", async () => {
  const first = await read(thesis);
  expect(first.senders).toHaveLength(5);
  expect(first.said).toContain('Only "brazil-nut-170-h" is read');
  expect(await read(thesis, { sender: 'rubber-300' })).toMatchObject({
    treeAtM: 9,
    unit: 'dBm',
    levels: [-43, -42.54, -72.83, -73.9, -75.5],
    left: [expect.stringMatching(/^2 It has no tree/)],
  });
  await expect(read(thesis, { sender: 'oak' })).rejects.toThrow('Choose one of: brazil-nut-170-h');
});

// Synthetic logs, in the layouts that the firmware and the Android app write.
const HEAD =
  'time,from,sender name,sender lat,sender long,rx lat,rx long,rx elevation,rx snr,distance,hop limit,payload';
const packet = (
  i,
  { from = 77, hops = '0', payload = `seq ${i}`, sender = -3.1, rx = -3.1 - i / 1000 } = {},
) => `10:00:0${i},${from},Base,${sender},-59.9,${rx},-59.9,80,${10 - i}.25,${111 * i},${hops},"${payload}"`;

test('a firmware log with SNR only gives the end that moved, of one sender', async () => {
  const walked = await read(
    [HEAD, packet(1), packet(2), packet(3, { from: 5 }), packet(4, { rx: -3.104 })].join('\n'),
  );
  expect(walked).toMatchObject({
    unit: 'snr',
    senders: ['77', '5'],
    levels: [9.25, 8.25, 6.25],
    columns: { y: 'rx lat' },
  });
  expect(walked.said).toMatch(/cannot give the level in dBm[^]*stayed at latitude -3.1, longitude -59.9/);
  const log = (ends) => [HEAD, ...[1, 2, 3].map((i) => packet(i, ends(i)))].join('\n');
  expect((await read(log((i) => ({ sender: -3 - i / 100, rx: -3.1 })))).columns.y).toBe('sender lat');
  expect((await read(log((i) => ({ sender: -3.1 + i / 1000 })))).readings[1]).toEqual({
    distanceM: 222,
    levelDb: 8.25,
  });
});

test.each([
  ['after the line break', `${HEAD},rx rssi`, (i) => `${packet(i)}\n${-60 - i},`],
  ['under an older header', HEAD, (i) => `${packet(i)}\n${-60 - i},`],
  ['in its column', `${HEAD},rx rssi`, (i) => `${packet(i)},${-60 - i}\n`],
])('an RSSI written %s stays with its packet', async (_, head, line) => {
  const { readings, unit, left } = await read(`${head}\r\n${[1, 2, 3, 4].map(line).join('')}`);
  expect([unit, left]).toEqual(['dBm', []]);
  expect(readings).toEqual(
    [1, 2, 3, 4].map((i) => ({ position: [-59.9, -3.1 - i / 1000], levelDb: -60 - i })),
  );
});

test("relayed packets are dropped from the app's logs", async () => {
  const app = (head, rows) =>
    [`date,${head}`, ...rows.map((row) => `2025-01-02,${row}`)]
      .map((line) => line.replaceAll('"', '').replace(/[^,]+/g, '"$&"'))
      .join('\n');
  const payload = '<POSITION_APP>';
  const old = await read(
    app(HEAD, [packet(1), packet(2, { hops: '3', payload }), packet(3, { hops: '2', payload })]),
  );
  expect(old).toMatchObject({ levels: [9.25, 8.25], left: ['4 It came through a relay.'] });
  const head = HEAD.replace('distance,hop limit', 'distance(m),hop limit,hop start');
  expect((await read(app(head, [packet(1, { hops: '3,3' }), packet(2, { hops: '4,5' })]))).levels).toEqual([
    9.25,
  ]);
});

test.each([
  [thesis, true],
  [`${HEAD}\n${packet(1)}\n`, true],
  [`lat,lon,rssi\n${'-3.1,-59.9,-70\n'.repeat(5000)}`, true],
  ['lat,lon,level\n-3.1,-59.9,2\n', false],
  ['lat,lon,dbh,db\n-3.1,-59.9,30,41\n', false],
  ['latitude,longitude,receivedDbm,marginDb\n-3.1,-59.9,-70,30\n', false],
  ['%PDF', false],
])('a dropped file is known for a survey or not (%#)', async (text, expected) => {
  expect(await looksLikeSurvey(filesOf(text))).toBe(expected);
});

test.skipIf(skipShared).each([
  ['03', 740],
  ['09', 2149],
  ['15', 1656],
])('Marburg station %s keeps its %i readings', async (station, rows) => {
  const { readings, unit } = await read(
    readFileSync(sharedData(`surveys/marburg/station-${station}.csv`), 'utf8'),
  );
  expect([unit, readings.reduce((sum, { count = 1 }) => sum + count, 0)]).toEqual(['dB', rows]);
});
