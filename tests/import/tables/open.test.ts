import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { bytesOf, open, read, recordsOf, refusal } from './support';

const zip = (files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])));

function declaring(size) {
  const bytes = Buffer.from(zip({ 'a.csv': '1,2\n'.repeat(10_000) }));
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  ['a.csv', /empty/, ''],
  ['a.csv', /PDF/, '%PDF-1.7'],
  ['a.csv', /HTML/, '<!DOCTYPE html><html></html>'],
  ['a.las', /point cloud/, 'LASF\0\0'],
  ['a.xls', /Save it as .xlsx/, Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0)],
  ['a.ods', /Save it as .xlsx/, zip({ mimetype: '', 'content.xml': '' })],
  ['a.dbf', /.shp file is missing/, '\x03'],
  ['a.json', /not GeoJSON/, '{"a":1}'],
  ['a.zip', /no table/, zip({ 'a.jpg': '' })],
  ['a.zip', /500 MB/, declaring(600e6)],
  ['a.zip', /more than it declares/, declaring(100)],
  ['a.zip', /damaged/, declaring(50_000)],
])('refuses %s: %s', async (name, pattern, content) => {
  await expect(read({ [name]: content })).rejects.toMatchObject(refusal(pattern));
});

test('lists the data in a zip, keeps a bad file apart, and reads once', async () => {
  const files = {
    'a/t.csv': 'x,y\n1,2',
    'b/t.csv': 'x,y\n3,4',
    'c.kml': '<kml>',
    'README.txt': 'Hello',
    '__MACOSX/a/._t.csv': '\0',
  };
  const layers = await open({ 'all.zip': zip(files) });
  expect(layers.map(({ name }) => name)).toEqual(['t', 't (2)', 'c.kml']);
  expect(await layers[1].read()).toBe(await layers[1].read());
  await expect(layers[2].read()).rejects.toMatchObject(refusal(/c.kml: Its XML is broken/));
});

test('reads GeoJSON of every shape', async () => {
  const geometries = [
    {
      type: 'MultiPoint',
      coordinates: [
        [1, 2],
        [3, 4, 5],
      ],
    },
    null,
    { type: 'Point', coordinates: [null, 1] },
  ];
  const features = geometries.map((geometry) => ({
    type: 'Feature',
    geometry,
    properties: { tags: { height: '9' } },
  }));
  const table = await read({ 'a.txt': JSON.stringify({ features }) });
  expect(table).toMatchObject({ headers: ['height'], crs: 'EPSG:4326' });
  expect(table.rows.map((row) => [row.number, row.point ?? row.problem.text])).toEqual([
    [1, [1, 2]],
    [1, [3, 4]],
    [2, expect.stringMatching(/no geometry/)],
    [3, expect.stringMatching(/not numbers/)],
  ]);
  expect((await read({ a: '{"type":"Point","coordinates":[500000,9000000]}' })).crs).toBeUndefined();
});

test('reads a KMZ in its declared encoding, with its folders', async () => {
  const folder = (name, data) =>
    `<Folder><name>${name}</name><Placemark>${data}<Point><coordinates>1, 2</coordinates></Point></Placemark></Folder>`;
  const kml = `<?xml version="1.0" encoding="ISO-8859-2"?><kml>${folder('A', '<ExtendedData><Data name="sp"><value>d\xb1b</value></Data></ExtendedData>')}${folder('B', '<description><![CDATA[<tr><td>dbh</td><td>31</td></tr>]]></description>')}</kml>`;
  const layers = await open({ 'plot.kmz': zip({ 'doc.kml': Buffer.from(kml, 'latin1') }) });
  expect(layers.map(({ name }) => name)).toEqual(['plot', 'A', 'B']);
  expect(recordsOf(await layers[0].read())).toMatchObject([{ sp: 'dąb' }, { dbh: '31' }]);
});

test('reads a sheet with a title, gaps, dates and a unit format', async () => {
  const text = (at, value) => `<c r="${at}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const book = zip({
    'xl/workbook.xml': '<workbook><sheet name="Plot" r:id="a"/></workbook>',
    'xl/_rels/workbook.xml.rels':
      '<r><Relationship Id="a" Type="/worksheet" Target="/xl/a.xml"/><Relationship Id="b" Type="/styles" Target="b.xml"/></r>',
    'xl/b.xml':
      '<s><numFmts><numFmt numFmtId="164" formatCode="0&quot; m&quot;"/></numFmts><cellXfs><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></s>',
    'xl/a.xml': `<s><row>${text('A1', 'Census')}</row><row r="3">${text('A3', 'h')}${text('C3', 'day')}</row><row><c><v>21</v></c><c r="C4" s="1"><v>40240</v></c></row></s>`,
  });
  expect(await read({ 'a.xlsx': book })).toMatchObject({
    headers: ['h', 'Column 2', 'day'],
    rows: [{ number: 4, cells: [21, undefined, '2010-03-03'] }],
  });
});
