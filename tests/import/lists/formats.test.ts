import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { dosDecoder } from '@/lib/import/dos-pages';
import { looksLikeNodes } from '@/lib/import/interpret/nodes';
import { isProjectFile } from '@/lib/import/project-file';
import { infoText, nodesTable } from './mesh-output';
import { bytesOf, refusal } from '../tables/support';
import { filesOf, readList } from './support';

const placesOf = ({ points }) => points.map(({ name, position }) => [name, ...position]);
const BOTH = [
  ['Barn', 8.2, 47.1],
  ['Mill', -8.27, -47.14],
];
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');

describe('meshtastic --nodes', () => {
  const table = nodesTable([
    ['Barn 🌲 | Süd', 'ROUTER', 47.1, 8.2],
    ['Pocket', 'CLIENT_MUTE'],
    ['A │ B │ 47', 'N/A', -47.14, -8.27],
  ]);
  const ascii = table
    .replace(/[╒╤╕╞╪╡├┼┤╘╧╛]/g, '+')
    .replace(/[═─]/g, '-')
    .replaceAll('│', '|');

  test.each([
    ['as printed', table],
    ['in UTF-16', utf16(table)],
    ['garbled by PowerShell', utf16(dosDecoder('cp437')!.decode(bytesOf(table)))],
    ['garbled in Western Europe', utf16(dosDecoder('cp850')!.decode(bytesOf(table)))],
    ['indented, between prompts', `$ meshtastic --nodes\n${table.replace(/^/gm, '    ')}\n$ `],
    ['in ASCII', ascii, 'A | B | 47'],
  ])('%s', async (_, content, second = 'A │ B │ 47') => {
    const list = await readList({ 'nodes.txt': content });
    expect(list.points).toEqual([
      { row: 1, name: 'Barn 🌲 | Süd', position: [8.2, 47.1], role: 'ROUTER' },
      { row: 3, name: second, position: [-8.27, -47.14] },
    ]);
    expect(list.said).toMatch(/"Altitude" is a height above the sea[^]*"Pocket" has no position/);
  });

  test('says when it is cut short, wrapped, or saved twice', async () => {
    const cut = await readList({ 'a.txt': table.slice(0, table.indexOf('-8.27') + 4) });
    expect([cut.points.length, cut.said]).toEqual([1, expect.stringMatching(/cut short[^]*do not match/)]);
    await expect(readList({ 'a.txt': table.replace(/.{80}/gu, '$&\n') })).rejects.toMatchObject(
      refusal(/broken to fit/),
    );
    expect((await readList({ 'a.txt': table + table })).said).toMatch(/Several layers/);
  });

  test('knows a position that the channel rounded to 13 bits', async () => {
    // The middles of cells 898 and 156, of 2^19 units of 1e-7 degrees.
    const { said } = await readList({ 'a.txt': nodesTable([['Vague', 'CLIENT', 47.1072768, 8.2051072]]) });
    expect(said).toMatch(/Meshtastic has rounded/);
    expect((await readList({ 'a.txt': table })).said).not.toMatch(/rounded/);
  });
});

describe('meshtastic --info', () => {
  const info = infoText({
    '!01': {
      user: { shortName: '}', longName: 'Barn' },
      position: { latitudeI: 471000000, longitudeI: 82000000 },
    },
    '!02': { user: { longName: 'Pocket "{"', role: 'CLIENT_MUTE' }, position: { time: 1 }, snr: 6.5 },
    '!03': {
      user: { longName: 'Mill', role: 'ROUTER' },
      position: {
        latitudeI: -471400000,
        longitudeI: -82700000,
        altitude: 609,
        latitude: -47.14,
        longitude: -8.27,
      },
    },
  });

  test.each([[info], [utf16(info)]])('gives the nodes that have a position', async (content) => {
    const list = await readList({ 'info.txt': content });
    expect(placesOf(list)).toEqual(BOTH);
    expect(list).toMatchObject({ mesh: 'meshtastic', skipped: [{ row: 2 }] });
    expect(list.points[1]).toEqual({ row: 3, name: 'Mill', position: [-8.27, -47.14], role: 'ROUTER' });
  });

  test.each([
    [info.slice(0, info.indexOf('"!03"')), /cut short/],
    ["Nodes in mesh:  {'num': 1, 'user': {'longName': 'Barn'}}", /old release/],
    [info + info, /several runs/],
  ])('refuses what is not whole', (content, words) =>
    expect(readList({ 'info.txt': content })).rejects.toMatchObject(refusal(words)),
  );
});

describe('JSON', () => {
  const plain = BOTH.map(([name, lon, lat]) => ({ name, lat, lon }));
  const each = (make) => plain.map(make);
  const whole = (degrees, perDegree) => Math.round(degrees * perDegree);

  test.each([
    ['an array', plain],
    ['keyed by id', { a: plain[0], b: plain[1] }],
    ['keyed by name', Object.fromEntries(each(({ name, ...rest }) => [name, rest]))],
    ['wrapped', { lat: 1, lon: 2, links: [{ from: 1, to: 2 }], data: { nodes: plain } }],
    ['wrapped and keyed', { count: 2, centre: { lat: 1, lon: 2 }, contacts: { a: plain[0], b: plain[1] } }],
    ['nested', each(({ name, lat, lon }) => ({ user: { longName: name }, location: { lat, lng: lon } }))],
    [
      'with strings',
      each(({ name, lat, lon }) => ({ name, latitude: `${lat}`, longitude: `${lon}`, type: 'point' })),
    ],
    [
      'with geometry',
      each(({ name, lat, lon }) => ({ name, location: { type: 'Point', coordinates: [lon, lat] } })),
    ],
    [
      'in 1e-7',
      each(({ name, lat, lon }) => ({ name, latitude: whole(lat, 1e7), longitude: whole(lon, 1e7) })),
    ],
    [
      'in 1e-6',
      each(({ name, lat, lon }) => ({ adv_name: name, adv_lat: whole(lat, 1e6), adv_lon: whole(lon, 1e6) })),
    ],
  ])('%s', async (_, json) => {
    const files = { 'list.json': JSON.stringify(json) };
    expect(placesOf(await readList(files))).toEqual(BOTH);
    expect(isProjectFile(filesOf(files)[0])).toBe(false);
    expect(await looksLikeNodes(filesOf(files))).toBe(true);
  });

  test('one to a line', async () =>
    expect(
      placesOf(await readList({ 'a.json': plain.map((node) => JSON.stringify(node)).join('\n') })),
    ).toEqual(BOTH));

  test('a node’s neighbours make no columns', async () => {
    const node = { lat: 47.1, lon: 8.2, neighbors: { 43521: { snr: 5 } }, seenBy: { 'msh/EU': 1 } };
    expect((await readList({ 'a.json': JSON.stringify([node]) })).headers).toEqual(Object.keys(node));
  });

  test('from Python, by way of a chat', async () => {
    const list = await readList({
      'a.json': '```json\n[{"name":"NaN 1","lat":47.1,"lon":8.2,"snr":NaN}]\n```\n',
    });
    expect(placesOf(list)).toEqual([['NaN 1', 8.2, 47.1]]);
  });

  test('asks about whole numbers that could be either, and leaves a map grid alone', async () => {
    const files = { 'a.json': '[{"lat":47100000,"lon":8200000}]' };
    expect((await readList(files)).said).toMatch(/either 4.71° or 47.1°/);
    expect((await readList(files, { degreeUnit: '1e-6' })).points[0].position).toEqual([8.2, 47.1]);
    expect((await readList({ 'a.csv': 'lat,lon\n9650000,170000\n' })).question?.about).toBe('crs');
  });

  test('a plan is no list, and trees and readings are no nodes', async () => {
    await expect(readList({ 'a.json': '{"format":"understory"}' })).rejects.toMatchObject(
      refusal(/is a plan/),
    );
    expect(isProjectFile(filesOf({ 'a.json': '{"radio":{},"transmitters":[{"position":[8,4' })[0])).toBe(
      true,
    );
    for (const key of ['dbh', 'rssi'])
      expect(await looksLikeNodes(filesOf({ 'a.json': `[{"lat":47.1,"lon":8.2,"${key}":30}]` }))).toBe(false);
  });
});

describe('SPLAT! sites', () => {
  test.each([
    ['40 48 9.0\n74 14 42.0\n100', [-74.245, 40.8025], 30.48],
    ['47.1\n351.8\n30 meters', [8.2, 47.1], 30],
    ['-33 30 0\r\n-151 15 0\r\n12.5m\r\n', [151.25, -33.5], 12.5],
    ['-0 30 0 ; south\n0.25\n10 ft', [-0.25, -0.5], 3.048],
    ['47.1 N\n8.2 E\n30 M', [8.2, 47.1], 30],
  ])('%j', async (lines, position, heightM) =>
    expect((await readList({ 'a.qth': `Hill, 2\n${lines}` })).points).toEqual([
      { row: 1, name: 'Hill, 2', position: position.map((degrees) => expect.closeTo(degrees, 7)), heightM },
    ]),
  );

  test.each([
    ['Hill\n47.1\n351.8', /four lines/],
    ['Hill\n47.1\n351.8\n30\nDale\n47.2\n351.7\n30', /its own file/],
    ['Hill\n351.8\n47.1\n30', /"351.8" is not a latitude/],
    ['Hill\n47.1\n351.8\n612 m ASL', /not a height above the ground/],
  ])('refuses %j', (text, words) =>
    expect(readList({ 'a.qth': text })).rejects.toMatchObject(refusal(words)),
  );

  test('several make one list, loose or zipped, and a bad one is named', async () => {
    const files = { 'a.qth': 'Barn\n47.1\n-8.2\n30', 'bad.qth': 'Bad', 'b.QTH': 'Mill\n-47.14\n8.27\n30' };
    const zipped = zipSync(
      Object.fromEntries(filesOf({ ...files, 'a.lrp': '15' }).map((f) => [`s/${f.name}`, f.bytes])),
    );
    for (const given of [files, { 'sites.zip': zipped }]) {
      const list = await readList(given);
      expect([placesOf(list), list.said]).toEqual([BOTH, expect.stringMatching(/bad.qth: A site needs/)]);
      expect(await looksLikeNodes(filesOf(given))).toBe(true);
    }
  });
});
