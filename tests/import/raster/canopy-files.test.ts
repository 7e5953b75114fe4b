import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { eachTree } from '@/lib/forest/tree-set';
import { resolveCrs } from '@/lib/geo/crs';
import { distanceM } from '@/lib/geo/frame';
import { openCanopy } from '@/lib/import/raster/canopy';
import { openGeoTiff } from '@/lib/import/raster/tiff/geotiff';
import { expectedOf, sharedData, skipShared } from '../../support/shared';

function fileIn(folder: string) {
  const expected = expectedOf(`canopy/${folder}`);
  const [name] = Object.keys(expected);
  return { name, bytes: readFileSync(sharedData('canopy', folder, name)), expected: expected[name] };
}

describe.skipIf(skipShared)('real canopy rasters', () => {
  test.each(['chablais', 'geographic', 'nouragues'])('%s', async (folder) => {
    const { expected, ...file } = fileIn(folder);
    const tiff = await openGeoTiff(file.bytes);
    expect([tiff.columns, tiff.rows, tiff.crs ?? null]).toEqual([
      expected.width,
      expected.height,
      expected.crs_in_file,
    ]);
    const values = await tiff.readBand(0);
    const known = values.filter((value) => !Number.isNaN(value));
    expect(known.length).toBe(expected.valid_pixels);
    expect(known.reduce((sum, value) => sum + value) / known.length).toBeCloseTo(expected.mean, 3);
    expect(values[expected.centre_pixel.row * tiff.columns + expected.centre_pixel.col]).toBe(
      expected.centre_pixel.value,
    );
    const read = await openCanopy(file);
    if (expected.crs_assumed) expect((await read({})).question?.about).toBe('crs');
    const { bbox, canopy, heightUnit } = await read({ crs: expected.crs_assumed ?? undefined });
    for (const i of [0, 2])
      expect(distanceM([bbox![i], bbox![i + 1]], expected.bbox_wgs84.slice(i, i + 2))).toBeLessThan(0.05);
    expect(heightUnit).toBe('m');
    expect(Math.max(canopy!.lattice.columns, canopy!.lattice.rows)).toBeLessThanOrEqual(512);
    const shown = canopy!.valuesM.filter((value) => !Number.isNaN(value));
    expect(shown.reduce((sum, value) => sum + value) / shown.length).toBeCloseTo(expected.mean, 1);
  });

  test('finds the tall trees measured at Chablais', async () => {
    const tops = [...eachTree((await (await openCanopy(fileIn('chablais')))({})).trees)];
    const crs = await resolveCrs('EPSG:2154');
    const tall = readFileSync(sharedData('trees/chablais/tree_inventory_chablais3.converted.csv'), 'utf8')
      .split('\n')
      .map((line) => line.split(',').map(Number))
      .filter((cells) => cells[3] >= 20);
    expect(tall).toHaveLength(26);
    expect(
      tall.filter(([x, y]) => tops.some((top) => distanceM(top.position, crs.toPosition(x, y)) <= 3)).length,
    ).toBeGreaterThanOrEqual(23);
    expect(tops.length).toBeLessThanOrEqual(170);
  });
});
