import { PNG } from 'pngjs';
import { latitudeAt, longitudeAt, startService } from './loopback';

export interface Tile {
  z: number;
  x: number;
  y: number;
}
/** `slow` never answers, `error` is a 500, `busy` a 429, and `picture` is a valid PNG of something else. */
export type TileFault = 'missing' | 'slow' | 'corrupt' | 'error' | 'busy' | 'picture';
type Faults = TileFault | ((tile: Tile, index: number) => TileFault | undefined);
type ElevationAt = (longitude: number, latitude: number) => number;

/** A Terrarium tile of synthetic ground. NaN becomes transparent. */
export function terrariumPng({ z, x, y }: Tile, elevationAt: ElevationAt, side = 256) {
  const png = new PNG({ width: side, height: side });
  const longitudes = Array.from({ length: side }, (_, column) =>
    longitudeAt((x + (column + 0.5) / side) / 2 ** z),
  );
  const words = new DataView(png.data.buffer, png.data.byteOffset);
  for (let row = 0; row < side; row++) {
    const latitude = latitudeAt((y + (row + 0.5) / side) / 2 ** z);
    for (let column = 0; column < side; column++) {
      const heightM = elevationAt(longitudes[column], latitude);
      const code = Number.isNaN(heightM) ? 0 : Math.round((heightM + 32768) * 256) * 256 + 255;
      words.setUint32(4 * (row * side + column), code);
    }
  }
  return PNG.sync.write(png, { filterType: 1, deflateLevel: 1 });
}

const STATUSES = { missing: 404, error: 500, busy: 429 };

/** Serves tiles on loopback. `faults` is one fault for all, or picks by tile and by the order of requests. */
export async function startTileServer(elevationAt: ElevationAt, faults?: Faults, headers = {}) {
  const requests: Tile[] = [];
  const sent = { bytes: 0 };
  const { root, close } = await startService((request, response) => {
    const [z, x, y] =
      /\/(\d+)\/(\d+)\/(\d+)\.png(\?|$)/
        .exec(request.url ?? '')
        ?.slice(1)
        .map(Number) ?? [];
    if (!(x < 2 ** z && y < 2 ** z)) return void response.writeHead(404).end();
    const tile = { z, x, y };
    const index = requests.push(tile) - 1;
    const fault = typeof faults === 'function' ? faults(tile, index) : faults;
    if (fault === 'slow') return;
    if (fault && fault in STATUSES) return void response.writeHead(STATUSES[fault]).end();
    const png = terrariumPng(tile, fault === 'picture' ? () => 28_000 : elevationAt);
    sent.bytes += png.length;
    response
      .writeHead(200, { 'Content-Type': 'image/png', ...headers })
      .end(fault === 'corrupt' ? png.subarray(0, png.length >> 1) : png);
  });
  return { url: `${root}/{z}/{x}/{y}.png`, requests, sent, close };
}
