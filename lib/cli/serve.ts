import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { refuse } from '../text/message';
import { readArguments, wholeNumber, type Command, type Flags } from './command';
import { note, print } from './print';

const HOST = '127.0.0.1';
const USUAL_PORT = 3000;
const SPARE_PORTS = 100;

/** Listens on the first free port from `port` to `lastPort`. */
async function listen(server: Server, port: number, lastPort: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EADDRINUSE' && code !== 'EACCES') throw error;
    if (port < lastPort) return listen(server, port + 1, lastPort);
    refuse('Port {port} is in use or not allowed. Choose another with --port.', { port: String(port) });
  }
}

const OPTIONS = {
  port: ['N', `0 takes any free port. Default: $PORT, or else the first free port from ${USUAL_PORT}.`],
} as const satisfies Flags;

export const serveCommand: Command = {
  usage: '[--port N]',
  summary: 'Serve the app to this computer only, and print its address.',
  example: ['understory serve --port 8080'],
  options: OPTIONS,
  async run(args) {
    const { values } = readArguments(args, OPTIONS, 0);
    const asked = values.port ?? process.env.PORT;
    const port = asked ? wholeNumber(asked, values.port ? '--port' : 'PORT', 0, 65535) : USUAL_PORT;
    // Beside dist/, into which this file is bundled.
    const site = join(fileURLToPath(import.meta.url), '../../out');
    if (!existsSync(join(site, 'index.html'))) refuse('The app is not built. Run "npm run build" first.');
    // `dev` looks files up as they are asked for, so a rebuild under a running server is served as it is.
    const server = createServer(sirv(site, { dev: true, etag: true }));
    await listen(server, port, asked ? port : port + SPARE_PORTS);
    print(`Understory is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
    note('Press Ctrl+C to stop.');
  },
};
