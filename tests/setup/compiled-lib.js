// Vitest wraps every import in a getter, which slows the engine's loops severalfold, and loads each module anew for each
// worker. So a whole run takes lib/ as plain modules, compiled from the source when it starts.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';
import { NODE_REQUIRE } from '../../scripts/bundle.js';
import { filesUnder } from '../../scripts/files.js';

/** Every module lies at the top of the folder, as in dist/, so that the kernel's worker is found beside it. */
const nameOf = (path) =>
  path === 'lib/node/kernel-worker.ts' ? 'kernel-worker' : path.replace(/\.ts$/, '').replaceAll('/', '.');

/** Gives the folder. */
async function compile() {
  const sources = filesUnder('lib').filter((path) => /(?<!\.d)\.ts$/.test(path));
  // Vitest leaves what lies under node_modules to Node itself.
  mkdirSync('node_modules/.cache', { recursive: true });
  const folder = mkdtempSync(resolve('node_modules/.cache/lib-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  await build({
    entryPoints: Object.fromEntries(sources.map((path) => [nameOf(path), path])),
    outdir: folder,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    sourcemap: true,
    banner: { js: NODE_REQUIRE },
    define: { __dirname: '"."' },
  });
  writeFileSync(resolve(folder, 'package.json'), '{ "type": "module" }');
  return folder;
}

/** A Vite plugin. Watch mode keeps to the source, so that saving a file runs its tests again. */
export function compiledLib() {
  let compiled;
  let watching = false;
  return {
    name: 'compiled-lib',
    enforce: 'pre',
    configureVitest: ({ vitest }) => void (watching = vitest.config.watch),
    async resolveId(source, importer) {
      if (watching || !source.includes('lib/')) return undefined;
      const found = await this.resolve(source, importer, { skipSelf: true });
      const path = found && relative('.', found.id).replaceAll(sep, '/');
      if (!path?.startsWith('lib/') || !path.endsWith('.ts')) return found;
      return resolve(await (compiled ??= compile()), `${nameOf(path)}.js`);
    },
  };
}
