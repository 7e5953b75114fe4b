import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { filesUnder } from '../../scripts/files.js';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

export const builtName = () => /data-build="(\w+)"/.exec(readFileSync('out/index.html', 'utf8'))![1];

/** The files of the built site, as they would be had the build been called `name`. */
export function builtSite(name = builtName()) {
  const built = builtName();
  return new Map<string, Buffer>(
    filesUnder('out').map((path) => [
      path.slice('out/'.length).replace(built, name),
      Buffer.from(readFileSync(path, 'latin1').replaceAll(built, name), 'latin1'),
    ]),
  );
}

/** A plain host on loopback. Set `files` to publish another build. */
export async function startHost(folder: string, cacheControl = 'no-store', headers = {}) {
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url!, 'http://127.0.0.1');
    const path = pathname.slice(folder.length) || 'index.html';
    const body = pathname.startsWith(folder) && host.files.get(path);
    (body ? host.served : host.missed).push(path);
    if (!body) return void response.writeHead(404).end();
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, { 'Content-Type': type, 'Cache-Control': cacheControl, ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${folder}`,
    files: builtSite(),
    served: [] as string[],
    missed: [] as string[],
    stop: () => server.close().closeAllConnections(),
  };
  return host;
}
