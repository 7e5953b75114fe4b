import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { elevationReader } from '@/lib/geo/raster';
import { openRaster } from '@/lib/import/raster/open';
import { openTerrain } from '@/lib/import/terrain/open';
import { skipGdal } from '../../support/gdal';
import { scratchFolder } from '../../support/scratch';

const { file } = scratchFolder();
const HEADER = 'ncols 3\nnrows 2\nxllcorner 8.2\nyllcorner 48.2\ncellsize 0.001\nNODATA_value -9999\n';
const GRID = `${HEADER}600.5 602 604\n601 -9999 605\n`;
const asc = (text) => ({ name: 'dem.asc', bytes: Buffer.from(text) });
const terrainOf = async (files, options = {}) => (await openTerrain(files))(options);

test.each([
  ['as Esri writes it', GRID],
  ['in capitals, with Windows line ends and a mark', `\uFEFF${GRID.toUpperCase().replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\uFEFF${GRID}`, 'utf16le')],
  ['with decimal commas and tabs', GRID.replaceAll('.', ',').replaceAll(' ', '\t')],
  ['wrapped anywhere, with NaN', `${HEADER}6.005e2 602\n604 601\n\nnan 605`],
  [
    'placed by centres',
    GRID.replace('xllcorner 8.2', 'xllcenter 8.2005').replace('yllcorner 48.2', 'yllcenter 48.2005'),
  ],
  ['with dx and dy', GRID.replace('cellsize', 'dx 0.001\ndy')],
])('an ASCII grid %s is read', async (_, text) => {
  const raster = await openRaster(asc(text));
  expect(raster.transform).toEqual(
    [8.2, 0.001, 0, 48.202, 0, -0.001].map((value) => expect.closeTo(value, 9)),
  );
  expect([...(await raster.readBand(0))]).toEqual([600.5, 602, 604, 601, NaN, 605]);
});

test.each([
  [GRID.slice(0, -5), /holds 5 values, where its header promises 6/],
  [`${GRID}7`, /holds 7 values/],
  [GRID.replace('605', '6o5'), /Row 2 holds "6o5"/],
  [GRID.replace('cellsize 0.001\n', ''), /no number for cellsize/],
  [GRID.replace('nrows 2', 'nrows 90000000'), /over the limit/],
  [
    '600 602 604\n',
    /not a file of heights that can be read. Choose GeoTIFF, an ASCII grid, SRTM .hgt or LAS/,
  ],
])('a bad grid is refused %#', (text, message) => expect(terrainOf([asc(text)])).rejects.toThrow(message));

test('an ASCII grid asks for its coordinate system, unless a .prj file lies beside it', async () => {
  expect((await terrainOf([asc(GRID)])).question?.about).toBe('crs');
  const { bbox } = await terrainOf([{ name: 'dem.prj', bytes: Buffer.from('EPSG:4326') }, asc(GRID)]);
  expect(bbox).toEqual([8.2, 48.2, 8.203, 48.202].map((value) => expect.closeTo(value, 9)));
});

/** Synthetic ground that rises 1 m for each sample east, and 2 m for each south. */
function hgtTile() {
  const bytes = Buffer.alloc(2 * 1201 ** 2);
  for (let i = 0; i < 1201 ** 2; i++)
    bytes.writeInt16BE(i === 5 ? -32768 : (i % 1201) + 2 * Math.floor(i / 1201), 2 * i);
  return bytes;
}

test('an SRTM tile is placed by its name', async () => {
  const bytes = hgtTile();
  const { elevation, warnings } = await terrainOf([{ name: 's04w060.SRTMGL3.hgt', bytes }]);
  expect(elevationReader(elevation)([-59.75, -3.1])).toBeCloseTo(300 + 2 * 120, 1);
  expect(warnings[0].text).toContain('hold part of the canopy');
  await expect(terrainOf([{ name: 'dem.hgt', bytes }])).rejects.toThrow(/placed by its name/);
  await expect(terrainOf([{ name: 'S04W060.hgt', bytes: bytes.subarray(2) }])).rejects.toThrow(/cut short/);
});

test('a sea bed is marked as lying under water, but not a plot with its own datum, or the Dead Sea', async () => {
  const sea = GRID.replace('600.5 602', '-80 -60');
  expect((await terrainOf([asc(sea)], { crs: '4326' })).water).toMatchObject({ levelM: 0 });
  expect((await terrainOf([asc(sea.replace('0.001', '10'))], { origin: [8, 48] })).water).toBeUndefined();
  expect(
    (await terrainOf([asc(sea.replace('8.2', '35.5').replace('48.2', '31.5'))], { crs: '4326' })).water,
  ).toBeUndefined();
});

describe.skipIf(skipGdal)('as GDAL reads and writes them', () => {
  const translate = (from, name, options) => {
    execFileSync('gdal_translate', [
      '-q',
      '--config',
      'GDAL_PAM_ENABLED',
      'NO',
      ...options.split(' '),
      from,
      file(name),
    ]);
    const load = (each) => ({ name: each, bytes: readFileSync(file(each)) });
    const beside = ['.tfw', '.prj']
      .map((end) => name.replace(/\.\w+$/, end))
      .filter((each) => existsSync(file(each)));
    return { ...load(name), beside: beside.map(load) };
  };
  async function expectSame(one, other) {
    const [a, b] = [await openRaster(one), await openRaster(other)];
    expect(a.transform).toEqual(b.transform.map((value) => expect.closeTo(value, 7)));
    expect(Buffer.from((await a.readBand(0)).buffer).equals(Buffer.from((await b.readBand(0)).buffer))).toBe(
      true,
    );
  }

  test('an SRTM tile', async () => {
    const bytes = hgtTile();
    await expectSame(
      { name: 'S04W060.hgt', bytes },
      translate(file('S04W060.hgt', bytes), 'srtm.tif', '-of GTiff'),
    );
  });

  test('an ASCII grid and a TIFF with a world file', async () => {
    const whole = translate(
      file('source.asc', GRID),
      'whole.tif',
      '-a_srs EPSG:31980 -a_ullr 830000 9670020 830030 9670000',
    );
    const grid = translate(file('whole.tif'), 'grid.asc', '-of AAIGrid');
    await expectSame(grid, whole);
    expect((await terrainOf([grid, ...grid.beside])).bbox).toEqual((await terrainOf([whole])).bbox);
    const plain = translate(file('whole.tif'), 'plain.tif', '-co PROFILE=BASELINE -co TFW=YES');
    const { bbox } = await terrainOf([...plain.beside, plain], { crs: '31980' });
    expect(bbox).toEqual((await terrainOf([whole])).bbox);
    await expect(terrainOf([plain])).rejects.toThrow(/together with its world file/);
    await expect(terrainOf([plain, { name: 'plain.tfw', bytes: Buffer.from('1 0 0') }])).rejects.toThrow(
      /six numbers/,
    );
  });
});
