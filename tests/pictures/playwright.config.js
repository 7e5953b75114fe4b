import { defineConfig } from '@playwright/test';
import browserTests from '../../playwright.config.js';

export default defineConfig({
  ...browserTests,
  testDir: '.',
  timeout: 300_000,
  use: { ...browserTests.use, deviceScaleFactor: 1.5 },
  webServer: { ...browserTests.webServer, cwd: '../..' },
});
