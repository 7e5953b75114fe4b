// Serves the app from its source. Next swaps edited components into the page. esbuild keeps the workers up to date,
// and the page reloads when they change.
import { once } from 'node:events';
import { watch } from 'node:fs';
import { createServer } from 'node:http';
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { context } from 'esbuild';
import next from 'next';
import { browserParts } from './bundle.js';
import { writeWasm } from './wasm.js';

const HOST = '127.0.0.1';
const BUILD = 'dev';
/** An editor's save, or two bundles that share a file, come as several events. */
const SETTLE_MS = 100;

function debounce(action) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, SETTLE_MS);
  };
}

/** The open event streams of pages: see app/_browser/dev.ts. */
const pages = new Set();
const reloadPages = debounce(() => pages.forEach((page) => page.write('data: reload\n\n')));

/** Keeps one of the browser's bundles in memory. Gives a function that finds a file in it, once it is up to date. */
async function watchBundle(options) {
  let files = [];
  let finish;
  let building;
  const hashes = () => files.map(({ hash }) => hash).join();
  const keep = {
    name: 'keep',
    setup({ onStart, onEnd }) {
      onStart(() => void (building = new Promise((resolve) => (finish = resolve))));
      onEnd(({ errors, outputFiles }) => {
        const before = hashes();
        // After an error, which esbuild prints, the last good bundle stays.
        if (!errors.length) files = outputFiles;
        if (hashes() !== before) reloadPages();
        finish();
      });
    },
  };
  await (await context({ ...options, write: false, sourcemap: 'linked', plugins: [keep] })).watch();
  return async (name) => {
    await building;
    return files.find(({ path }) => basename(path) === name);
  };
}

async function serveGenerated(name, response) {
  const file = (await Promise.all(bundles.map((find) => find(name)))).find(Boolean);
  const type = name.endsWith('.js') ? 'text/javascript' : 'text/plain';
  response
    .writeHead(file ? 200 : 404, { 'Content-Type': type, 'Cache-Control': 'no-store' })
    .end(file?.contents);
}

function streamEvents(response) {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders();
  pages.add(response);
  response.on('close', () => pages.delete(response));
}

// Not the port of `npm start`, where the browser would answer from its offline copy of the last build.
const { values } = parseArgs({ options: { port: { type: 'string', default: '3001' } } });
const server = createServer();
// The port opens first, so that a taken one is reported at once. Requests wait here until the app can answer them.
const waiting = [];
let serve = (request, response) => void waiting.push([request, response]);
server.on('request', (request, response) => serve(request, response));
try {
  await once(server.listen(Number(values.port), HOST), 'listening');
} catch (error) {
  console.error(
    `Port ${values.port} cannot be used (${error.code}). Choose another: npm run dev -- --port 3002`,
  );
  process.exit(1);
}
const { port } = server.address();

await writeWasm();
let compiling = Promise.resolve();
// The compiler prints its own errors.
watch(
  'assembly',
  { recursive: true },
  debounce(() => (compiling = compiling.then(writeWasm).catch(() => undefined))),
);
const bundles = await Promise.all(browserParts(BUILD).map(watchBundle));

Object.assign(process.env, { NEXT_PUBLIC_BUILD: BUILD, NEXT_TELEMETRY_DISABLED: '1' });
const app = next({ dev: true, webpack: true, hostname: HOST, port, httpServer: server });
await app.prepare();
const servePage = app.getRequestHandler();

serve = (request, response) => {
  const [path] = request.url.split('?');
  if (path === '/dev-events') streamEvents(response);
  else if (path.startsWith(`/generated/${BUILD}/`)) void serveGenerated(basename(path), response);
  else void servePage(request, response);
};
for (const [request, response] of waiting.splice(0)) serve(request, response);
console.log(`Understory is at http://${HOST}:${port}/, and follows your edits. Press Ctrl+C to stop.`);
