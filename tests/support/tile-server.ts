import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import createEncoder from '@jsquash/webp/codec/enc/webp_enc.js';
import { defaultOptions } from '@jsquash/webp/meta.js';
import { PNG } from 'pngjs';
import { latitudeAt, longitudeAt, startService, STATUSES } from './loopback';

export interface Tile {
  z: number;
  x: number;
  y: number;
}
/**
 * `slow` never answers and `dripping` sends a byte at a time. `error` is a 500, `unavailable` a 503 and `busy` a 429.
 * `picture` is a valid picture of something else, and `black` is all black.
 */
export type TileFault =
  'missing' | 'slow' | 'dripping' | 'corrupt' | 'error' | 'unavailable' | 'busy' | 'picture' | 'black';
type Faults = TileFault | ((tile: Tile, index: number) => TileFault | undefined);
type ElevationAt = (longitude: number, latitude: number, tile: Tile) => number;

/** What a black pixel decodes to. */
export const BLACK = -32768;

/** Synthetic ground in the Terrarium encoding. NaN becomes transparent. */
function paint(tile: Tile, elevationAt: ElevationAt, side: number) {
  const { z, x, y } = tile;
  const data = Buffer.alloc(4 * side ** 2);
  const longitudes = Array.from({ length: side }, (_, column) =>
    longitudeAt((x + (column + 0.5) / side) / 2 ** z),
  );
  const words = new DataView(data.buffer, data.byteOffset);
  for (let row = 0; row < side; row++) {
    const latitude = latitudeAt((y + (row + 0.5) / side) / 2 ** z);
    for (let column = 0; column < side; column++) {
      const heightM = elevationAt(longitudes[column], latitude, tile);
      const code = Number.isNaN(heightM) ? 0 : Math.round((heightM + 32768) * 256) * 256 + 255;
      words.setUint32(4 * (row * side + column), code);
    }
  }
  return { data, width: side, height: side };
}

export const terrariumPng = (tile: Tile, elevationAt: ElevationAt, side = 256) =>
  PNG.sync.write(paint(tile, elevationAt, side), { filterType: 1, deflateLevel: 1 });

let encoder;

/** As Mapterhorn's: lossless, and of 512 pixels. */
export async function terrariumWebp(tile: Tile, elevationAt: ElevationAt, options = {}) {
  const path = createRequire(import.meta.url).resolve('@jsquash/webp/codec/enc/webp_enc.wasm');
  const { encode } = await (encoder ??= createEncoder({ wasmBinary: readFileSync(path) }));
  const settings = { ...defaultOptions, lossless: 1, exact: 1, method: 0, quality: 0, ...options };
  return Buffer.from(encode(paint(tile, elevationAt, 512).data, 512, 512, settings));
}

/** Ground with one pixel at another height, at every zoom. */
export const withSpike =
  (elevationAt: ElevationAt, [x, y]: number[], heightM: number): ElevationAt =>
  (longitude, latitude, tile) => {
    const half = 180 / 256 / 2 ** tile.z;
    const hit = Math.abs(longitude - x) < half && Math.abs(latitude - y) < half;
    return hit ? heightM : elevationAt(longitude, latitude, tile);
  };

/** As in the public set, the sea has a bed only up to zoom 10, and is exactly 0 m in finer tiles. */
export const withFlatSea =
  (elevationAt: ElevationAt): ElevationAt =>
  (longitude, latitude, tile) =>
    Math.max(tile.z > 10 ? 0 : -Infinity, elevationAt(longitude, latitude, tile));

const PAINTED = { picture: () => 28_000, black: () => BLACK };

/**
 * Serves tiles on loopback, as PNG or WebP by the ending that is asked for. `faults` is one fault for all, or picks by
 * tile and by the order of requests. `sources` is what a tile says that it was made from.
 */
export async function startTileServer(
  elevationAt: ElevationAt,
  faults?: Faults,
  sources?: string | ((tile: Tile) => string),
) {
  const requests: Tile[] = [];
  const sent = { bytes: 0 };
  const { root, close } = await startService(async (request, response) => {
    const [, ...parts] = /\/(\d+)\/(\d+)\/(\d+)\.(png|webp)(\?|$)/.exec(request.url ?? '') ?? [];
    const [z, x, y] = parts.map(Number);
    if (!(x < 2 ** z && y < 2 ** z)) return void response.writeHead(404).end();
    const tile = { z, x, y };
    const index = requests.push(tile) - 1;
    const fault = typeof faults === 'function' ? faults(tile, index) : faults;
    if (fault === 'slow') return;
    if (fault && fault in STATUSES) return void response.writeHead(STATUSES[fault]).end();
    if (fault === 'dripping') {
      const drip = setInterval(() => response.write('x'), 10);
      return void response.on('close', () => clearInterval(drip));
    }
    const body = await (parts[3] === 'png' ? terrariumPng : terrariumWebp)(
      tile,
      PAINTED[fault] ?? elevationAt,
    );
    sent.bytes += body.length;
    if (sources)
      response.setHeader(
        'x-amz-meta-x-imagery-sources',
        typeof sources === 'string' ? sources : sources(tile),
      );
    response.end(fault === 'corrupt' ? body.subarray(0, body.length >> 1) : body);
  });
  return {
    url: `${root}/{z}/{x}/{y}.png`,
    /** It passes for a copy of the public set. */
    publicUrl: `${root}/elevation-tiles-prod/{z}/{x}/{y}.png`,
    root,
    requests,
    sent,
    close,
  };
}

/** Mapterhorn has tiles beyond zoom 12 only where `isBare` holds at their middle. */
export async function startMapterhorn(
  elevationAt: ElevationAt,
  isBare: (longitude: number, latitude: number) => boolean,
  faults?: (tile: Tile) => TileFault | undefined,
) {
  const server = await startTileServer(elevationAt, (tile) => {
    const [x, y] = [tile.x, tile.y].map((index) => (index + 0.5) / 2 ** tile.z);
    return faults?.(tile) ?? (tile.z > 12 && !isBare(longitudeAt(x), latitudeAt(y)) ? 'missing' : undefined);
  });
  return { ...server, url: `${server.root}/mapterhorn/{z}/{x}/{y}.webp` };
}
