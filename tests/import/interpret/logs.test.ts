import { expect, test } from 'vitest';
import { surveyCsv } from '@/lib/export/network/measurements';
import { openLinks } from '@/lib/import/interpret/survey/links';
import { guessMeasured, openSurvey } from '@/lib/import/interpret/survey/survey';
import { createSurvey } from '@/lib/plan/survey';
import { render } from '@/lib/text/message';

const filesOf = (text) => [{ name: 'log.csv', bytes: new TextEncoder().encode(text) }];
const radios = [
  { id: 'Ridge' },
  { id: 'Old Mill' },
  { id: '!0000abcd' },
  { id: '!a1b2c3d4' },
  { id: 'Soil 7', receiver: true },
];
async function read(open, text, options = {}) {
  const reading = await (await open(filesOf(text)))({ radios, ...options });
  return {
    ...reading,
    said: reading.warnings.map((warning) => render(warning)).join('\n'),
    left: reading.skipped.map(({ row, reason }) => `${row} ${render(reason)}`),
  };
}
const links = async (text, options) =>
  (await read(openLinks, text, options)).links.map(({ from, to, levelDb }) => [from, to, levelDb]);
const parts = ({ parts }) =>
  parts.map(({ transmitter, readings }) => [transmitter, ...readings.map(({ levelDb }) => levelDb)]);

test.each([
  ['from,to,rssi\nRidge,old_mill,-90\n'],
  ['Para;De;RSSI (dBm)\nOld Mill;RIDGE;-90,0\n'],
  ['from,to,gateway,rssi\nRidge,Soil 7,Old Mill,-90\n'],
  ['from_id,from_name,to_id,to_name,rx_rssi\n17,Ridge,18,Old Mill,-90\n'],
  ['node_id,neighbor_id,rssi\nOld Mill,Ridge,-90\n'],
])('a log is known, and says who heard whom (%#)', async (text) => {
  expect([await guessMeasured(filesOf(text)), await links(text)]).toEqual([
    'links',
    [['Ridge', 'Old Mill', -90]],
  ]);
});

test('a log’s repeats are averaged, a wild one is kept apart, and each row left out is named', async () => {
  const rows = [
    'Ridge,Soil 7,-90,0',
    'Ridge,Soil 7,-94,0',
    'Ridge,Soil 7,-9,0',
    'Ridge,Soil 7,none,0',
    'Soil 7,Ridge,none,0',
    'Ridge,^all,-80,0',
    'Ridge,Ridge,-20,0',
    'Ridge,Barn,-60,2',
    '2712847316,Barn,-99,0',
  ];
  const { links, left, unknown } = await read(openLinks, ['from,to,rssi,hops', ...rows].join('\n'));
  expect(links).toEqual([
    { from: 'Ridge', to: 'Soil 7', levelDb: -92, count: 2, row: 2 },
    { from: 'Ridge', to: 'Soil 7', levelDb: -9, row: 4 },
    { from: '!a1b2c3d4', to: 'Barn', levelDb: -99, row: 10 },
    { from: 'Soil 7', to: 'Ridge', row: 6 },
  ]);
  expect([left, unknown]).toEqual([
    [
      expect.stringMatching(/^7 .*to all/),
      expect.stringMatching(/^8 .*own/),
      expect.stringMatching(/^9 .*relay/),
    ],
    ['Barn'],
  ]);
  expect((await read(openLinks, 'a,b,rssi\nRidge,Barn,-90\n')).question.message.answers).toEqual([
    'fromColumn',
  ]);
});

test('an SNR is added to an RSSI that has levelled off, and not to one that holds it already', async () => {
  const log = (...rssis) =>
    ['from,to,rssi,snr', ...rssis.map((dbm, i) => `Ridge,N${i},${dbm},${[8, -2, -8, -15][i]}`)].join('\n');
  for (const text of [log(-90, -110, -110, -110), log(-90, -112, -118, -125)])
    expect((await links(text)).map(([, , db]) => db)).toEqual([-90, -112, -118, -125]);
});

test('the SNRs of other radios than LoRa are read as they are', async () => {
  const { readings } = await read(openSurvey, 'distance_m,snr\n10,55\n20,41\n40,28\n80,17\n160,6\n');
  expect(readings.map(({ levelDb }) => levelDb)).toEqual([55, 41, 28, 17, 6]);
});

test.each(['rssi_ridge,snr_ridge,Old Mill RSSI (dBm)', 'Ridge,battery,Old Mill'])(
  'columns such as %s are a survey each',
  async (headers) => {
    const reading = await read(
      openSurvey,
      `lat,lon,${headers}\n45.001,10,-70,9,\n45.002,10,-80,8,-101\n45.003,10,,7,\n`,
      { levelUnit: 'dBm' },
    );
    expect(parts(reading)).toEqual([
      ['Ridge', -70, -80],
      ['Old Mill', -101],
    ]);
    expect(reading.left).toEqual(['4 It has no level.']);
  },
);

test('a lone column that names its station is of that one', async () => {
  expect(parts(await read(openSurvey, 'lat,lon,rssi_old_mill\n45.001,10,-70\n'))).toEqual([
    ['Old Mill', -70],
  ]);
});

test('a column of gateways gives a survey for each that the plan has, or that the user names', async () => {
  const text = 'lat,lon,gateway_id,rssi\n45.001,10,ridge,-70\n45.001,10,eui-17,-90\n45.002,10,old-mill,-80\n';
  const reading = await read(openSurvey, text);
  expect([parts(reading), reading.said]).toEqual([
    [
      ['Ridge', -70],
      ['Old Mill', -80],
    ],
    expect.stringContaining('eui-17'),
  ]);
  expect(parts(await read(openSurvey, text, { heard: { 'EUI-17': 'Ridge' } }))).toEqual([['Ridge', -90]]);
  await expect(read(openSurvey, text, { heard: { other: 'Ridge' } })).rejects.toThrow(
    'no column or sender "other"',
  );
});

test('heights above the ground are read in their unit, and altitudes are not', async () => {
  const heights = async (header, value) =>
    (await read(openSurvey, `lat,lon,rssi,${header}\n45.001,10,-70,${value}\n`)).readings[0].heightM;
  expect([
    await heights('rx height (ft)', 10),
    await heights('altitude', 40),
    await heights('height', 612),
    await heights('tx_height', 30),
  ]).toEqual([3.048, undefined, undefined, undefined]);
});

test('what is exported is read again as it was, and a name stays text', async () => {
  const walk = {
    unit: 'dBm',
    transmitter: 'Old Mill',
    readings: [{ position: [10, 45.001], heightM: 12, accuracyM: 80, levelDb: -70.5 }],
    unheard: [{ position: [10, 45.002] }],
  };
  expect((await read(openSurvey, surveyCsv(createSurvey({ name: 'a', ...walk })))).parts).toMatchObject([
    walk,
  ]);
  const log = {
    unit: 'snr',
    links: [
      { from: '=SUM(A1)', to: 'a, "b"', levelDb: -3.25 },
      { from: 'Ridge', to: 'Old Mill' },
    ],
  };
  const text = surveyCsv(createSurvey({ name: 'a', readings: [], ...log }));
  expect([text.includes("'=SUM"), await read(openLinks, text)]).toMatchObject([true, log]);
});
