import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { compiledLib } from './tests/setup/compiled-lib.js';

export default defineConfig({
  plugins: [compiledLib()],
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    setupFiles: ['tests/setup/seed.ts'],
    // Vitest would leave one core idle.
    maxWorkers: '100%',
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
        test: { name: 'lib', include: ['tests/**/*.test.ts'], exclude: ['tests/app/**'], isolate: false },
      },
      // The app's stores last as long as their modules, so each test loads them anew.
      { extends: true, test: { name: 'app', include: ['tests/app/**/*.test.ts'] } },
    ],
  },
});
