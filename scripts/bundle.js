import { chmodSync } from 'node:fs';
import { build } from 'esbuild';
import { filesUnder } from './files.js';

const shared = { bundle: true, splitting: true, format: 'esm', legalComments: 'linked', logLevel: 'warning' };

/** Bundled CommonJS packages still call require() for Node's own modules. */
export const NODE_REQUIRE =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";

/** The package has no run-time dependencies: everything it needs is bundled. */
export async function bundleForNode() {
  await build({
    ...shared,
    entryPoints: {
      index: 'lib/index.ts',
      cli: 'lib/cli/main.ts',
      'kernel-worker': 'lib/node/kernel-worker.ts',
    },
    outdir: 'dist',
    platform: 'node',
    target: 'node20',
    banner: { js: NODE_REQUIRE },
    // laz-perf asks where it lies, to find WebAssembly that it is handed anyway.
    define: { __dirname: '"."' },
  });
  chmodSync('dist/cli.js', 0o755);
}

const workers = (...names) => names.map((name) => `app/_workers/${name}.worker.ts`);

/**
 * Workers and MapLibre are plain modules beside the page, found by relative address. Each part is bundled apart, or
 * the first map's workers would come in two dozen pieces shared with the others.
 */
export const browserParts = (outdir) =>
  [
    workers('planner', 'kernel'),
    workers('tasks', 'basemap'),
    {
      'maplibre-gl': 'app/_map/maplibre.ts',
      'maplibre-gl-worker': 'maplibre-gl/dist/maplibre-gl-worker.mjs',
    },
  ].map((entryPoints) => ({ ...shared, entryPoints, outdir, target: 'es2022', charset: 'utf8' }));

export async function bundleForBrowser(buildName) {
  for (const part of browserParts(`public/generated/${buildName}`)) await build({ ...part, minify: true });
}

/** The service worker lists the finished site, so it is bundled last. It fetches the page by itself. */
export async function bundleServiceWorker(buildName) {
  const files = filesUnder('out')
    .map((path) => path.slice('out/'.length))
    .filter((path) => path === 'licences.txt' || !/^\.|\.(html|txt)$/.test(path));
  await build({
    entryPoints: ['app/_offline/service-worker.ts'],
    outfile: 'out/sw.js',
    bundle: true,
    minify: true,
    target: 'es2022',
    define: { BUILD: JSON.stringify(buildName), FILES: JSON.stringify(files) },
  });
}
