import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { describe, expect, test } from 'vitest';
import { imports } from '@/app/_workers/imports';
import { distanceM } from '@/lib/geo/frame';
import { lineLengthM } from '@/lib/geo/line';
import { openRoutes } from '@/lib/import/interpret/routes';
import { openTargets } from '@/lib/import/interpret/targets';
import { render } from '@/lib/text/message';
import { windingRoad } from '../../network/support';
import { ogrQuery, skipGdal } from '../../support/gdal';
import { at } from '../../support/plans';
import { scratchFolder } from '../../support/scratch';

const { file } = scratchFolder();
const named = (name, text) => [{ name, bytes: new TextEncoder().encode(text) }];
const read = async (name, text, options = {}) => (await openRoutes(named(name, text)))(options);
const feature = (name, type, coordinates) => ({
  type: 'Feature',
  properties: { name },
  geometry: { type, coordinates },
});
const collection = (...features) => JSON.stringify({ type: 'FeatureCollection', features });
const points = (tag, line) => line.map(([x, y]) => `<${tag} lat="${y}" lon="${x}"/>`).join('');

describe.skipIf(skipGdal)('a road that GDAL writes', () => {
  const road = windingRoad(5000, 3000);
  test.each([
    ['a.geojson', []],
    ['b.shp', ['-t_srs', 'EPSG:32721', '-dim', 'XYZ']],
    ['c.gpkg', ['-t_srs', 'EPSG:3857', '-nlt', 'MULTILINESTRING']],
    ['d.kml', ['-f', 'KML']],
    ['e.gpx', []],
    ['f.gpx', ['-nlt', 'MULTILINESTRING']],
    ['g.csv', ['-lco', 'GEOMETRY=AS_WKT']],
  ])('as %s has its name, its ends and the length that GDAL measures', async (name, flags) => {
    const source = file('road.geojson', collection(feature('Estrada São João', 'LineString', road)));
    const path = file(name);
    execFileSync('ogr2ogr', [...flags, path, source]);
    const files = readdirSync(dirname(path))
      .filter((each) => parse(each).name === parse(name).name)
      .map((each) => ({ name: each, bytes: readFileSync(join(dirname(path), each)) }));
    const { routes } = await (await openRoutes(files))(name === 'g.csv' ? { crs: 'EPSG:4326' } : {});
    expect(routes).toMatchObject([{ name: 'Estrada São João' }]);
    const [{ line }] = routes;
    expect(distanceM(line[0], road[0]) + distanceM(line.at(-1), road.at(-1))).toBeLessThan(0.1);
    expect(lineLengthM(line)).toBeCloseTo(
      ogrQuery(source, 'SELECT ST_Length(geometry, 1) AS m FROM LAYER')[0].m,
      0,
    );
  });
});

test('pieces of one road are joined where they alone meet, whichever way each runs', async () => {
  const piece = (name, ...xs) =>
    feature(
      name,
      'LineString',
      xs.map((x) => at(x, x % 200)),
    );
  const { routes } = await read(
    'a.geojson',
    collection(piece('A', 100, 200), piece('A', 300, 200), piece('A', 0, 100), piece('B', 300, 400)),
  );
  expect(routes.map(({ name, line }) => [name, line.length])).toEqual([
    ['A', 4],
    ['B', 2],
  ]);
  const fork = await read(
    'a.geojson',
    collection(piece('A', 0, 100), piece('A', 100, 200), piece('A', 100, 300)),
  );
  expect(fork.routes).toHaveLength(3);
});

test('a pause in a GPS track is not bridged, and a fix at 0, 0 is left out', async () => {
  const segment = (line) => `<trkseg>${points('trkpt', line)}</trkseg>`;
  const gpx = `<gpx><trk><name>Walk</name>${segment([at(0, 0), [0, 0], at(50, 0), at(100, 0)])}${segment([at(900, 0), at(950, 0)])}</trk></gpx>`;
  const { routes, skipped } = await read('a.gpx', gpx);
  expect(routes.map(({ name, line }) => [name, line.length, Math.round(lineLengthM(line))])).toEqual([
    ['Walk', 2, 100],
    ['Walk', 2, 50],
  ]);
  expect(skipped).toMatchObject([{ row: 2 }]);
  expect(await imports.guessPurpose([new File([gpx], 'a.gpx')])).toBe('routes');
});

test('a recorded KML track is a line', async () => {
  const track = [at(0, 0), at(100, 0)].map(([x, y]) => `<gx:coord>${x} ${y} 80</gx:coord>`).join('');
  const { routes } = await read('a.kml', `<kml><Placemark><gx:Track>${track}</gx:Track></Placemark></kml>`);
  expect(lineLengthM(routes[0].line)).toBeCloseTo(100, 1);
});

test('a line with a broken corner is left out whole, and a list of points is joined with a warning', async () => {
  const broken = await read(
    'a.geojson',
    collection(
      feature('A', 'LineString', [at(0, 0), [null, 2], at(9, 0)]),
      feature('B', 'LineString', [at(0, 0), at(0, 0)]),
    ),
  );
  expect([broken.routes, broken.skipped.map(({ row }) => row)]).toEqual([[], [1, 2]]);
  const listed = await read('a.csv', 'lat,lon\n45,10\n45.01,10');
  expect([listed.routes.length, render(listed.warnings[0])]).toEqual([
    1,
    expect.stringContaining('joined in the order'),
  ]);
});

test('a waypoint does not hide the track beside it from a search', async () => {
  const open = await openTargets(
    named(
      'a.gpx',
      `<gpx>${points('wpt', [at(0, 0)])}<trk><trkseg>${points('trkpt', [at(0, 0), at(500, 0)])}</trkseg></trk></gpx>`,
    ),
  );
  expect(await open({})).toMatchObject({ points: { length: 1 }, routes: { length: 1 } });
  expect(await open({ layer: 'waypoints' })).toMatchObject({ points: { length: 1 }, routes: [] });
});
