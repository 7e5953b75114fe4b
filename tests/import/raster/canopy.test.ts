import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eachTree } from '@/lib/forest/tree-set';
import { distanceM, Frame, type Position } from '@/lib/geo/frame';
import { openCanopy } from '@/lib/import/raster/canopy';
import { openGeoTiff } from '@/lib/import/raster/tiff/geotiff';
import type { ForestOptions } from '@/lib/import/reading';
import { InputError, render } from '@/lib/text/message';
import { skipGdal } from '../../support/gdal';
import { scratchFolder } from '../../support/scratch';

const { file } = scratchFolder();
/** Synthetic cones: column, row and height. */
const CONES = [
  [10, 8, 30],
  [28, 15, 20],
  [14, 30, 12],
];
const cones = (x: number, y: number) =>
  x > 36 ? 255 : Math.round(Math.max(0, ...CONES.map(([cx, cy, h]) => h - 4 * Math.hypot(x - cx, y - cy))));
const UTM = '-a_srs EPSG:32720';

function tiff(flags: string, height = cones, transform = '500000,1,0,9000000,0,-1') {
  const rows = Array.from({ length: 40 }, (_, y) =>
    Array.from({ length: 40 }, (_, x) => height(x, y).toFixed(2)).join(' '),
  );
  const grid = file(
    'grid.asc',
    `ncols 40\nnrows 40\nxllcorner 0\nyllcorner 0\ncellsize 1\n${rows.join('\n')}\n`,
  );
  const source = file(
    'grid.vrt',
    `<VRTDataset rasterXSize="40" rasterYSize="40"><GeoTransform>${transform}</GeoTransform><VRTRasterBand dataType="Float32" band="1"><NoDataValue>255</NoDataValue><SimpleSource><SourceFilename>${grid}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>`,
  );
  execFileSync('gdal_translate', [
    '-q',
    ...flags.split(/ (?!\+[a-z]\w*(?:=|\b))|(?<=-a_srs) /),
    source,
    file('out.tif'),
  ]);
  return readFileSync(file('out.tif'));
}
const read = async (bytes: Uint8Array, options: ForestOptions = {}) =>
  (await openCanopy({ name: 'a.tif', bytes }))(options);

async function expectCones(bytes: Uint8Array, unitM = 1) {
  const { trees, canopy } = await read(bytes);
  const found = [...eachTree(trees)];
  const input = CONES.map(([x, y]) => `${x + 0.5} ${y + 0.5}\n`).join('');
  const places = execFileSync('gdaltransform', ['-t_srs', 'EPSG:4326', '-output_xy', file('out.tif')], {
    input,
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number) as Position);
  expect(found).toHaveLength(3);
  found.forEach((tree, i) => {
    expect(distanceM(tree.position, places[i])).toBeLessThan(0.05);
    expect(tree.heightM).toBeCloseTo(CONES[i][2] * unitM, 1);
    const { lattice, valuesM } = canopy!;
    const [column, row] = new Frame(lattice.origin)
      .toLocal(...places[i])
      .map((m) => Math.floor(m / lattice.cellM));
    expect(
      valuesM[(row - lattice.firstRow) * lattice.columns + column - lattice.firstColumn],
    ).toBeGreaterThan(tree.heightM - 4);
  });
}

describe.skipIf(skipGdal)('synthetic canopies written by GDAL', () => {
  test.each([
    ...['NONE', 'LZW', 'DEFLATE', 'PACKBITS', 'ZSTD', 'LERC', 'LERC_ZSTD'].map(
      (name) => `-co COMPRESS=${name}`,
    ),
    ...['Byte', 'Int16', 'UInt16', 'Int32', 'UInt32', 'Float64'].map(
      (name) => `-ot ${name} -co COMPRESS=LZW -co PREDICTOR=2`,
    ),
    '-co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16',
    '-co BIGTIFF=YES',
    '-co NBITS=16',
    '-of COG',
    '-mo AREA_OR_POINT=Point',
    '-co ENDIANNESS=BIG -co BLOCKYSIZE=2',
    '-co ENDIANNESS=BIG -ot Int16 -scale 0 1 0 100 -a_scale 0.01 -co COMPRESS=LZW -co PREDICTOR=2',
    '-ot Int16 -scale 0 1 50 60 -a_scale 0.1 -a_offset -5 -a_nodata 2600',
  ])('%s', (flags) => expectCones(tiff(`${UTM} ${flags}`)));

  test.each([
    '+proj=tmerc +lon_0=-62 +x_0=400000 +y_0=10000000 +k=0.9999 +ellps=intl +towgs84=-200,170,-4',
    '+proj=lcc +lat_1=40 +lat_2=44 +lat_0=39 +lon_0=3 +x_0=100000 +y_0=2700000 +units=ft +datum=WGS84',
    '+proj=aea +lat_1=-2 +lat_2=-22 +lat_0=-12 +lon_0=-54 +y_0=9000000 +ellps=GRS80',
  ])('user-defined %s', (crs) =>
    expectCones(tiff(`-a_srs ${crs}`, cones, crs.includes('=ft') ? '500000,3,0,9000000,0,-3' : undefined)),
  );

  test.each([
    '-co PREDICTOR=1',
    '-co PREDICTOR=3 -co BLOCKYSIZE=300',
    '-co ENDIANNESS=BIG -co PREDICTOR=2 -co BLOCKYSIZE=1',
  ])('LZW with a full table and many strips: %s', async (flags) => {
    const values = async (more: string) =>
      Buffer.from(
        (
          await (
            await openGeoTiff(tiff(`-outsize 400 400 -r cubic ${more}`, (x, y) => (x * y * 7.3) % 41))
          ).readBand(0)
        ).buffer,
      );
    expect((await values(`-co COMPRESS=LZW ${flags}`)).equals(await values('-co COMPRESS=NONE'))).toBe(true);
  });

  test('rotated', () => expectCones(tiff(UTM, cones, '500000,0.8,0.6,9000000,0.6,-0.8')));
  test('heights in feet', () => expectCones(tiff(`${UTM}+6360 -scale 0 1 0 2 -a_nodata 510`), 0.6096));

  test('asks where a plot lies, and turns it by the bearing', async () => {
    const bytes = tiff('-ot Byte', cones, '0,1,0,40,0,-1');
    expect((await read(bytes)).question?.about).toBe('crs');
    const [tree] = eachTree(
      (
        await read(bytes, {
          origin: [10, 50],
          bearingDeg: 90,
          canopyRule: { diameterFactor: 2, diameterPower: 1 },
        })
      ).trees,
    );
    expect(distanceM(tree.position, new Frame([10, 50]).toPosition(31.5, -10.5))).toBeLessThan(0.01);
    expect(tree.diameterCm).toBe(60);
  });

  test('guesses centimetres aloud, and checks a chosen unit', async () => {
    const bytes = tiff(UTM, (x, y) => (x > 36 ? 0 : 100 * cones(x, y)));
    const { heightUnit, warnings } = await read(bytes);
    expect(heightUnit).toBe('cm');
    expect(warnings.map((warning) => render(warning)).join()).toMatch(/Read in cm.*missed/);
    await expect(read(bytes, { heightUnit: 'm' })).rejects.toThrow(/taller than any tree/);
  });

  test('refuses terrain, photographs, coarse pixels and a senseless rule', async () => {
    await expect(read(tiff(UTM, (x, y) => 800 + x + y))).rejects.toThrow(/elevations/);
    await expect(read(tiff(UTM, (x, y) => 3 * x + y))).rejects.toThrow(/elevations/);
    await expect(read(tiff(`${UTM} -ot Byte -b 1 -b 1 -b 1 -co PHOTOMETRIC=RGB`))).rejects.toThrow(
      /colour picture/,
    );
    await expect(read(tiff(UTM, cones, '500000,30,0,9000000,0,-30'))).rejects.toThrow(/too coarse/);
    await expect(read(tiff(UTM), { canopyRule: { windowM: -1 } })).rejects.toThrow(/windowM/);
    // The first two tags are the width and the height.
    const huge = tiff(UTM);
    for (const at of [18, 30]) huge.writeUInt16LE(60_000, at);
    await expect(read(huge)).rejects.toThrow(/over the limit/);
  });

  test('a cut file is refused, and a damaged one never crashes', async () => {
    const bytes = tiff(`${UTM} -co COMPRESS=LZW`);
    await fc.assert(
      fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), async (at, value) => {
        await expect(read(bytes.subarray(0, at))).rejects.toThrow(InputError);
        await read(Uint8Array.from(bytes, (old, i) => (i === at ? value : old))).catch((error) =>
          expect(error).toBeInstanceOf(InputError),
        );
      }),
    );
  });
});
