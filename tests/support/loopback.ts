import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';

/** By the fault that each stands for. */
export const STATUSES = { missing: 404, error: 500, unavailable: 503, busy: 429 };

/** A mock service on loopback that any page may read. */
export async function startService(listener: RequestListener) {
  const server = createServer((request, response) => {
    response.setHeader('Access-Control-Allow-Origin', '*');
    response.setHeader('Access-Control-Allow-Headers', '*');
    response.setHeader('Access-Control-Expose-Headers', '*');
    response.setHeader('Cache-Control', 'no-store');
    if (request.method === 'OPTIONS') response.writeHead(204).end();
    else listener(request, response);
  });
  // A client that is busy for some seconds must not find its connection closed.
  server.keepAliveTimeout = 0;
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    root: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    async close() {
      if (!server.listening) return;
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** The longitude and latitude of a place in Web Mercator, with the world one unit wide. */
export const longitudeAt = (x: number) => 360 * x - 180;
export const latitudeAt = (y: number) => (Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) * 180) / Math.PI;
