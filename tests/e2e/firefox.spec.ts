// Playwright drives only its own build of Firefox, so Puppeteer drives the system's.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { deflateSync } from 'node:zlib';
import { test as base } from '@playwright/test';
import { PNG } from 'pngjs';
import puppeteer from 'puppeteer-core';
import { findProgram } from '../../scripts/programs.js';
import { STRICT } from '../../scripts/strict.js';
import { startService } from '../support/loopback';
import { expect, project, strength } from './fixtures';

const [FIREFOX, XVFB] = [findProgram('firefox-esr', 'firefox'), findProgram('Xvfb')];

const test = base.extend({
  /** Firefox has WebGL only in a window. All that is not for loopback goes to a proxy that refuses it. */
  tab: async ({}, use) => {
    const screen = spawn(XVFB, ['-displayfd', '1', '-screen', '0', '1200x900x24', '-nolisten', 'tcp']);
    const proxy = await startService((_, response) => response.writeHead(403).end());
    const port = Number(new URL(proxy.root).port);
    let browser;
    try {
      browser = await puppeteer.launch({
        browser: 'firefox',
        executablePath: FIREFOX,
        headless: false,
        timeout: 90_000,
        defaultViewport: { width: 1100, height: 700 },
        env: { ...process.env, DISPLAY: `:${parseInt(String(await once(screen.stdout, 'data')))}` },
        extraPrefsFirefox: {
          'intl.accept_languages': 'en-GB',
          'webgl.force-enabled': true,
          'network.dns.disabled': true,
          'network.proxy.type': 1,
          'network.proxy.failover_direct': false,
          'network.proxy.allow_bypass': false,
          'network.proxy.http': '127.0.0.1',
          'network.proxy.http_port': port,
          'network.proxy.ssl': '127.0.0.1',
          'network.proxy.ssl_port': port,
        },
      });
      const tab = await browser.newPage();
      tab.setDefaultTimeout(60_000);
      await use(tab);
    } finally {
      await browser?.close();
      await proxy.close();
      screen.kill();
    }
  },
});

test.skip(!STRICT && !(FIREFOX && XVFB), 'Install firefox-esr and xvfb to run this.');

test('Firefox draws a map, imports trees, and has them after a reload', async ({ tab, baseURL }) => {
  const errors = [];
  tab.on('pageerror', (error) => errors.push(error.message));
  const click = (within, text) => tab.locator(`${within} button:enabled::-p-text(${text})`).click();
  const shows = (id, text) => tab.waitForSelector(`[data-testid=${id}]::-p-text(${text})`);
  const plan = project([10, 50], { model: { id: 'free-space' }, ground: 'none' });
  await tab.goto(`${baseURL}#plan=${deflateSync(JSON.stringify(plan)).toString('base64url')}`);
  await tab.waitForSelector('[data-settled=true]');
  await expect(async () => {
    const { x, y } = await (await tab.$('[data-handle]')).boundingBox();
    const { data, width } = PNG.sync.read(Buffer.from(await tab.screenshot()));
    const westOfMast = (px) => strength(data.subarray(4 * (Math.round(y) * width + Math.round(x) - px)));
    expect(westOfMast(20)).toBeGreaterThan(westOfMast(200) + 10);
  }).toPass({ timeout: 60_000 });

  await tab.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File(['lat;lon;BHD\n50,0001;10,0001;30\n50,0002;10,0002;40\n'], 'trees.csv'));
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await click('dialog', 'Import');
  await shows('tree-count', '2 trees');
  await shows('save-status', 'Saved');
  await tab.reload();
  await click('nav', 'Forest');
  await shows('tree-count', '2 trees');
  expect(errors).toEqual([]);
});
