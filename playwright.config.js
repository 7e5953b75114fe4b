import { defineConfig } from '@playwright/test';
import { findChromium } from './scripts/chromium.js';

const port = Number(process.env.TEST_PORT ?? 4719);

/** No name resolves, so not even a worker can reach past loopback. */
export const onLoopback = {
  executablePath: findChromium(),
  args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--disable-quic', '--no-proxy-server'],
};

/** With no graphics card and pages that live for seconds, these spare about a fifth of the processor's time. */
const THRIFT = [
  '--disable-gpu-compositing',
  '--disable-gpu-rasterization',
  '--num-raster-threads=1',
  '--js-flags=--no-maglev --no-turbo-inlining --single-threaded-gc --min-semi-space-size=16',
];

export default defineConfig({
  testDir: 'tests/e2e',
  testMatch: '*.spec.ts',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 2,
  fullyParallel: true,
  reporter: 'list',
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1360, height: 850 },
    // Software WebGL pays for each pixel, and this quarters them.
    deviceScaleFactor: 0.5,
    locale: 'en-GB',
    serviceWorkers: 'block',
    actionTimeout: 20_000,
    launchOptions: { ...onLoopback, args: [...onLoopback.args, ...THRIFT] },
  },
  webServer: { command: `node dist/cli.js serve --port ${port}`, port },
});
