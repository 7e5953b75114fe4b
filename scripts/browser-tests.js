import { findChromium } from './chromium.js';
import { run } from './run.js';
import { STRICT } from './strict.js';

if (findChromium()) run('npx', 'playwright', 'test', ...process.argv.slice(2));
else {
  console.warn('Browser tests did not run: install Chromium, or set CHROMIUM to its path.');
  if (STRICT) process.exit(1);
}
