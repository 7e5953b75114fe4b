import { resample } from '../../import/raster/resample';
import type { Pyramid } from '../mosaic';
import { isFault, type Service } from '../service';
import { keyOf, tileAddress, type Tile } from '../tile-grid';
import { decodeTile } from './decode';
import { originOf } from '../../analysis/terrain-origins';
import type { TerrainSource } from './source';
import { fillLonePixels, removeSpikes } from './spikes';

/** A tile of 1,024 pixels that does not compress. */
const MAX_TILE_BYTES = 5e6;

export interface TerrainTiles extends Pyramid {
  /** What a tile that has arrived says that its land was made from. */
  originsOf(tile: Tile): string[];
  /** How many spikes were found when pixels were last laid on a lattice, by the width of those pixels. */
  spikes: Map<number, number>;
}

function landOrigins(named: string[], heightsM: Float32Array): string[] {
  const main = named.filter((name) => !originOf(name).filler);
  if (main.length || !heightsM.some((heightM) => heightM > 0)) return main;
  return named.slice(0, 1);
}

/** A source's tiles, at an address with {z}, {x} and {y}. */
export function terrainTiles(
  service: Service,
  address: string,
  source: TerrainSource,
  maxZoom: number,
): TerrainTiles {
  const { tilePixels } = source;
  const origins = new Map<string, string[]>();
  const spikes = new Map<number, number>();
  return {
    tilePixels,
    zooms: [0, maxZoom],
    ground: { wholeZoom: source.patchy?.wholeZoom },
    spikes,
    originsOf: (tile) => origins.get(keyOf(tile)) ?? [],
    async read(tile) {
      const url = tileAddress(address, tile);
      const answer = service.cache.get(url) ?? (await service.get(url, MAX_TILE_BYTES));
      if (isFault(answer)) return answer;
      const heightsM = await decodeTile(answer.bytes, tilePixels);
      if (!heightsM) return 'corrupt';
      service.cache.set(url, answer);
      if (heightsM.every(Number.isNaN)) return 'blank';
      fillLonePixels(heightsM, tilePixels);
      origins.set(keyOf(tile), landOrigins(source.originsOf?.(answer.headers) ?? [], heightsM));
      return heightsM;
    },
    resample(valuesM, grid, lattice) {
      spikes.set(grid.pixelM, removeSpikes(valuesM, grid));
      return resample(valuesM, grid, lattice);
    },
  };
}
