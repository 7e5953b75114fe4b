import fc from 'fast-check';
import { expect, it } from 'vitest';
import { distanceM } from '@/lib/geo/frame';
import { readTrees } from '../../support/inventories';
import { at, scatter, SITE } from '../../support/plans';

const near = (position) => position.map((degrees) => expect.closeTo(degrees, 5));
const csv = (header, rows) => [header, ...rows.map(String)].join('\n');

function hexPoint([x, y], srid?) {
  const bytes = Buffer.alloc(srid ? 25 : 21);
  bytes[0] = 1;
  bytes.writeUInt32LE(srid ? 0x20000001 : 1, 1);
  if (srid) bytes.writeUInt32LE(srid, 5);
  bytes.writeDoubleLE(x, bytes.length - 16);
  bytes.writeDoubleLE(y, bytes.length - 8);
  return bytes.toString('hex').toUpperCase();
}

it('finds a position in one column, however it is written', () =>
  fc.assert(
    fc.asyncProperty(
      fc.integer({ min: -1700, max: 1700 }),
      fc.integer({ min: -340, max: 700 }),
      async (east, north) => {
        const [x, y] = [east, north].map((tenths) => Number((tenths / 10 + 0.01234).toFixed(5)));
        const comma = (value) => String(value).replace('.', ',');
        for (const [header, cell] of [
          ['a', `${y}, ${x}`],
          ['a', `(${y},${x})`],
          ['a', `${comma(y)} ${comma(x)}`],
          ['lon_lat', `${x} ${y}`],
          ['geometry', `c(${x}, ${y})`],
          ['a', `${Math.abs(x)}°${x < 0 ? 'W' : 'E'}, ${Math.abs(y)}°${y < 0 ? 'S' : 'N'}`],
          ['a', `POINT Z (${x} ${y} 12)`],
          ['a', `SRID=4326;MULTIPOINT((${x} ${y}))`],
          ['a', hexPoint([x, y])],
          ['a', `\\x${hexPoint([x, y], 4326)}`],
          ['a', JSON.stringify({ type: 'Point', coordinates: [x, y] })],
        ]) {
          const { trees } = await readTrees(`dbh_cm\t${header}\n30\t${cell}\n`);
          expect(trees, cell).toMatchObject([{ position: [x, y], diameterCm: 30 }]);
        }
      },
    ),
    { numRuns: 15 },
  ));

it('takes the coordinate system of such a column from it, or asks, and names its bad cells', async () => {
  // UTM zone 21's central meridian, 57° W, meets the equator at an easting of 500 km.
  expect((await readTrees(`id,geom\n1,${hexPoint([5e5, 0], 32621)}`)).trees).toMatchObject([
    { position: near([-57, 0]) },
  ]);
  const text = 'id,wkt\n1,POINT (500000 0)\n2,POINT (500000 9)\n3,POINT (500000 5)\n4,PONT (1 2)\n5,';
  expect((await readTrees(text)).question).toMatchObject({ about: 'crs' });
  expect(await readTrees(text, { crs: '32621', columns: { x: 'wkt' } })).toMatchObject({
    trees: { length: 3 },
    skipped: [expect.stringMatching(/^5 "PONT \(1 2\)" is not a position/), '6 It has no geometry.'],
  });
  expect((await readTrees('location;size\n12,5;30\n13,5;40')).question).toMatchObject({ about: 'columns' });
});

it.each([
  ['Azimuth,Distance', [90, 10]],
  ['Azimut (gon),Entfernung (cm)', [100, 1000]],
  ['azimuth,dist_ft', [90, 32.8084]],
])('places a stem 10 m east by %s', async (header, row) => {
  const { trees } = await readTrees(csv(header, [row]), { origin: SITE });
  expect(distanceM(trees[0].position, at(10, 0))).toBeLessThan(0.001);
});

it('knows gon by its values, asks about distances that need not be metres, and sets stems around their own plots', async () => {
  const { trees, warnings } = await readTrees('az,dist\n200,10\n390,5', { origin: SITE });
  expect([trees[0].position, warnings]).toEqual([near(at(0, -10)), expect.stringContaining('in gon')]);
  for (const [row, origin] of [
    ['10,850', SITE],
    ['10,20', [-76, 40]],
  ])
    expect((await readTrees(`az,dist\n${row}`, { origin })).question).toMatchObject({ about: 'units' });
  const rows = [0, 500].flatMap((eastM) => [0, 180].map((azimuth) => [at(eastM, 0), azimuth, 8]));
  expect(
    (await readTrees(csv('lon,lat,azimuth,distance', rows))).trees.map(({ position }) => position),
  ).toEqual([at(0, 8), at(0, -8), at(500, 8), at(500, -8)].map(near));
});

it('asks about plots on one origin, and not about parts of one plot', async () => {
  const stems = scatter(200, 50).map(([x, y]) => [x.toFixed(1), y.toFixed(1)]);
  const read = (name) =>
    readTrees(
      csv(
        'Parcela,x,y',
        stems.map((stem, i) => [name(stem.map(Number), i), stem]),
      ),
      { origin: SITE },
    );
  expect((await read(([x, y]) => `${Math.floor(x / 20)} ${Math.floor(y / 20)}`)).trees).toHaveLength(200);
  expect(await read((_, i) => i % 4)).toMatchObject({
    question: { about: 'plot' },
    plots: ['0', '1', '2', '3'],
  });
});

it('puts a tree at the centre of gravity of its crown, and leaves large polygons as stands', async () => {
  const triangle = (sideM) =>
    `height_m;wkt\n20;POLYGON ((${[
      [0, 0],
      [1, 0],
      [1, 0.5],
      [1, 1],
      [0, 0],
    ].map(([x, y]) => at(50 + x * sideM, 50 + y * sideM).join(' '))}))`;
  expect((await readTrees(triangle(9))).trees).toMatchObject([{ position: near(at(56, 53)), heightM: 20 }]);
  expect(await readTrees(triangle(40))).toMatchObject({
    kind: 'polygons',
    warnings: expect.stringContaining('crowns'),
  });
  expect((await readTrees(triangle(40), { polygons: 'trees' })).trees).toHaveLength(1);
  expect((await readTrees(triangle(300))).warnings).not.toContain('crowns');
});

it.each([
  ['lat,lon', [48.2, 8.2], 0, {}],
  ['x,y', [8.20012, 48.20012], 0, {}],
  ['x,y', [500000, 9000000], -9999, { crs: '32721' }],
  ['x,y', [12, 30], 0, { origin: SITE }],
])('leaves out placeholders under %s, even as most of the rows', async (header, real, none, options) => {
  const { trees, skipped } = await readTrees(csv(header, [real, ...Array(4).fill([none, none])]), options);
  expect([trees.length, skipped.length, skipped[0]]).toEqual([
    1,
    4,
    `3 Its position is ${none}, ${none}, which stands for none.`,
  ]);
});

const [USA, EUROPE] = ['40,-76', '48,8'];

it.each([
  [USA, 'dbh,height', '12,40', ['in', 'ft']],
  [USA, 'dbh,height', '30,22', ['cm', 'm']],
  [USA, 'dbh,height_m', '6,9', ['cm', 'm']],
  [USA, 'dbh,height', '6,15', 'ask'],
  [USA, 'dbh', '14', 'ask'],
  [USA, 'height', '30', 'ask'],
  [EUROPE, 'dbh', '14', ['cm', undefined]],
  [EUROPE, 'dbh,height_ft', '14,60', ['in', 'ft']],
  [EUROPE, 'dbh,height', '12,40', 'ask'],
  [EUROPE, 'dbh,height', '26,110', 'ask'],
  [EUROPE, 'dbh_cm,height', '12,110', ['cm', 'dm']],
  [EUROPE, 'dbh,height', '240,190', ['mm', 'dm']],
  [EUROPE, 'dbh,height', '160.5,9', ['mm', 'm']],
  [EUROPE, 'girth,height', '620,25', ['cm', 'm']],
  [EUROPE, 'girth', '620', 'ask'],
])('at %s, %s of %s is in %j', async (place, header, row, expected) => {
  // The second tree is a smaller one, so that the heights are not taken for the ground's.
  const text = `lat,lon,${header}\n${place},${row}\n${place},${row.split(',').map((size) => Math.round(0.6 * size))}`;
  const { question, diameterUnit, heightUnit } = await readTrees(text);
  expect(question?.about === 'units' ? 'ask' : [diameterUnit, heightUnit]).toEqual(expected);
  for (const { options } of question?.choices ?? [])
    expect((await readTrees(text, options)).trees).toHaveLength(2);
});

it('reads rows that all lack their last cell only if that is a remark', async () => {
  expect((await readTrees('lat,lon,dbh,notes\n48,8,30\n')).trees).toMatchObject([{ diameterCm: 30 }]);
  await expect(readTrees('lat,lon,tag,dbh,height\n48,8,30,20\n')).rejects.toThrow('do not match the header');
});

it('warns of heights that are classes, and of a grid whose X may be the northing', async () => {
  expect((await readTrees('lat,lon,STAMMUMFANG,BAUMHOEHE\n48.2,16.3,150,3')).warnings).toContain(
    'strange shape',
  );
  expect((await readTrees('lat,lon,circonferenceencm,hauteurenm\n48.2,16.3,150,18')).warnings).toBe('');
  expect((await readTrees('X座標,Y座標\n55000,-60000', { crs: '6675' })).warnings).toContain(
    'X often means the northing',
  );
});

it('takes specks around a whole wood for stands', async () => {
  const square = (sideM, i) =>
    `${i};POLYGON ((${[
      [0, 0],
      [1, 0],
      [1, 1],
      [0, 1],
      [0, 0],
    ].map(([x, y]) => at(50 + 20 * i + x * sideM, 50 + y * sideM).join(' '))}))`;
  const read = (sidesM) => readTrees(['id;wkt', ...sidesM.map(square)].join('\n'));
  expect((await read(Array(30).fill(10))).trees).toHaveLength(30);
  expect((await read([...Array(30).fill(10), 400])).polygons).toHaveLength(31);
});
