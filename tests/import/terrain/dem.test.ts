import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { openGeoTiff } from '@/lib/import/raster/tiff/geotiff';
import { guessContent } from '@/lib/import/raster/guess';
import { openDem, type DemOptions } from '@/lib/import/terrain/dem';
import { planExtent } from '@/lib/plan/extent';
import { InputError, render } from '@/lib/text/message';
import { skipGdal } from '../../support/gdal';
import { planWith } from '../../support/plans';
import { scratchFolder } from '../../support/scratch';
import { expectedOf, sharedData, skipShared } from '../../support/shared';
import { someCells } from './support';

const { file } = scratchFolder();

async function read(bytes: Uint8Array, options: DemOptions = {}) {
  const reading = await (await openDem({ name: 'dem.tif', bytes }))(options);
  return { ...reading, said: reading.warnings.map((each) => render(each)).join(' ') };
}

function realFile(kind: string, folder: string) {
  const [[name, expected]] = Object.entries<ReturnType<typeof expectedOf>>(expectedOf(`${kind}/${folder}`));
  return { name, expected, bytes: readFileSync(sharedData(kind, folder, name)) };
}

describe.skipIf(skipShared)('real terrain', () => {
  test.each(['paracou', 'scbi', 'zion'])('%s', async (folder) => {
    const { expected, ...source } = realFile('terrain', folder);
    const tiff = await openGeoTiff(source.bytes);
    const values = await tiff.readBand(0);
    expect(values.filter((value) => !Number.isNaN(value)).length).toBe(expected.valid_pixels);
    expect(values[expected.centre_pixel.row * expected.width + expected.centre_pixel.col]).toBe(
      expected.centre_pixel.value,
    );
    expect((await read(source.bytes)).question?.about).toBe(expected.crs_in_file ? undefined : 'crs');
    const { elevation, bbox, rangeM } = await read(source.bytes, { crs: expected.crs_assumed ?? undefined });
    bbox!.forEach((edge, i) => expect(edge).toBeCloseTo(expected.bbox_wgs84[i], 4));
    const known = elevation!.valuesM.filter((value) => !Number.isNaN(value));
    const span = expected.max - expected.min;
    expect(Math.abs(known.reduce((sum, value) => sum + value) / known.length - expected.mean)).toBeLessThan(
      span / 500,
    );
    expect(Math.abs(rangeM![0] - expected.min) + Math.abs(rangeM![1] - expected.max)).toBeLessThan(span / 50);
    expect(await guessContent(source)).toBe('terrain');
  });
  test.each(['chablais', 'geographic', 'nouragues'])('the canopy of %s is not terrain', async (folder) =>
    expect(await guessContent(realFile('canopy', folder))).toBe('forest'),
  );
});

describe.skipIf(skipGdal)('synthetic terrain', () => {
  /** 40 × 40 pixels of 0.001°, north-east of 10° E, 50° N. */
  function tiff(height: (longitude: number, latitude: number) => number, ...flags: string[]) {
    const cells = Array.from({ length: 1600 }, (_, i) =>
      height(10.0005 + (i % 40) / 1000, 50.0395 - Math.floor(i / 40) / 1000).toFixed(3),
    );
    const grid = file(
      'dem.asc',
      `ncols 40\nnrows 40\nxllcorner 10\nyllcorner 50\ncellsize 0.001\n${cells.join(' ')}\n`,
    );
    execFileSync('gdal_translate', ['-q', '-a_srs', 'EPSG:4326', ...flags, grid, file('dem.tif')]);
    return readFileSync(file('dem.tif'));
  }
  const slope = (longitude: number, latitude: number) =>
    -300 + 5000 * (longitude - 10) + 9000 * (latitude - 50);

  test('a slope below sea level keeps its heights and its place, in metres or feet', async () => {
    for (const [heightUnit, unitM] of [
      [undefined, 1],
      ['ft', 0.3048],
    ] as const) {
      const { elevation } = await read(
        tiff((x, y) => slope(x, y) / unitM),
        { heightUnit },
      );
      const inner = someCells(elevation!).filter(
        ({ position: [x, y] }) => Math.max(Math.abs(x - 10.02), Math.abs(y - 50.02)) < 0.019,
      );
      expect(inner.length).toBeGreaterThan(700);
      for (const { position, heightM } of inner) expect(heightM).toBeCloseTo(slope(...position), 1);
    }
  });
  test.each([-32768, -9999, -999, 32767, 65535])('an undeclared %d is missing', async (code) => {
    const { rangeM, said } = await read(tiff((x) => (x < 10.01 ? code : 700)));
    expect(rangeM).toEqual([700, 700]);
    expect(said).toMatch(/impossible heights: 400/);
  });
  test.each(['GTiff', 'COG'])('what the mask of a %s leaves out is missing', async (format) => {
    const mask = `-of ${format} -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES`.split(' ');
    expect((await read(tiff((x) => (x < 10.01 ? 0 : 700), ...mask))).rangeM).toEqual([700, 700]);
  });
  test('doubtful heights are named', async () => {
    expect((await read(tiff((x) => (x < 10.01 ? 0 : 700)))).said).toMatch(
      /25 % of the heights are exactly 0/,
    );
    await expect(read(tiff(() => 12_000))).rejects.toThrow(/height unit/);
    await expect(read(tiff(() => -9999))).rejects.toThrow(/no data/);
    expect((await read(tiff(slope), { within: planExtent(planWith()) })).said).toMatch(/off the map/);
  });
  test('a large file is cropped around the plan at its own resolution, or else reduced', async () => {
    const bytes = tiff(slope, '-outsize', '2400', '2400', '-ot', 'Int16');
    const within = planExtent(planWith({ transmitters: [{ position: [10.005, 50.005] }] }));
    const [cropped, whole] = [await read(bytes, { within }), await read(bytes)];
    expect(cropped.elevation!.lattice.cellM).toBeCloseTo(1.195, 2);
    expect(cropped.said).toMatch(/Only the part/);
    expect(whole.elevation!.valuesM.length).toBeLessThanOrEqual(4e6);
    expect(whole.said).toMatch(/reduced/);
  }, 60_000);
  test('a file cut short is refused', async () => {
    const bytes = tiff(slope);
    await fc.assert(
      fc.asyncProperty(fc.nat(bytes.length - 1), async (end) => {
        await expect(read(bytes.subarray(0, end))).rejects.toThrow(InputError);
      }),
    );
  });
});
