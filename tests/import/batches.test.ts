import { expect, test } from 'vitest';
import { splitIntoBatches } from '@/lib/import/batches';

test.each([
  ['walk.csv dem.tif chm.TIFF', 'dem.tif | chm.TIFF | walk.csv'],
  ['dem.tfw dem.tif dem.tif.aux.xml dem.prj', 'dem.tif dem.tfw dem.tif.aux.xml dem.prj'],
  ['a.laz dem.asc b.copc.laz DEM.PRJ a.lax c.las', 'a.laz b.copc.laz c.las | dem.asc DEM.PRJ'],
  ['plot.shp plot.dbf plot.prj plot.tif', 'plot.tif plot.prj | plot.shp plot.dbf plot.prj'],
  ['a.csv b.xlsx c.txt d.geojson', 'a.csv | b.xlsx | c.txt | d.geojson'],
  ['a.dbf b.prj a.shp b.csv a.shp.xml a.qix a.cpg', 'a.shp a.dbf a.cpg | b.csv b.prj'],
  ['a.gpkg-wal a.gpkg-shm a.gpkg b.gpkg', 'a.gpkg a.gpkg-wal | b.gpkg'],
  ['yagi.el nodes.csv yagi.az', 'nodes.csv | yagi.el yagi.az'],
  ['a.qth a.az a.el a.lrp trees.csv b.qth', 'a.qth b.qth | trees.csv'],
  ['zone.prj a.laz b.laz', 'a.laz b.laz zone.prj'],
  ['a.csv b.dbf b.shx', 'a.csv | b.dbf b.shx'],
  ['plot.prj', 'plot.prj'],
])('%s is read as %s', (names, wanted) => {
  const batches = splitIntoBatches(names.split(' ').map((name) => ({ name })));
  expect(batches.map((batch) => batch.map(({ name }) => name).join(' ')).join(' | ')).toBe(wanted);
});
