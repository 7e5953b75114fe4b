import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { smallProject, understory } from '../support/cli';
import { skipGdal } from '../support/gdal';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const json = async (...args) => JSON.parse((await understory(...args, '--json')).stdout);
const plot = file('plot.csv', 'x;y;DAP;espécie\n0;0;20,5;=cmd\n10;10;NA;ipê\n;5;30;\n');
/** 55.66 m east of 3° E on the equator, in UTM zone 31. */
const utm = file('utm.csv', 'x,y,dbh\n500055.6,0,40\n');
const project = file(
  'plan.json',
  smallProject({ transmitters: [{ id: 'base', position: [3, 0] }], grid: { radiusM: 60, cellM: 5 } }),
);

it('says what it understood, and writes trees that read back', async () => {
  const { bbox, ...rest } = await json(
    'trees',
    plot,
    '--origin',
    '-3.08,-59.93',
    '--bearing',
    '-0',
    '--out',
    file('out.csv'),
  );
  expect(rest).toMatchObject({
    trees: 2,
    meanDiameterCm: 20.5,
    columns: { x: 'x', y: 'y', diameter: 'DAP', species: 'espécie' },
    skipped: [{ row: 4, reason: expect.stringContaining('empty') }],
    warnings: expect.arrayContaining([expect.stringContaining('cm is assumed')]),
  });
  expect(bbox.slice(0, 2)).toEqual([expect.closeTo(-59.93, 7), expect.closeTo(-3.08, 7)]);
  expect((await understory('trees', file('out.csv'))).stdout).toMatch(
    /Trees +2\n[^]*Latitude +-3.080000 to -3.079910/,
  );
});

it.each([
  [[plot], 1, '--origin LAT,LON'],
  [[file('none.csv', 'lat,lon\n91,0')], 1, 'Row 2: The latitude is 91'],
  [[file('doubt.csv', 'x;y\n1,234;5,678')], 1, '--decimal-mark'],
  [[utm, '--layer', 'oaks'], 1, 'no layer "oaks"'],
  [[utm, '--diameter-unit', 'yd'], 2, 'one of: mm cm m in'],
  [[plot, '--origin', '95,0'], 2, 'a latitude and a longitude'],
  [[plot, '--out', 'a.shp'], 2, '.geojson, .csv'],
])('refuses in one line, case %#', async (args, status, message) => {
  const result = await understory('trees', ...args);
  expect(result).toMatchObject({ status, stdout: '' });
  expect(result.stderr.trimEnd().split('\n')).toEqual([expect.stringContaining(message)]);
});

it('adds --trees to a map', async () => {
  expect((await json('coverage', project, '--trees', utm, '--crs', 'EPSG:32631')).trees).toBe(1);
  expect((await understory('coverage', project, '--trees', utm, '--crs', 'EPSG:32632')).stderr).toContain(
    'off the map',
  );
  expect((await understory('coverage', project, '--crs', 'EPSG:32631')).status).toBe(2);
});

it.skipIf(skipGdal)('gives --crs only to the file that lacks one', async () => {
  const degrees = file('points.csv', 'lat,lon\n0,3.001\n');
  const mercator = file('own.shp');
  const options = '-oo X_POSSIBLE_NAMES=lon -oo Y_POSSIBLE_NAMES=lat -s_srs EPSG:4326 -t_srs EPSG:3857';
  execFileSync('ogr2ogr', [mercator, degrees, ...options.split(' ')]);
  for (const points of [degrees, mercator])
    expect(
      await json('predict', project, '--trees', utm, '--points', points, '--crs', 'EPSG:32631'),
    ).toMatchObject([{ distanceM: expect.closeTo(111.32, 1), treesCrossed: 1 }]);
});
