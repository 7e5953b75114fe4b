import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { rampColour } from '@/lib/render/palette';
import { predict } from '../../dist/index.js';
import { MAX_FIRST_LOAD_BYTES, scriptsServed } from '../support/first-load';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { startHost } from '../support/static-host';
import { onTerrain } from '../support/terrain';
import { expect, project, QUICK, test } from './fixtures';

test(
  'the example is drawn with under 650 kB of scripts, and Portuguese comes later',
  QUICK,
  async ({ app, page }) => {
    const host = await startHost('/');
    await app.start(host.url);
    const { paths, bytes } = scriptsServed(host);
    // The scripts of workers, and of their own workers, are counted too.
    for (const name of ['maplibre-gl.js', 'maplibre-gl-worker.js', 'planner.worker.js', 'kernel.worker.js'])
      expect(paths.join()).toContain(name);
    expect(bytes).toBeLessThan(MAX_FIRST_LOAD_BYTES);
    await app.button('Language, units and theme').click();
    await page.getByRole('menuitemradio', { name: 'Português' }).click();
    await expect(page.locator('[data-handle]')).toHaveAttribute('aria-label', 'Transmissor Base');
    host.stop();
  },
);

/** The heatmap's, until the user changes it. */
const OPACITY = 0.85;

test('200 rapid edits end on the map of the last', async ({ app, page }) => {
  await app.open(project(SITE, { grid: { radiusM: 100, cellM: 0.25 }, thresholdsDbm: [-10, -20] }));
  const [x, y] = await app.mast();
  const metresPerPx = (await app.readAt(x + 300, y)).distanceM / 300;
  await page.locator('[data-handle]').evaluate(async (handle) => {
    for (let edit = 0; edit < 200; edit++) {
      const key = edit < 190 ? ['ArrowUp', 'ArrowDown'][edit % 2] : 'ArrowRight';
      handle.dispatchEvent(new KeyboardEvent('keydown', { key, shiftKey: true }));
      // In bursts, with gaps in which a draft or a full map gets under way.
      if (edit % 20 === 18) await new Promise((done) => setTimeout(done, 2 * edit));
    }
  });
  await page.getByRole('banner').hover();
  const pixel = await app.pixels();
  const plan = parseProject(await app.plan());
  expect((await app.mast())[0] - x).toBeCloseTo(250, -1);
  // One edit short, the level at each of these would differ by 1 dB or more.
  for (const dx of [140, 190, 330]) {
    const [{ receivedDbm }] = predict(plan, [at(dx * metresPerPx, 30 * metresPerPx)]);
    const [drawn, ground] = [pixel(x + dx, y - 30), pixel(x - 400, y)];
    const errorAt = (dbm) =>
      Math.hypot(
        ...rampColour((dbm + 35) / 40).map(
          (part, k) => OPACITY * part + (1 - OPACITY) * ground[k] - drawn[k],
        ),
      );
    expect(errorAt(receivedDbm)).toBeLessThan(Math.min(errorAt(receivedDbm - 1), errorAt(receivedDbm + 1)));
  }
});

test.describe('a plan with trees and hills', () => {
  test.use({ expectedErrors: /Crash for the test/ });
  const hills = JSON.parse(
    serializeProject(
      planWith({
        name: 'Hills',
        ...onTerrain((x) => 10 * Math.sin(x / 15), 150, 3),
        ground: 'none',
        trees: treesAt([[20, 20, 400]]),
        grid: { radiusM: 100, cellM: 1 },
      }),
    ),
  );

  /** Makes workers die of their next message, before they answer it. */
  async function doom(page, name) {
    const workers = page.workers().filter((worker) => worker.url().includes(name));
    for (const worker of workers)
      await worker.evaluate(() => {
        self.postMessage = () => {};
        addEventListener('message', () => {
          throw new Error('Crash for the test');
        });
      });
    expect(workers).not.toEqual([]);
    return () => expect.poll(() => page.workers().filter((worker) => workers.includes(worker))).toEqual([]);
  }

  test('is drawn the same after a crash of each worker and a lost WebGL context', async ({ app, page }) => {
    await app.open(hills);
    const [[x, y], plan] = [await app.mast(), await app.plan()];
    const treePx = (20 * 300) / (await app.readAt(x + 300, y)).distanceM;
    const look = async () => {
      const pixel = await app.pixels();
      return {
        tree: pixel(x + treePx, y - treePx),
        heatmap: [-250, -120, -40, 90, 250].map((dx) => pixel(x + dx, y + 20)),
        slopes: [-460, -420, -380].map((dx) => pixel(x + dx, y)),
      };
    };
    await expect.poll(async () => Math.max(...(await look()).tree)).toBeLessThan(60);
    const before = await look();
    expect(new Set(before.slopes.map(String)).size).toBe(3);

    for (const name of ['planner', 'kernel']) {
      await app.open(project(SITE));
      const died = await doom(page, name);
      await app.open(hills);
      await died();
      await expect.poll(look).toEqual(before);
    }

    await app.type('Transmitter', 'Power', '0');
    const context = await app.map
      .locator('canvas')
      .evaluateHandle((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context'));
    await context.evaluate((extension) => extension.loseContext());
    await app.button('Undo').click();
    expect(await look()).not.toEqual(before);
    await context.evaluate((extension) => extension.restoreContext());
    await expect.poll(look).toEqual(before);
    expect(await app.plan()).toEqual(plan);
    await expect(app.fault).toHaveCount(0);
  });
});
