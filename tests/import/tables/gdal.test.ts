import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { skipGdal } from '../../support/gdal';
import { scratchFolder } from '../../support/scratch';
import { read, recordsOf } from './support';

const { file } = scratchFolder();

function convert(name, features, ...options) {
  const source = file('source.geojson', {
    type: 'FeatureCollection',
    features: features.map((rest) => ({ type: 'Feature', ...rest })),
  });
  execFileSync('ogr2ogr', [file(name), source, ...options], { stdio: 'pipe' });
  return readFileSync(file(name));
}

const decimal = (most) => fc.integer({ min: -most * 1000, max: most * 1000 }).map((n) => n / 1000);
const properties = fc.record({
  sp: fc.string({ unit: fc.constantFrom(...'aãç木<&"'), minLength: 1 }),
  dbh: decimal(99),
  tag: fc.integer(),
});
const geometry = fc.record({
  type: fc.constant('Point'),
  coordinates: fc.tuple(decimal(179), decimal(80), decimal(9)),
});
const trees = fc.sample(fc.record({ properties, geometry }), 300);
const box = (a, b) => [
  [a, a],
  [a, b],
  [b, b],
  [b, a],
  [a, a],
];

describe.skipIf(skipGdal)('files written by GDAL', () => {
  test.each([
    ['a.shp.zip', '-lco', 'ENCODING=UTF-8'],
    ['a.gpkg', '-dim', 'XYZM'],
    ['a.kml', '-f', 'KML'],
    ['a.kmz'],
    ['a.gpx', '-dsco', 'GPX_USE_EXTENSIONS=YES'],
    ['a.xlsx'],
    ['a.geojson'],
  ])('%s comes back whole, and never in part', async (name, ...options) => {
    const bytes = convert(name, trees, ...options);
    const table = await read({ [name]: bytes });
    expect(recordsOf(table).map(({ sp, dbh, tag }) => ({ sp, dbh: Number(dbh), tag: Number(tag) }))).toEqual(
      trees.map((tree) => tree.properties),
    );
    if (name !== 'a.xlsx')
      expect(table.rows.map((row) => row.point)).toEqual(
        trees.map((tree) => tree.geometry.coordinates.slice(0, 2)),
      );
    const place = fc.nat(bytes.length - 3);
    await fc.assert(
      fc.asyncProperty(place, async (end) => {
        await expect(read({ [name]: bytes.subarray(0, end) })).rejects.toMatchObject({ name: 'InputError' });
      }),
    );
    await fc.assert(
      fc.asyncProperty(place, fc.nat(255), async (at, byte) => {
        const outcome = await read({ [name]: Uint8Array.from(bytes).with(at, byte) }).then(
          () => 'read',
          (error) => error.name,
        );
        expect(['read', 'InputError']).toContain(outcome);
      }),
    );
  });

  test.each(['b.shp.zip', 'b.gpkg', 'b.kml'])('%s keeps each hole with its polygon', async (name) => {
    const long = [
      [20, 0],
      ...Array.from({ length: 900 }, (_, i) => [20 + i / 16, 1 + (i % 2)]),
      [80, 0],
      [20, 0],
    ];
    const coordinates = [[box(0, 9), box(1, 8)], [box(2, 7), box(3, 4)], [long]];
    const { rows } = await read({
      [name]: convert(name, [{ properties: {}, geometry: { type: 'MultiPolygon', coordinates } }]),
    });
    const corners = (polygons) => polygons.map((rings) => rings.map((ring) => ring.map(String).sort()));
    expect(corners(rows[0].polygons)).toEqual(corners(coordinates));
  });

  test.each(['c.gpkg', 'c.geojson'])('%s states its coordinate system', async (name) => {
    expect((await read({ [name]: convert(name, trees.slice(0, 1), '-a_srs', 'EPSG:31980') })).crs).toBe(
      'EPSG:31980',
    );
  });

  test('loose parts of a shapefile are read in any order, and refused when cut', async () => {
    const shp = convert('d.shp', [{ ...trees[0], properties: { sp: 'дуб' } }], '-lco', 'ENCODING=CP1251');
    const parts = {
      'D.CPG': readFileSync(file('d.cpg')),
      'd.dbf': readFileSync(file('d.dbf')),
      'd.shp': shp,
    };
    expect(await read(parts)).toMatchObject({ crs: undefined, rows: [{ cells: ['дуб'] }] });
    for (const name of ['d.shp', 'd.dbf'])
      for (let end = 0; end < parts[name].length - 1; end++)
        await expect(read({ ...parts, [name]: parts[name].subarray(0, end) })).rejects.toMatchObject({
          name: 'InputError',
        });
  });
});
