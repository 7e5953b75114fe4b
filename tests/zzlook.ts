import { chromium } from '@playwright/test';
import { spawn } from 'node:child_process';
import { serializeProject } from '@/lib/plan/file/serialize';
import { circleAround } from '@/lib/geo/frame';
import { applyRadioPreset } from '@/lib/plan/presets/radios';
import { App, keepOnLoopback } from './e2e/fixtures';
import { canopyPlan, hills, patchyForest, withCanopyMap } from './support/landscapes';
import { at, SITE } from './support/plans';
import { onTerrain } from './support/terrain';
const h = hills(4, 5000, 0.02),
  river = (x) => -2000 + 450 * Math.sin(x / 800);
const g = (x, y) =>
  h(x, y) +
  130 * Math.exp(-(((y - 0.25 * x) / 650) ** 2)) * Math.exp(-((x / 3500) ** 2)) -
  30 * Math.exp(-(((y - river(x)) / 400) ** 2));
const base = {
  name: 'Ridge',
  ...onTerrain(g, 5500, 30),
  transmitters: [{ id: 'Mast', position: SITE, heightM: 32, powerDbm: 14, gainDbi: 2 }],
  receiver: { heightM: 1.5, sensitivityDbm: -131 },
  thresholdsDbm: [-95, -110, -125],
  grid: { radiusM: 4500, cellM: 10 },
  receivers: [{ id: 'Camp', position: at(-2600, -3000) }],
};
const plan = canopyPlan({
  ...base,
  cover: { kind: 'broadleaf', heightM: 26 },
  clearings: [{ polygon: [circleAround(at(-1300, 1900), 480, 14)] }],
  tracks: [
    {
      name: 'River',
      widthM: 160,
      line: Array.from({ length: 45 }, (_, i) => at(-5500 + 250 * i, river(-5500 + 250 * i))),
    },
  ],
});
const server = spawn('node', ['dist/cli.js', 'serve', '--port', '4517']);
await new Promise((r) => setTimeout(r, 1500));
const b = await chromium.launch({
  executablePath: '/usr/bin/chromium-headless-shell',
  args: ['--no-sandbox', '--use-angle=swiftshader', '--enable-unsafe-swiftshader'],
});
try {
  for (const [n, o] of [
    ['d', { viewport: { width: 1440, height: 900 } }],
    [
      'p',
      {
        viewport: { width: 390, height: 844 },
        deviceScaleFactor: 2,
        isMobile: true,
        hasTouch: true,
        locale: 'en-US',
        colorScheme: 'dark',
      },
    ],
  ] as any) {
    const c = await b.newContext({ ...o, baseURL: 'http://127.0.0.1:4517/' });
    await keepOnLoopback(c);
    const page = await c.newPage();
    page.on('console', (m) => m.type() == 'error' && console.log(m.text()));
    page.on('pageerror', (e) => console.log(e));
    const app = new App(page);
    await app.start();
    const shot = async (s) => {
      await app.settled();
      await page.waitForTimeout(700);
      await page.screenshot({ path: `/tmp/c/${n}${s}.png` });
    };
    if (n == 'd') {
      await app.tab('Model');
      await shot(0);
    }
    await app.open(JSON.parse(serializeProject(plan)));
    await app.tab('Forest');
    if (n == 'd') await page.mouse.move(1000, 300);
    await shot(1);
    await app.tab('Links');
    await page
      .getByRole('region', { name: /Links|Receivers/ })
      .getByRole('button', { name: /Camp/ })
      .last()
      .click({ timeout: 4000 })
      .catch((e) => console.log('no link'));
    await shot(2);
    if (n == 'd') {
      const r = await app.exported('HTML report');
      const p2 = await c.newPage();
      await p2.setViewportSize({ width: 900, height: 1000 });
      await p2.setContent(r.text);
      await p2.screenshot({ path: '/tmp/c/r.png', fullPage: true });
      await p2.close();
      await app.open(
        JSON.parse(
          serializeProject(
            canopyPlan({ ...base, name: 'Patchy', ...withCanopyMap(patchyForest(1), 5500, 20) }),
          ),
        ),
      );
      await app.tab('Forest');
      await shot(3);
      await app.newPlan();
      await app.map.click();
      await app.tab('Forest');
      await shot(4);
    }
    await c.close();
  }
} finally {
  await b.close();
  server.kill();
}
