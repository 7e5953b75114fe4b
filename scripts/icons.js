// Draws the PNG icons from public/icon.svg. Run it after changing that file.
import { readFileSync } from 'node:fs';
import { chromium } from '@playwright/test';
import { findChromium } from './chromium.js';

const svg = readFileSync('public/icon.svg', 'utf8');
const green = /fill="(#\w+)"/.exec(svg)[1];
const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage();
for (const [name, side, style] of [
  ['192', 192, ''],
  ['512', 512, ''],
  // A launcher may cut away all but the middle 80 %.
  ['maskable', 512, `padding: 10%; background: ${green}`],
]) {
  await page.setViewportSize({ width: side, height: side });
  await page.setContent(`<body style="margin: 0; ${style}">${svg}</body>`);
  await page.screenshot({ path: `public/icon-${name}.png`, omitBackground: true });
}
await browser.close();
