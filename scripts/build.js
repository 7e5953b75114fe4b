// Builds the library and command line into dist/, and the site into out/.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { bundleForBrowser, bundleForNode, bundleServiceWorker } from './bundle.js';
import { filesUnder } from './files.js';
import { writeLicences } from './licences.js';
import { run } from './run.js';
import { GENERATED_CODE, writeWasm } from './wasm.js';

const STAMP = '.build-stamp';
const sources = [
  ...['app', 'assembly', 'lib', 'public', 'scripts'].flatMap(filesUnder),
  'package.json',
  'next.config.js',
].filter((path) => !path.startsWith('public/generated') && !GENERATED_CODE.includes(path));
const hash = sources
  .reduce((sum, path) => sum.update(path).update(readFileSync(path)), createHash('sha256'))
  .digest('hex');
const fresh =
  [STAMP, ...GENERATED_CODE, 'dist/cli.js', 'out/index.html'].every(existsSync) &&
  readFileSync(STAMP, 'utf8') === hash;

if (!fresh || !process.argv.includes('--if-stale')) {
  for (const path of [STAMP, 'dist', 'out', 'public/generated'])
    rmSync(path, { recursive: true, force: true });
  await writeWasm();
  await bundleForNode();
  // The same sources with other dependencies are another build.
  const lock = existsSync('package-lock.json') ? readFileSync('package-lock.json') : '';
  const build = createHash('sha256').update(hash).update(lock).digest('hex').slice(0, 12);
  await bundleForBrowser(build);
  run('npx', 'tsc', '-p', 'tsconfig.types.json');
  // Node's module resolution wants endings on relative imports in declaration files.
  for (const path of filesUnder('dist/types')) {
    const withExtension = (_, lead, quote, target) => {
      const folder = existsSync(join(dirname(path), target, 'index.d.ts'));
      return `${lead}${quote}${target}${folder ? '/index' : ''}.js${quote}`;
    };
    writeFileSync(
      path,
      readFileSync(path, 'utf8').replace(/(from |import\()(['"])(\.[^'"]*)\2/g, withExtension),
    );
  }
  process.env.NEXT_PUBLIC_BUILD = build;
  run('npx', 'next', 'build', '--webpack');
  await writeLicences('dist/licences.txt', 'out/licences.txt');
  await bundleServiceWorker(build);
  writeFileSync(STAMP, hash);
}
