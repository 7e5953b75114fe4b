import { traceExtent, type Extent } from '../geo/box';
import { Frame, type Position } from '../geo/frame';
import { toMercator, worldWidthM } from '../geo/mercator';
import { boundingBox } from '../geo/polygon';

/** In Web Mercator, counted from the north-west. */
export interface Tile {
  z: number;
  x: number;
  y: number;
}

export const keyOf = ({ z, x, y }: Tile): string => `${z}/${x}/${y}`;

export const tileAddress = (address: string, tile: Tile): string =>
  address.replace(/\{([zxy])\}/g, (_, hole: keyof Tile) => String(tile[hole]));

export function tileAt(position: Position, z: number): Tile {
  const count = 2 ** z;
  const [x, y] = toMercator(position).map((share) => Math.floor(share * count));
  return { z, x: (x + count) % count, y: Math.max(0, Math.min(count - 1, y)) };
}

export const parentOf = ({ z, x, y }: Tile): Tile => ({ z: z - 1, x: x >> 1, y: y >> 1 });

/** Bing's name for a tile: a digit for each zoom, the x bit plus twice the y bit. */
export const quadkey = ({ z, x, y }: Tile): string =>
  Array.from({ length: z }, (_, i) => ((x >> (z - 1 - i)) & 1) + 2 * ((y >> (z - 1 - i)) & 1)).join('');

export const middleOf = ({ origin, box }: Extent): Position =>
  new Frame(origin).toPosition((box[0] + box[2]) / 2, (box[1] + box[3]) / 2);

/** The pixels of one zoom that lie under an area, with a rim for interpolation, and the tiles that hold them. */
export function gridUnder(area: Extent, z: number, tilePixels: number) {
  const [longitude, latitude] = middleOf(area);
  const [count, worldPixels] = [2 ** z, 2 ** z * tilePixels];
  const [west, north, east, south] = boundingBox(
    traceExtent(area).map((position) => toMercator(position, longitude)),
  ).map((share) => share * worldPixels);
  const [left, top] = [Math.floor(west) - 2, Math.max(0, Math.floor(north) - 2)];
  const [right, bottom] = [Math.ceil(east) + 2, Math.min(worldPixels, Math.ceil(south) + 2)];
  const [firstX, firstY] = [left, top].map((pixel) => Math.floor(pixel / tilePixels));
  const [across, down] = [Math.ceil(right / tilePixels) - firstX, Math.ceil(bottom / tilePixels) - firstY];
  return {
    columns: right - left,
    rows: bottom - top,
    pixelM: worldWidthM(latitude) / worldPixels,
    tileCount: across * down,
    /** Each with the place of its corner among the grid's pixels. */
    tiles: () =>
      Array.from({ length: across * down }, (_, i) => {
        const [x, y] = [firstX + (i % across), firstY + Math.floor(i / across)];
        return { z, x: (x + count) % count, y, column: x * tilePixels - left, row: y * tilePixels - top };
      }),
    toPixel(position: Position): [number, number] {
      const [u, v] = toMercator(position, longitude);
      return [u * worldPixels - left, v * worldPixels - top];
    },
  };
}

export type TileGrid = ReturnType<typeof gridUnder>;
