import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { guessMeasured, openSurvey } from '@/lib/import/interpret/survey/survey';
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
    { position: [-59.9, -3.1], levelDb: -75, count: 2, row: 2 },
    { position: [-59.9, -3.102], levelDb: -90, row: 8 },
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
  expect(walked.said).toMatch(/stayed at latitude -3.1, longitude -59.9[^]*cannot give the level in dBm/);
  const log = (ends) => [HEAD, ...[1, 2, 3].map((i) => packet(i, ends(i)))].join('\n');
  expect((await read(log((i) => ({ sender: -3 - i / 100, rx: -3.1 })))).columns.y).toBe('sender lat');
  expect((await read(log((i) => ({ sender: -3.1 + i / 1000 })))).readings[1]).toEqual({
    distanceM: 222,
    levelDb: 8.25,
    row: 3,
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
    [1, 2, 3, 4].map((i) => ({ position: [-59.9, -3.1 - i / 1000], levelDb: -60 - i, row: i + 1 })),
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
  expect(await guessMeasured(filesOf(text))).toBe(expected ? 'survey' : undefined);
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

test.each(['(77)', '77-'])('a level written %s is negative', async (text) => {
  const { levels, said } = await read(`lat,lon,rssi\n-3.1,-59.9,${text}\n`);
  expect([levels, said]).toEqual([[-77], expect.stringContaining('in brackets or with the minus behind')]);
});

test('"nothing heard" is a reading, and so is an empty level on request', async () => {
  const text = 'distance_m,rssi\n10,-70\n20,no signal\n30,<-120\n40,none\n50,\n60,-999\n';
  const distances = async (options) => (await read(text, options)).unheard.map(({ distanceM }) => distanceM);
  expect(await distances({})).toEqual([20, 30, 40]);
  expect((await read(text)).said).toContain('Rows with no level: 2.');
  expect(await distances({ emptyLevel: 'unheard' })).toEqual([20, 30, 40, 50, 60]);
});

test('tags a few kilohertz apart stay apart, as do bands, and an unknown mixture is noticed', async () => {
  const log = (header, values) =>
    [
      `distance_m,${header},rssi`,
      ...Array.from({ length: 16 }, (_, i) => `${10 + (i >> 1)},${values[i % 2]},${-60 - 30 * (i % 2)}`),
    ].join('\n');
  expect((await read(log('frequency', [150.05, 150.15]))).senders).toEqual(['150.05', '150.15']);
  expect((await read(log('frequency', [433.1, 868.1]))).senders).toHaveLength(2);
  expect((await read(log('gtw_id', ['a', 'b']))).levels).toEqual(Array(8).fill(-60));
  expect((await read(log('torre', ['a', 'b']))).said).toContain('more than fading explains');
});

test('a row that lacks a cell is left out', async () => {
  const { levels, left } = await read('distance_m,hdop,rssi,snr\n10,1,-70,7\n20,-80,-5\n');
  expect([levels, left]).toEqual([[-70], [expect.stringMatching(/^3 Its cells do not match/)]]);
});

test('repeats of a position that the radio has left are placed by time, or else left out', async () => {
  const log = (clock) =>
    [
      HEAD,
      ...[0, 0, 1, 1, 2, 2].map((step, i) =>
        packet(i, { rx: -3.101 - step / 1000 }).replace(/^[\d:]+/, clock(i)),
      ),
    ].join('\n');
  const latitudes = async (clock) =>
    (await read(log(clock))).readings.map(({ position }) => Number(position![1].toFixed(4)));
  expect(await latitudes((i) => `10:0${i}:00`)).toEqual([-3.101, -3.1015, -3.102, -3.1025, -3.103]);
  for (const clock of [(i) => `1${i}:00:00`, () => '??:??:??'])
    expect((await read(log(clock))).levels).toEqual([10.25, 8.25, 6.25]);
});
