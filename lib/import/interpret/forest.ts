import { NO_TREES } from '../../forest/tree-set';
import { boundingBox } from '../../geo/polygon';
import type { Area } from '../../plan/plan';
import type { ForestOptions, ForestReading, OpenedFile, Reading, ReadOptions } from '../reading';
import type { NamedBytes, Table } from '../table';
import { chooseRaster } from '../terrain/open';
import { crownsAsPoints, polygonUse } from './trees/crowns';
import { normaliseHeader } from './headers';
import { readInventory } from './trees/inventory';
import { namesIn } from './names';
import { locatePolygons } from './positions/locate';
import { hasPositions, isTrail, openSource, type Interpreter } from './source';
import { sizeColumns } from './trees/columns';

const TREE_LAYER = /\b(trees?|arvores?|arboles|arbres|stems?|inventor\w+|inventario|cens(o|us))\b/;

const holdsPolygons = ({ rows }: Table) =>
  rows.some(({ polygons }) => polygons?.length) && !rows.some(({ point }) => point);

export async function readPolygons(table: Table, options: ReadOptions, reading: Reading): Promise<Area[]> {
  const nameAt = namesIn(table, options, reading);
  const located = await locatePolygons(table, options, reading);
  return located.map(({ index, polygon }) => ({ name: nameAt(index), polygon }));
}

const FOREST: Interpreter<ForestOptions, Omit<ForestReading, keyof Reading>> = {
  empty: () => ({ kind: 'inventory', trees: NO_TREES, polygons: [] }),
  suits(table, name) {
    if (holdsPolygons(table)) return 4;
    const { diameter, circumference } = sizeColumns(table, {});
    const sized = diameter.length + circumference.length > 0;
    return (
      (hasPositions(table) ? (isTrail(name) ? 5 : 8) : 0) +
      (sized ? 2 : 0) +
      (TREE_LAYER.test(normaliseHeader(name)) ? 1 : 0)
    );
  },
  async read(table, options, reading) {
    if (!holdsPolygons(table) || options.columns?.x) return readInventory(table, options, reading);
    reading.polygonUse = await polygonUse(table, options, reading);
    if (reading.polygonUse === 'trees')
      return readInventory(crownsAsPoints(table, options, reading), options, reading);
    reading.kind = 'polygons';
    reading.polygons = await readPolygons(table, options, reading);
    if (reading.polygons.length)
      reading.bbox = boundingBox(reading.polygons.flatMap(({ polygon }) => polygon[0]));
  },
};

/** Opens an inventory, a layer of polygons, a canopy raster or a point cloud. Several files are one file and its sidecars. */
export async function openForest(
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<ForestOptions, ForestReading>> {
  const raster = chooseRaster('openForest', files);
  return raster ? raster.reader.openForest(raster.file, onProgress) : openSource(files, FOREST, onProgress);
}
