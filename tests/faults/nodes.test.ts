import { readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { imports } from '@/app/_workers/imports';
import { scratchFolder } from '../support/scratch';
import { faultPath, runIn } from './support';

const { file } = scratchFolder();

async function links(folder, list = 'nodes.csv', ...flags) {
  const { status, stdout, stderr } = await runIn(folder, 'links plan.json --json --nodes', list, ...flags);
  return { status, stderr, links: status ? [] : JSON.parse(stdout) };
}
const sendersOf = ({ links }) =>
  Object.fromEntries(links.map(({ transmitter, from }) => [transmitter, from]));
const BARN_AND_MILL = { Barn: [8.2, 47.1], Mill: [8.27, 47.14] };

test.each(['table.txt', 'info.txt', 'list.json'])('nodes-as-json-or-table: %s', async (name) => {
  const result = await links('nodes-as-json-or-table', name);
  expect(sendersOf(result)).toEqual(BARN_AND_MILL);
  expect(result.links.map(({ heightM }) => heightM)).toEqual([6, 6]);
  const dropped = new File([readFileSync(faultPath('nodes-as-json-or-table', name))], name);
  expect(await imports.guessPurpose([dropped])).toBe('transmitters');
});

test.each([
  ['nodes-client-columns', -69.7, 30, /not used: ClientAntennaHeight, ClientAntennaGain/],
  ['nodes-columns-left-out', -105.7, 30, /cable loss from "cable loss \(dB\)"/],
  ['nodes-height-above-sea', -150.3, 6, /above the sea, and is not used/],
])('%s', async (folder, receivedDbm, heightM, words) => {
  const result = await links(folder);
  expect(result.links[0]).toMatchObject({ receivedDbm: expect.closeTo(receivedDbm, 1), heightM });
  expect(result.stderr).toMatch(words);
});

test('nodes-long-list', async () => {
  const result = await links('nodes-long-list');
  expect(Object.keys(sendersOf(result))).toEqual(['home', 'near0', 'near1', 'near2', 'near3']);
  expect(result.stderr).toMatch(/Of 80 rows, the 4 within 50 km of the plan are kept.*--nodes-within/);
  expect(
    Object.keys(sendersOf(await links('nodes-long-list', 'nodes.csv', '--nodes-within', '2'))),
  ).toHaveLength(3);
});

test('nodes-watts-as-dbm', async () => {
  const [barn, mill] = (await links('nodes-watts-as-dbm')).links;
  expect(barn.receivedDbm - mill.receivedDbm).toBeCloseTo(3.8, 1);
});

test('nodes-without-a-fix', async () => {
  const result = await links('nodes-without-a-fix');
  expect([sendersOf(result), result.stderr]).toEqual([
    BARN_AND_MILL,
    expect.stringMatching(/Skipped row 3.*0, 0/),
  ]);
});

test('flags choose the columns of nodes, beside trees or without them', async () => {
  const run = (...flags) => links('nodes-client-columns', 'nodes.csv', ...flags);
  const trees = file('trees.csv', 'lat,lon,dbh_cm,h\n47.1001,8.2,30,20\n');
  const client = await run('--height-column', 'ClientAntennaHeight', '--gain-column', 'ClientAntennaGain');
  expect(client.links[0].receivedDbm).toBeCloseTo(-138.7, 1);
  const beside = await run('--trees', trees, '--height-column', 'h', '--node-height-unit', 'ft');
  expect(beside.links[0].heightM).toBe(9.144);
  expect((await run('--trees', trees)).stderr).toMatch(/antennaheight.*--node-height-unit/);
  expect((await run('--node-height-column', 'none')).links[0].heightM).toBe(6);
  expect(await run('--power-column', 'watts')).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/no column "watts"/),
  });
  expect(await runIn('nodes-long-list', 'links plan.json --gain-column g')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/--gain-column needs --nodes/),
  });
});

test('a folder of SPLAT! sites is one list', async () => {
  file('barn.qth', 'Barn\n47 6 0\n351 48 0\n30 m\n');
  const folder = dirname(file('mill.qth', 'Mill\n47.14\n-8.27\n100\n'));
  const result = await links('nodes-without-a-fix', folder);
  expect([sendersOf(result), result.links[0].heightM]).toEqual([BARN_AND_MILL, 30.48]);
});

test('points whose heights look like altitudes are at the receiver’s, until their column is chosen', async () => {
  const points = file('points.csv', 'lat,lon,height\n47.11,8.2,612\n');
  const run = (...flags) => runIn('nodes-long-list', 'predict plan.json --points', points, ...flags);
  expect((await run()).stderr).toMatch(/above the sea.*--height-column/);
  expect((await run('--height-column', 'height')).stderr).toMatch(
    /heights are taken from the column "height"/,
  );
});
