import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { distanceM } from '@/lib/geo/frame';
import { readTrees } from '../../support/inventories';
import { expectedOf, sharedData, skipShared } from '../../support/shared';

const read = (folder, name, options = {}) =>
  readTrees(readFileSync(sharedData('trees', folder, name)), options, name);

function expectBox(box, expected, withinM = 1) {
  for (const at of [0, 2])
    expect(distanceM(box.slice(at, at + 2), expected.slice(at, at + 2))).toBeLessThan(withinM);
}

describe.skipIf(skipShared)('real inventories', { timeout: 60_000 }, () => {
  it.each([
    ['chablais', 'tree_inventory_chablais3.converted.csv', 'crs'],
    ['nouragues', 'nouragues_utm22n.derived.csv', 'crs'],
    ['scbi', 'scbi_2018_alive_utm17n.derived.csv', 'crs'],
    ['nouragues', 'forest_inv_exemple.csv', 'origin'],
    ['rondonia-table', 'Censo_UPA04.csv', 'consent'],
    ['rondonia-table', 'Censo_UPA04.xlsx', 'consent'],
    ['paracou', 'Paracou6_2016.converted.csv', 'nothing'],
    ['marburg-geopackage', 'trees.gpkg', 'nothing'],
    ['openstreetmap', 'trees.geojson', 'nothing'],
    ['rondonia-shapefile', 'shapes.zip', 'nothing'],
  ])('reads %s/%s given %s', async (folder, name, needs) => {
    const file = expectedOf(`trees/${folder}`)[name];
    const expected = file.Arvores ?? file;
    if (needs !== 'nothing' && name.endsWith('.csv'))
      expect(await read(folder, name)).toMatchObject({ question: { about: 'crs' }, trees: [] });
    // Its ten work units each count from their own corner, and are read together only on request.
    const stacked = { origin: [0, 0], columns: { plot: '' } };
    if (needs === 'consent' && name.endsWith('.csv'))
      expect(await read(folder, name, { origin: [0, 0] })).toMatchObject({
        question: { about: 'plot' },
        columns: { plot: 'codUT' },
        plots: { length: 10 },
      });
    const reading = await read(
      folder,
      name,
      { crs: { crs: expected.crs }, origin: { origin: [0, 0] }, consent: stacked }[needs],
    );
    expect(reading.trees).toHaveLength(expected.valid_position);
    expect(new Set(reading.trees.map(({ position }) => String(position))).size).toBe(
      expected.distinct_positions,
    );
    expect(reading.meanDiameterCm).toBeCloseTo(expected.mean_dbh_cm, 3);
    expect(reading.columns.diameter ?? reading.columns.circumference).toContain(
      expected.dbh_field.replace('tags.', ''),
    );
    expect(reading.warnings).not.toMatch(/impossible|swapped|unlikely/);
    // At 0, 0 a degree is 111,319.5 m of the equator and 110,574.3 m of the meridian.
    const box =
      expected.bbox_wgs84 ?? expected.bbox_native.map((metres, i) => metres / (i % 2 ? 110574.3 : 111319.5));
    expectBox(reading.bbox, box, file.Arvores ? 10 : 1);
  });

  it.each([
    ['marburg-geopackage', 'mof_forestdivisions.gpkg', 'mof_forestdivisions', 1],
    ['rondonia-shapefile', 'shapes.zip', 'UTs', 10],
  ])('reads the polygons of %s/%s', async (folder, name, layer, withinM) => {
    const expected = expectedOf(`trees/${folder}`)[name].layers[layer];
    const { kind, polygons, bbox, skipped } = await read(folder, name, { layer });
    expect({ kind, skipped }).toEqual({ kind: 'polygons', skipped: [] });
    expect(polygons.length).toBeGreaterThanOrEqual(expected.features);
    expectBox(bbox, expected.bbox_wgs84, withinM);
  });

  it('takes the waypoints of a GPS file', async () => {
    const { waypoints } = expectedOf('trees/gpx')['basecamp.gpx'].layers;
    const { trees, bbox, meanDiameterCm } = await read('gpx', 'basecamp.gpx');
    expect(trees).toHaveLength(waypoints.features);
    expect(meanDiameterCm).toBeUndefined();
    expectBox(bbox, waypoints.bbox_wgs84);
  });
});
