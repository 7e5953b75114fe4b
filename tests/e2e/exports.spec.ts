import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { expect, project, test } from './fixtures';

test('every format downloads from the app', async ({ app }) => {
  await app.open(project([10, 50], { receivers: [{ id: 'a & b', position: [10.0005, 50] }] }));
  const names = ({ path }) => Object.keys(unzipSync(readFileSync(path))).sort();

  const png = await app.exported(/^PNG/);
  expect(png.name).toBe('test-plan.png.zip');
  expect(names(png)).toEqual(['test-plan.pgw', 'test-plan.png', 'test-plan.png.aux.xml']);
  expect(names(await app.exported('KMZ'))).toContain('doc.kml');
  expect((await app.exported('GPX')).text).toMatch(/<name>a &(amp|#38); b<\/name>/);
  expect((await app.exported('HTML report')).text).toMatch(/^<!doctype html>[^]*Test plan/i);
  // A circle of 100 m holds about 31,416 cells of 1 m.
  expect((await app.exported('CSV of cells')).text.split('\n').length / 31_416).toBeCloseTo(1, 2);
  const tiff = await fromArrayBuffer(
    new Uint8Array(readFileSync((await app.exported(/^GeoTIFF/)).path)).buffer,
  );
  expect((await tiff.getImage()).getGeoKeys().ProjectedCSTypeGeoKey).toBe(32632);
  expect((await app.download(() => app.button('Save the style').click())).name).toBe('test-plan.qml');
  expect(names(await app.exported(/^For QGIS/))).toEqual([
    'test-plan.geojson',
    'test-plan.qml',
    'test-plan.tif',
  ]);
});
