import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openRaster } from '@/lib/import/raster/open';
import { skipGdal } from '../../support/gdal';
import { scratchFolder } from '../../support/scratch';

const { folder, file } = scratchFolder();
const SIDE = 40;
/** Synthetic ground, with one whole tile of 16 pixels missing and some single pixels. */
const HEIGHTS = Array.from({ length: SIDE ** 2 }, (_, at) =>
  (at % SIDE < 16 && at < 16 * SIDE) || at % 97 === 0 ? NaN : 400 + (at % 61),
);
const TILED = '-co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16';

async function translated(name, options) {
  const grid = `ncols ${SIDE}\nnrows ${SIDE}\nxllcorner 8.2\nyllcorner 48.2\ncellsize 0.001\nNODATA_value -9999\n${HEIGHTS.join(' ').replaceAll('NaN', '-9999')}\n`;
  const run = (...args) => execFileSync(args[0], ['-q', ...args.slice(1)], { stdio: 'pipe' });
  run(
    'gdalwarp',
    '-overwrite',
    '-ot',
    'Float32',
    '-dstnodata',
    'nan',
    file('source.asc', grid),
    file('source.tif'),
  );
  run('gdal_translate', ...options.split(' '), file('source.tif'), file(`${name}.tif`));
  const named = (each) => ({ name: each, bytes: readFileSync(file(each)) });
  return {
    ...named(`${name}.tif`),
    beside: readdirSync(folder)
      .filter((each) => each.startsWith(`${name}.tif.`))
      .map(named),
  };
}

describe.skipIf(skipGdal)('gaps stay gaps', () => {
  test.each([
    ['lerc', `${TILED} -co COMPRESS=LERC`],
    ['deflate', '-co COMPRESS=LERC_DEFLATE -ot Float64 -a_nodata none'],
    ['zstd', `${TILED} -co COMPRESS=LERC_ZSTD -b 1 -b 1`],
    ['sparse', `${TILED} -co SPARSE_OK=TRUE`],
    ['big', `${TILED} -co SPARSE_OK=TRUE -co ENDIANNESS=BIG -co INTERLEAVE=BAND -b 1 -b 1`],
    ['mask', '-ot Int16 -a_nodata none -mask mask,1 --config GDAL_TIFF_INTERNAL_MASK NO'],
    ['aside', '-co PROFILE=BASELINE'],
  ])('in %s.tif, made with %s', async (name, options) => {
    const raster = await openRaster(await translated(name, options));
    expect([...(await raster.readBand(0))]).toEqual(HEIGHTS);
    expect(raster.transform[0]).toBeCloseTo(8.2, 9);
  });

  test.each(['-a_scale 2 -a_offset 7', '-co COMPRESS=LZW'])(
    'a side file scales a raster made with %s as GDAL does',
    async (options) => {
      const tiff = await translated('scaled', options);
      const xml =
        '<PAMDataset><PAMRasterBand band="1"><Scale>0.5</Scale><UnitType>ft</UnitType></PAMRasterBand></PAMDataset>';
      file('scaled.tif.aux.xml', xml);
      const [{ scale, offset }] = JSON.parse(
        execFileSync('gdalinfo', ['-json', file('scaled.tif')], { encoding: 'utf8' }),
      ).bands;
      const raster = await openRaster({
        ...tiff,
        beside: [{ name: 'scaled.tif.aux.xml', bytes: Buffer.from(xml) }],
      });
      expect([raster.unitM, (await raster.readBand(0)).at(-1)]).toEqual([
        0.3048,
        HEIGHTS.at(-1)! * scale + offset,
      ]);
    },
  );
});
