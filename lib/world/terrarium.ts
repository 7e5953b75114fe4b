import { resample } from '../import/raster/resample';
import type { Pyramid } from './mosaic';
import { isFault, type Service } from './service';
import { decodeTile, TILE_PIXELS } from './terrarium-tile';

/** The finest level of the public set. */
const MAX_ZOOM = 15;
/** A tile of 1,024 pixels that does not compress. */
const MAX_TILE_BYTES = 5e6;
/** The public set lists each tile's sources here, such as "srtm/S04W060.tif, gmted/…". A page may not get to see it. */
const SOURCES_HEADER = 'x-amz-meta-x-imagery-sources';

/** Terrarium PNG tiles at an address with {z}, {x} and {y}. `onSources` hears what a tile says that it was made from. */
export const terrariumTiles = (
  service: Service,
  address: string,
  onSources: (zoom: number, sources: string) => void,
): Pyramid => ({
  tilePixels: TILE_PIXELS,
  zooms: [0, MAX_ZOOM],
  async read(tile) {
    const url = address.replace(/\{([zxy])\}/g, (_, hole: 'z' | 'x' | 'y') => String(tile[hole]));
    const answer = service.cache.get(url) ?? (await service.get(url, MAX_TILE_BYTES));
    if (isFault(answer)) return answer;
    const heightsM = await decodeTile(answer.bytes);
    if (!heightsM) return 'corrupt';
    service.cache.set(url, answer);
    const sources = answer.headers.get(SOURCES_HEADER);
    if (sources) onSources(tile.z, sources);
    return heightsM;
  },
  resample,
});
