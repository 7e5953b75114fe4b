import { blurred } from '../geo/blur';
import type { GroundRaster } from '../geo/raster';
import { regrid } from '../import/raster/resample';
import type { CanopyMap, TerrainMap } from '../plan/world';
import { randomId } from '../threads/bulk';
import { unknownShare } from './fetch-part';

/** Low land has cells of exactly 0 m too, but is not level for this far around. */
const LEVEL_M = 45;

/** 1 where the terrain is a sheet of water, and for one cell around, where the heights blend into the shore's. */
function levelWater(elevation: GroundRaster, levelM: number): GroundRaster {
  const { lattice, valuesM } = elevation;
  const reach = Math.max(1, Math.round(LEVEL_M / lattice.cellM));
  const dry = valuesM.map((heightM) => Number(heightM !== 0 && heightM !== levelM));
  const open = blurred(dry, lattice, reach).map((share) => Number(share < 1e-6));
  return { ...elevation, valuesM: blurred(open, lattice, reach + 1).map((share) => Number(share > 1e-6)) };
}

/** The canopy map knows nothing of the open sea. Where the terrain shows its bed or its surface, it is no unknown forest. */
export function withSeaOpen(canopyMap: CanopyMap, terrain?: TerrainMap): CanopyMap {
  const { heights, fetched } = canopyMap;
  if (!fetched || !terrain?.water || !heights.valuesM.includes(NaN)) return canopyMap;
  const { levelM } = terrain.water;
  if (!terrain.elevation.valuesM.some((heightM) => heightM <= Math.max(0, levelM))) return canopyMap;
  const groundM = regrid(terrain.elevation, heights.lattice).valuesM;
  const level = regrid(levelWater(terrain.elevation, levelM), heights.lattice).valuesM;
  const isSea = (cell: number) => groundM[cell] < levelM || level[cell] >= 0.5;
  if (!heights.valuesM.some((m, cell) => Number.isNaN(m) && isSea(cell))) return canopyMap;
  const valuesM = heights.valuesM.map((m, cell) => (Number.isNaN(m) && isSea(cell) ? 0 : m));
  return {
    ...canopyMap,
    heights: { ...heights, bulkId: randomId(), valuesM },
    fetched: { ...fetched, unknown: unknownShare(valuesM) },
  };
}
