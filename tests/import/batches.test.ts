import { expect, test } from 'vitest';
import { splitIntoBatches } from '@/lib/import/batches';

test.each([
  ['walk.csv dem.tif chm.TIFF', 'dem.tif | chm.TIFF | walk.csv'],
  ['dem.tfw dem.tif dem.tif.aux.xml dem.prj', 'dem.tif dem.tfw dem.tif.aux.xml dem.prj'],
  ['a.laz dem.asc b.copc.laz DEM.PRJ a.lax c.las', 'a.laz b.copc.laz c.las | dem.asc DEM.PRJ'],
  ['plot.shp plot.dbf plot.prj plot.tif', 'plot.tif plot.prj | plot.shp plot.dbf plot.prj'],
  ['dem.tif plan.json', 'plan.json | dem.tif'],
  ['plot.prj', 'plot.prj'],
])('%s is read as %s', (names, wanted) => {
  const batches = splitIntoBatches(names.split(' ').map((name) => ({ name })));
  expect(batches.map((batch) => batch.map(({ name }) => name).join(' ')).join(' | ')).toBe(wanted);
});
