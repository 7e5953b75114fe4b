import { chmodSync, cpSync, readdirSync } from 'node:fs';
import { build } from 'esbuild';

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
export async function bundleForBrowser() {
  const workers = readdirSync('app/_workers').filter((name) => name.endsWith('.worker.ts'));
  await build({
    ...shared,
    entryPoints: workers.map((name) => `app/_workers/${name}`),
    outdir: 'public/generated',
    minify: true,
    target: 'es2022',
  });
  for (const name of readdirSync('node_modules/maplibre-gl/dist')) {
    if (/^maplibre-gl(-worker)?\.mjs$/.test(name))
      cpSync(`node_modules/maplibre-gl/dist/${name}`, `public/generated/${name}`);
  }
}
