import { chmodSync } from 'node:fs';
import { build } from 'esbuild';
import { filesUnder } from './files.js';

const shared = { bundle: true, splitting: true, format: 'esm', legalComments: 'linked', logLevel: 'warning' };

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
    // Bundled CommonJS packages still call require() for Node's own modules.
    banner: {
      js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
    },
  });
  chmodSync('dist/cli.js', 0o755);
}

/** Nothing that the app opens holds MapLibre Tiles, and their decoder weighs 20 kB. */
const withoutMlt = {
  name: 'without-mlt',
  setup: (bundler) =>
    bundler.onLoad({ filter: /vector_tile_mlt\.ts$/ }, () => ({ contents: 'export let MLTVectorTile;' })),
};

/** From its source, so that the page and MapLibre's worker share the half of it that both published files hold. */
const MAPLIBRE = {
  entryPoints: {
    'maplibre-gl': 'app/_map/maplibre.ts',
    'maplibre-gl-worker': 'node_modules/maplibre-gl/src/source/worker.ts',
  },
  alias: { 'maplibre-gl': './node_modules/maplibre-gl/src/index.ts' },
  // As MapLibre compiles itself.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  plugins: [withoutMlt],
};

const workers = (...names) => ({ entryPoints: names.map((name) => `app/_workers/${name}.worker.ts`) });

/** Workers and MapLibre are plain modules beside the page, found by relative address. */
export async function bundleForBrowser(buildName) {
  const outdir = `public/generated/${buildName}`;
  // The first map's workers are bundled apart, or they would come in two dozen pieces shared with the others.
  for (const part of [workers('planner', 'kernel'), workers('tasks', 'basemap'), MAPLIBRE])
    await build({ ...shared, ...part, outdir, minify: true, target: 'es2022' });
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
