import { RADIANS, wrapLongitude, type Point, type Position } from '@/lib/geo/frame';
import { toMercator, worldWidthM } from '@/lib/geo/mercator';
import type { Placement } from '@/lib/import/raster/placement';
import { refuse } from '@/lib/text/message';
import type { Pyramid } from './kept';

const SIDE = 512;
/** Every so many pixels are projected exactly, and those between are interpolated. */
const MESH = 32;
/** The one tile of zoom 0 could not hold both halves of a picture across the antimeridian. */
const MIN_ZOOM = 1;
const MAX_ZOOM = 22;

const fromMercator = (x: number, y: number): Position => [
  wrapLongitude(360 * x - 180),
  Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) / RADIANS,
];

/** One tile, with each pixel taken from the nearest of the picture. */
function warp(source: Uint32Array, { columns, rows, toPixel }: Placement, z: number, x: number, y: number) {
  const tile = new ImageData(SIDE, SIDE);
  const target = new Uint32Array(tile.data.buffer);
  const nodesAt = (row: number): Point[] =>
    Array.from({ length: SIDE / MESH + 1 }, (_, i) =>
      toPixel(fromMercator((x + (i * MESH) / SIDE) / 2 ** z, (y + row / SIDE) / 2 ** z)),
    );
  for (let top = 0, above = nodesAt(0); top < SIDE; top += MESH) {
    const below = nodesAt(top + MESH);
    for (let down = 0; down < MESH; down++) {
      const share = (down + 0.5) / MESH;
      const line = above.map(([u, v], i) => [u + share * (below[i][0] - u), v + share * (below[i][1] - v)]);
      for (let across = 0; across < SIDE; across++) {
        const left = line[Math.floor(across / MESH)];
        const right = line[Math.floor(across / MESH) + 1];
        const part = ((across % MESH) + 0.5) / MESH;
        const column = Math.floor(left[0] + part * (right[0] - left[0]));
        const row = Math.floor(left[1] + part * (right[1] - left[1]));
        if (column >= 0 && row >= 0 && column < columns && row < rows)
          target[(top + down) * SIDE + across] = source[row * columns + column];
      }
    }
    above = below;
  }
  return target.some((pixel) => pixel >>> 24) ? tile : undefined;
}

/** Cuts RGBA pixels into tiles, from the first zoom that is as fine as the picture up to the whole world. */
export async function cutIntoTiles(
  colours: Uint8ClampedArray,
  placement: Placement,
  onProgress: (fraction: number) => void,
): Promise<Pyramid> {
  const { bbox: box, centre, pixelM } = placement;
  const source = new Uint32Array(colours.buffer);
  const [west, north] = toMercator([box[0], box[3]]);
  const [east, south] = toMercator([box[2], box[1]]);
  // By a pixel's area, so that long thin pixels do not multiply the tiles.
  const fine = Math.ceil(Math.log2(worldWidthM(centre[1]) / SIDE / Math.sqrt(pixelM[0] * pixelM[1])) - 0.1);
  const maxzoom = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, fine));
  const span = (from: number, to: number) =>
    Math.floor(to * 2 ** maxzoom) - Math.floor(from * 2 ** maxzoom) + 1;
  const index: Pyramid['index'] = new Map();
  const parts: Blob[] = [];
  let [bytes, done] = [0, 0];

  async function cut(z: number, x: number, y: number): Promise<OffscreenCanvas | undefined> {
    const count = 2 ** z;
    if (x > east * count || x + 1 <= west * count || y > south * count || y + 1 <= north * count) return;
    const canvas = new OffscreenCanvas(SIDE, SIDE);
    const context = canvas.getContext('2d', { willReadFrequently: true })!;
    if (z === maxzoom) {
      const tile = warp(source, placement, z, x, y);
      onProgress(++done / (span(west, east) * span(north, south)));
      if (!tile) return;
      context.putImageData(tile, 0, 0);
    } else {
      const before = parts.length;
      for (const i of [0, 1])
        for (const j of [0, 1]) {
          const child = await cut(z + 1, 2 * x + i, 2 * y + j);
          if (child) context.drawImage(child, (i * SIDE) / 2, (j * SIDE) / 2, SIDE / 2, SIDE / 2);
        }
      if (parts.length === before) return;
    }
    // A browser that cannot write WebP writes PNG.
    const part = await canvas.convertToBlob({ type: 'image/webp', quality: 0.9 });
    index.set(`${z}/${(x + count) % count}/${y}`, [bytes, (bytes += part.size)]);
    parts.push(part);
    return canvas;
  }

  const count = 2 ** MIN_ZOOM;
  for (let x = Math.floor(west * count); x < east * count; x++)
    for (let y = 0; y < count; y++) await cut(MIN_ZOOM, x, y);
  if (!parts.length) refuse('Every pixel of it is transparent or has no data. Export it again.');
  return { kind: 'pyramid', blob: new Blob(parts), index, tileSize: SIDE, minzoom: MIN_ZOOM, maxzoom, box };
}
