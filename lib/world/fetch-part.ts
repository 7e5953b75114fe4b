import { longerSideM, widened } from '../geo/box';
import { latticeAround, type Lattice } from '../geo/lattice';
import type { GroundRaster } from '../geo/raster';
import { settle } from '../import/terrain/elevation';
import { waterAt } from '../import/terrain/water';
import { forestKindAt } from '../forest/kinds';
import type { Plan } from '../plan/plan';
import { STAND_PRESETS } from '../plan/presets/stands';
import type { FetchArea, Fetched } from '../plan/world';
import { WOODED_M } from '../radio/canopy';
import { refuse } from '../text/message';
import { round } from '../text/numbers';
import type { Arrival } from './arrival';
import { canopyTiles, FILE_ZOOM, TILE_PIXELS } from './canopy-tiles';
import { fillFrom, Mosaic, type Pyramid } from './mosaic';
import { FINEST_M, MAX_SIDE_CELLS } from './needs';
import type { Service } from './service';
import { hostOf } from './services';
import { describeTerrainTiles, findSurface } from './terrain-source';
import { terrariumTiles } from './terrarium';
import { gridUnder, middleOf } from './tile-grid';

/** The canopy or the terrain of one area, on its way. */
export interface PartFetch {
  mosaic: Mosaic;
  /** What has arrived so far, if anything. Where it knows nothing, what the plan had from that service stays. */
  take(plan: Plan): Promise<Omit<Arrival, 'area'> | undefined>;
}

/** These keep a radius of 5 km under 15 MB, and one of 30 km under 40 MB. */
const maxTiles = ({ box }: FetchArea) =>
  longerSideM(box) > 25_000 ? { canopy: 64, terrain: 64 } : { canopy: 36, terrain: 25 };
const MAX_FILES = 150;
/** Shared among the files of a server that ignores range requests. Their coarse overviews come first. */
const MAX_WHOLE_BYTES = 8e6;
/** However large the map's cells, a link's path is sampled in at least so many across the area. */
const MIN_SIDE_CELLS = 400;
/** Pixels are this much finer than the cells, so that the taller half of each cell can be found. */
const PIXELS_PER_CELL = 1.5;

export function unknownShare(valuesM: Float32Array): number {
  const unknown = valuesM.reduce((count, value) => (Number.isNaN(value) ? count + 1 : count), 0);
  return round(unknown / valuesM.length, 3);
}

function describe(address: string, area: FetchArea, mosaic: Mosaic, { valuesM }: GroundRaster): Fetched {
  return {
    host: hostOf(address),
    on: new Date().toISOString().slice(0, 10),
    area: mosaic.unfinished ? undefined : area,
    unknown: unknownShare(valuesM),
  };
}

/** The cells that lie wholly inside an area, less a rim. */
const latticeIn = ({ origin, box }: FetchArea, cellM: number, rimM = 0): Lattice =>
  latticeAround(widened(box, -cellM - rimM), origin, cellM);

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

export function fetchCanopy(pyramid: Pyramid, address: string, area: FetchArea): PartFetch {
  const sideM = longerSideM(area.box);
  const wantedM = Math.max(FINEST_M, sideM / MAX_SIDE_CELLS, Math.min(area.cellM, sideM / MIN_SIDE_CELLS));
  const mosaic = new Mosaic(pyramid, area, wantedM / PIXELS_PER_CELL, maxTiles(area).canopy);
  return {
    mosaic,
    async take({ canopyMap: before }) {
      const [zoom] = mosaic.zoomsHeld;
      const heights = zoom && mosaic.onLattice(latticeIn(area, Math.max(wantedM, mosaic.grid(zoom).pixelM)));
      if (!heights) return undefined;
      const kept = before?.fetched?.host === hostOf(address) ? before : undefined;
      if (kept && mosaic.unfinished) fillFrom(heights, kept.heights);
      settle(heights, 2);
      const fetched = describe(address, area, mosaic, heights);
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

export function fetchTerrain(service: Service, address: string, area: FetchArea): PartFetch {
  const sources: string[][] = [];
  const pyramid = terrariumTiles(service, address, (zoom, named) => (sources[zoom] ??= []).push(named));
  const mosaic = new Mosaic(pyramid, area, area.cellM, maxTiles(area).terrain);
  const finestM = longerSideM(area.box) / MAX_SIDE_CELLS;
  return {
    mosaic,
    async take({ terrain: before }) {
      const [zoom] = mosaic.zoomsHeld;
      if (zoom === undefined) return undefined;
      // A coarse zoom still gets enough cells to reach the area's edges.
      const cellM = Math.max(finestM, Math.min(mosaic.grid(zoom).pixelM, longerSideM(area.box) / 100));
      // It ends inside the canopy, which is to be taken off all of it.
      const rimM = Math.max(2 * FINEST_M, (2 * longerSideM(area.box)) / MIN_SIDE_CELLS);
      const elevation = mosaic.onLattice(latticeIn(area, cellM, rimM))!;
      if (before?.fetched?.host === hostOf(address) && mosaic.unfinished)
        fillFrom(elevation, before.elevation);
      const range = settle(elevation);
      if (!range) return undefined;
      const fetched = describe(address, area, mosaic, elevation);
      const surface = await findSurface(address, sources[zoom] ?? [], middleOf(area));
      const water = waterAt(middleOf(area), range[0]);
      return {
        terrain: { ...describeTerrainTiles(address), elevation, water, fetched: { ...fetched, surface } },
      };
    },
  };
}
