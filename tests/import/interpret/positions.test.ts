import { expect, it } from 'vitest';
import { readTrees } from '../../support/inventories';

const near = (position) => position.map((degrees) => expect.closeTo(degrees, 6));
/** UTM zone 21's central meridian, 57° W, meets the equator at an easting of 500 km. */
const CROSSING = near([-57, 0]);

it.each([
  ['x,y\n500000,0', { crs: 'EPSG:32621' }],
  ['UTM E;UTM N\n500.000;10.000.000', { crs: '32721' }],
  ['Leste;Norte\n500 000,0;10 000 000,0', { crs: '32721' }],
  ['lon,lat\n"500,000.0","10,000,000.0"', { crs: '32721' }],
  ['gx,gy,Easting,Northing\n3,4,500000,0', { crs: '32621' }],
  ['x,y\n0,500000', { crs: '32621', swapAxes: true }],
  ['a,b\n500000,0', { crs: '32621', columns: { x: 'a', y: 'b' } }],
  ['zona,x,y\n21M,500000,10000000', {}],
  ['zone,hemisphere,x,y\n21,N,500000,0', {}],
  ['lat,lon,Xutm,Yutm\n0.0001,-57.0000,500000,0', {}],
  ['lat,lon,x,y\n,,500000,0', { crs: '32621' }],
  ['lat,lon\n0,-57', { crs: '32621' }],
  ['lat,lon\n0,303', {}],
])('places %j given %j', async (text, options) => {
  expect((await readTrees(text, options)).trees).toMatchObject([{ position: CROSSING }]);
});

it.each([
  ['x,y\n500000,9000000', 'crs'],
  ['x,y\n3,4\n15,18', 'crs'],
  ['zone,x,y\n21,500000,9000000', 'crs'],
  ['zone,x,y\n17S,747000,4308000', 'crs'],
  ['datum,zone,x,y\nSAD69,20L,500000,9000000', 'crs'],
  ['a,b\n1,2', 'columns'],
  ['x;y\n1,234;5,678', 'decimalMark'],
])('asks about %j', async (text, about) => {
  const reading = await readTrees(text);
  expect(reading).toMatchObject({
    question: { about },
    trees: [],
    headers: text.split('\n')[0].split(/[,;]/),
  });
  expect(reading.sample).not.toEqual([]);
});

it('keeps to the degrees when the projected columns are in no UTM zone', async () => {
  const { columns, trees } = await readTrees('lat,lon,x,y\n46.279,6.564,974341,6581634');
  expect({ columns, position: trees[0].position }).toEqual({
    columns: { x: 'lon', y: 'lat' },
    position: [6.564, 46.279],
  });
});

it('turns a plot to its bearing', async () => {
  // With y to the east, x runs south. A thousandth of a degree is 111.3195 m east, or 110.5743 m south.
  const { trees } = await readTrees('x,y\n0,111.3195\n110.5743,0', { origin: [0, 0], bearingDeg: 90 });
  expect(trees.map(({ position }) => position)).toEqual([near([0.001, 0]), near([0, -0.001])]);
});

it.each([
  ['lat,lon\n-59.93,-3.08', {}],
  ['lat,lon\n-47.9,-15.8', {}],
  ['lat,lon\n-122.3,47.6', {}],
  ['x,y\n8934472,218930', { crs: '32720' }],
])('warns that %j looks swapped', async (text, options) => {
  expect((await readTrees(text, options)).warnings).toContain('look swapped');
  expect((await readTrees(text, { ...options, swapAxes: true })).warnings).not.toContain('look swapped');
});

it('leaves out totals and an absurd stray, and warns of a near one', async () => {
  const rows = Array.from({ length: 30 }, (_, i) => `${i},-3.0${i + 10},-59.93`.replace('-3.0', '-3.00'));
  const { trees, skipped, warnings } = await readTrees(
    ['id,lat,lon', ...rows, 'a,3,59.93', 'b,-3.1,-59.93', 'Média,-3,-59.93'].join('\n'),
  );
  expect(trees).toHaveLength(31);
  expect(skipped).toEqual([expect.stringMatching(/^32 .*km from the rest/), '34 It is a row of totals.']);
  expect(warnings).toContain('row 33, 11 km away');
});

it('reads polygons with their holes and names', async () => {
  const square = (size) => [
    [-size, -size],
    [size, -size],
    [size, size],
    [-size, size],
    [-size, -size],
  ];
  const polygon = [square(0.002), square(0.001)];
  const feature = {
    type: 'Feature',
    properties: { name: 'North' },
    geometry: { type: 'Polygon', coordinates: polygon },
  };
  expect(
    await readTrees(JSON.stringify({ type: 'FeatureCollection', features: [feature] }), {}, 'a.geojson'),
  ).toMatchObject({ kind: 'polygons', polygons: [{ name: 'North', polygon }] });
});
