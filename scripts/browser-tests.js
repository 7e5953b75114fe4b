import { findChromium } from './chromium.js';
import { run } from './run.js';

if (findChromium()) run('npx', 'playwright', 'test');
else {
  console.warn('Browser tests did not run: install Chromium, or set CHROMIUM to its path.');
  if (process.env.CI) process.exit(1);
}
