import { forestKindAt } from '../forest/kinds';
import { longerSideM } from '../geo/box';
import type { Lattice } from '../geo/lattice';
import type { GroundRaster } from '../geo/raster';
import { settle } from '../import/terrain/elevation';
import { STAND_PRESETS } from '../plan/presets/stands';
import type { CanopyMap, FetchArea } from '../plan/world';
import { WOODED_M } from '../radio/canopy';
import { refuse } from '../text/message';
import { canopyTiles, FILE_ZOOM, TILE_PIXELS } from './canopy-tiles';
import { describeFetch, isWide, latticeIn, MIN_SIDE_CELLS, type PartFetch } from './fetch-part';
import { fillFrom, Mosaic, type Pyramid } from './mosaic';
import { FINEST_M, MAX_SIDE_CELLS } from './needs';
import type { Service } from './service';
import { gridUnder } from './tile-grid';

const MAX_FILES = 150;
/** Shared among the files of a server that ignores range requests. Their coarse overviews come first. */
const MAX_WHOLE_BYTES = 8e6;
/** Pixels are this much finer than the cells, so that the taller half of each cell can be found. */
const PIXELS_PER_CELL = 1.5;

/** The upper quartile of what is known, so that a gap in a wooded landscape is forest, and one in a steppe is not. */
function typicalHeightM({ valuesM, lattice }: GroundRaster): number {
  const known = valuesM.filter((heightM, cell) => cell % 7 === 0 && heightM >= 0).sort();
  if (!known.length) return STAND_PRESETS[forestKindAt(lattice.origin[1])].settings.heightM;
  const heightM = Math.round(known[Math.floor(0.75 * known.length)]);
  return heightM < WOODED_M ? 0 : heightM;
}

export function canopyPyramid(service: Service, address: string, area: FetchArea): Pyramid {
  const files = gridUnder(area, FILE_ZOOM, TILE_PIXELS).tileCount;
  if (files > MAX_FILES)
    refuse('The area is too large to fetch its canopy. Shorten the radius, or make separate plans.');
  return canopyTiles(service, address, Math.floor(MAX_WHOLE_BYTES / files));
}

/** `before` is what the plan holds. Where a fetch is left unfinished, what came from the same server stays. */
export function fetchCanopy(
  pyramid: Pyramid,
  host: string,
  area: FetchArea,
  before?: CanopyMap,
): PartFetch<{ canopyMap: CanopyMap; typicalM: number }> {
  const sideM = longerSideM(area.box);
  const wantedM = Math.max(FINEST_M, sideM / MAX_SIDE_CELLS, Math.min(area.cellM, sideM / MIN_SIDE_CELLS));
  const mosaic = new Mosaic(pyramid, area, wantedM / PIXELS_PER_CELL, isWide(area) ? 64 : 36);
  return {
    host,
    mosaic,
    async take() {
      const [zoom] = mosaic.zoomsHeld;
      const heights = zoom && mosaic.onLattice(latticeIn(area, Math.max(wantedM, mosaic.grid(zoom).pixelM)));
      if (!heights) return undefined;
      const kept = before?.fetched?.host === host ? before : undefined;
      if (kept && mosaic.unfinished) fillFrom(heights, kept.heights);
      settle(heights, 2);
      const fetched = describeFetch(host, area, mosaic, heights);
      return {
        canopyMap: { name: 'Meta/WRI canopy heights', heights, details: kept?.details, fetched },
        typicalM: typicalHeightM(heights),
      };
    },
  };
}

/** The finer canopy on a small lattice. Nothing if another try may bring more of it. */
export async function fetchDetail(pyramid: Pyramid, lattice: Lattice): Promise<GroundRaster | undefined> {
  const { origin, cellM, firstColumn, firstRow, columns, rows } = lattice;
  const box = [firstColumn, firstRow, firstColumn + columns, firstRow + rows].map((cells) => cells * cellM);
  const mosaic = new Mosaic(pyramid, { origin, box: box as FetchArea['box'] }, cellM / PIXELS_PER_CELL, 4);
  await mosaic.fetchAll(() => undefined, false);
  if (mosaic.unfinished) return undefined;
  const grid = mosaic.grid();
  const detail =
    mosaic.onLattice(lattice) ??
    pyramid.resample(new Float32Array(grid.columns * grid.rows).fill(NaN), grid, lattice);
  settle(detail, 2);
  return detail;
}
