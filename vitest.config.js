import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';
import { filesUnder } from './scripts/files.js';
import { compiledLib } from './tests/setup/compiled-lib.js';

/** Vitest would load every file only to find that it has no long test. */
const withoutLongTests = process.argv.includes('--tags-filter=long')
  ? filesUnder('tests').filter(
      (path) =>
        path.endsWith('.test.ts') && !/['"`]long['"`]|@module-tag long/.test(readFileSync(path, 'utf8')),
    )
  : [];

/** Started last, these would leave the other cores idle. */
const SLOWEST = /siting\/claims|scenarios\/outputs|recorded\/numbers/;

class SlowestFirst extends BaseSequencer {
  async sort(files) {
    const sorted = await super.sort(files);
    return sorted.toSorted((a, b) => SLOWEST.test(b.moduleId) - SLOWEST.test(a.moduleId));
  }
}

export default defineConfig({
  plugins: [compiledLib()],
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    setupFiles: ['tests/setup/seed.ts'],
    // Vitest would leave one core idle.
    maxWorkers: '100%',
    sequence: { sequencer: SlowestFirst },
    tags: [
      {
        name: 'long',
        description: 'Journeys and exhaustive sweeps, which `npm test` leaves to `npm run test:long`.',
      },
    ],
    restoreMocks: true,
    unstubGlobals: true,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // These files share loaded modules, which spares loading the engine afresh for each.
      {
        extends: true,
        test: {
          name: 'lib',
          include: ['tests/**/*.test.ts'],
          exclude: ['tests/app/**', ...withoutLongTests],
          isolate: false,
        },
      },
      // The app's stores last as long as their modules, so each test loads them anew.
      {
        extends: true,
        test: { name: 'app', include: ['tests/app/**/*.test.ts'], exclude: withoutLongTests },
      },
    ],
  },
});
