import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { PNG } from 'pngjs';

export interface Tile {
  z: number;
  x: number;
  y: number;
}
/** `slow` never answers, `error` is a 500, and `picture` is a valid PNG of something else. */
export type TileFault = 'missing' | 'slow' | 'corrupt' | 'error' | 'picture';
type Faults = TileFault | ((tile: Tile, index: number) => TileFault | undefined);
type ElevationAt = (longitude: number, latitude: number) => number;

/** A Terrarium tile of synthetic ground. NaN becomes transparent. */
export function terrariumPng({ z, x, y }: Tile, elevationAt: ElevationAt, side = 256) {
  const png = new PNG({ width: side, height: side });
  for (let row = 0; row < side; row++) {
    const latitude =
      (Math.atan(Math.sinh(Math.PI * (1 - (2 * (y + (row + 0.5) / side)) / 2 ** z))) * 180) / Math.PI;
    for (let column = 0; column < side; column++) {
      const heightM = elevationAt((360 * (x + (column + 0.5) / side)) / 2 ** z - 180, latitude);
      const code = Number.isNaN(heightM) ? 0 : Math.round((heightM + 32768) * 256) * 256 + 255;
      png.data.writeUInt32BE(code, 4 * (row * side + column));
    }
  }
  return PNG.sync.write(png, { filterType: 1, deflateLevel: 1 });
}

/** Serves tiles on loopback. `faults` is one fault for all, or picks by tile and by the order of requests. */
export async function startTileServer(elevationAt: ElevationAt, faults?: Faults) {
  const requests: Tile[] = [];
  const server = createServer((request, response) => {
    const send = (status: number, body?: Uint8Array) =>
      void response
        .writeHead(status, {
          'Access-Control-Allow-Origin': '*',
          'Content-Type': 'image/png',
          'Cache-Control': 'no-store',
        })
        .end(body);
    const [z, x, y] =
      /^\/(\d+)\/(\d+)\/(\d+)\.png$/
        .exec(request.url ?? '')
        ?.slice(1)
        .map(Number) ?? [];
    if (!(x < 2 ** z && y < 2 ** z)) return send(404);
    const tile = { z, x, y };
    const index = requests.push(tile) - 1;
    const fault = typeof faults === 'function' ? faults(tile, index) : faults;
    if (fault === 'slow') return;
    if (fault === 'missing' || fault === 'error') return send(fault === 'missing' ? 404 : 500);
    const png = terrariumPng(tile, fault === 'picture' ? () => 28_000 : elevationAt);
    send(200, fault === 'corrupt' ? png.subarray(0, png.length >> 1) : png);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    /** With {z}, {x} and {y}. */
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/{z}/{x}/{y}.png`,
    requests,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
