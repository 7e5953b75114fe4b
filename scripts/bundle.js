import { chmodSync, cpSync, readdirSync } from 'node:fs';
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

/** Workers and MapLibre are plain modules beside the page, found by relative address. */
export async function bundleForBrowser(buildName) {
  const outdir = `public/generated/${buildName}`;
  const workers = readdirSync('app/_workers').filter((name) => name.endsWith('.worker.ts'));
  await build({
    ...shared,
    entryPoints: workers.map((name) => `app/_workers/${name}`),
    outdir,
    minify: true,
    target: 'es2022',
  });
  // Some hosts do not know that .mjs is JavaScript.
  for (const name of ['maplibre-gl', 'maplibre-gl-worker'])
    cpSync(`node_modules/maplibre-gl/dist/${name}.mjs`, `${outdir}/${name}.js`);
}

/** The service worker lists the finished site, so it is bundled last. It fetches the page by itself. */
export async function bundleServiceWorker(buildName) {
  const files = filesUnder('out')
    .map((path) => path.slice('out/'.length))
    .filter((path) => !/^\.|\.(html|txt)$/.test(path));
  await build({
    entryPoints: ['app/_offline/service-worker.ts'],
    outfile: 'out/sw.js',
    bundle: true,
    minify: true,
    target: 'es2022',
    define: { BUILD: JSON.stringify(buildName), FILES: JSON.stringify(files) },
  });
}
