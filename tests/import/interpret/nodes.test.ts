import { expect, test } from 'vitest';
import { looksLikeNodes, openNodes } from '@/lib/import/interpret/nodes';
import { render } from '@/lib/text/message';
import { bytesOf } from '../tables/support';

const file = (text) => [{ name: 'nodes.csv', bytes: bytesOf(text) }];
async function read(header, cell, options = {}) {
  const reading = await (await openNodes(file(`name;lat;lon;${header}\nBarn;45.1;10.2;${cell}\n`)))(options);
  return { node: reading.points[0], said: reading.warnings.map((warning) => render(warning)).join(' ') };
}

test.each([
  ['power_dbm', '22', { powerDbm: 22 }],
  ['powerDbm', '-3', { powerDbm: -3 }],
  ['Power (W)', '0,5', { powerDbm: 26.99 }],
  ['powerW', '1', { powerDbm: 30 }],
  ['tx_power_mW', '100', { powerDbm: 20 }],
  ['Potência (watts)', '5', { powerDbm: 36.99 }],
  ['power', '250 mW', { powerDbm: 23.98 }],
  ['power (dBm)', '1 W', { powerDbm: 30 }],
  ['gain_dbd', '3', { gainDbi: 5.15 }],
  ['Antenna gain (dBi)', '5.8', { gainDbi: 5.8 }],
  ['sensitivity (dBm)', '−137', { sensitivityDbm: -137 }],
  ['height_ft', '30', { heightM: 9.144 }],
])('%s of %s', async (header, cell, expected) =>
  expect(await read(header, cell)).toEqual({
    node: { row: 2, name: 'Barn', position: [10.2, 45.1], ...expected },
    said: '',
  }),
);

test.each([
  ['power', '5', 5, /names no unit, so dBm is assumed/],
  ['power', '500', undefined, /not possible.*"500" in row 2/],
  ['power_w', '0', undefined, /not possible/],
  ['power_dbm', '3 dBi', undefined, /not possible/],
])('%s of %s is never taken silently', async (header, cell, powerDbm, words) => {
  const { node, said } = await read(header, cell);
  expect(node.powerDbm).toBe(powerDbm);
  expect(said).toMatch(words);
});

test('a received level or a battery is no power, unless the user says so', async () => {
  expect((await read('rx_power;battery_power', '-90;80')).node.powerDbm).toBeUndefined();
  expect((await read('p', '14', { columns: { power: 'p' } })).node.powerDbm).toBe(14);
  for (const [header, cells] of [
    ['dbh', 30],
    ['power_dbm', -87],
    ['tx_power,rssi', '14,-90'],
  ])
    expect(await looksLikeNodes(file(`lat,lon,${header}\n45,10,${cells}\n`))).toBe(false);
  expect(await looksLikeNodes(file('lat,lon,power\n45,10,30\n'))).toBe(true);
});
