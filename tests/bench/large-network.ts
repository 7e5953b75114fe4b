import { setTimeout as sleep } from 'node:timers/promises';
import { expect, type Browser } from '@playwright/test';
import { serializeProject } from '@/lib/plan/file/serialize';
import type { App } from '../e2e/fixtures';
import { scatteredMesh } from '../network/support';
import { longestTask, skipRaster, startSession, takeLog } from './pages/session';
import { median, ms, print } from './measure';

const PATIENT = { timeout: 600_000 };

/** Works a plan at the limits of 500 stations and 10,000 receivers, with the table open. */
async function timeLargeNetwork(browser: Browser, app: App): Promise<void> {
  const { page } = app;
  const plan = scatteredMesh(500, 10_000, 16_000);
  const grid = page.getByRole('grid');
  const lap = (name: string) => print(name, `${((performance.now() - startMs) / 1000).toFixed(1)} s`);
  await skipRaster(page, true);
  await takeLog(page);
  const startMs = performance.now();
  await app.openFile('mesh.understory.json', serializeProject(plan));
  await expect(page.getByLabel('Plan name')).toHaveValue(plan.name, PATIENT);
  await page.waitForFunction('log.pictures.length', undefined, PATIENT);
  lap('opened, with a first picture, after');
  await app.button('Table').click();
  await expect(grid).toHaveAttribute('aria-busy', 'false', PATIENT);
  lap('every receiver has its result after');
  await expect(grid.getByRole('columnheader', { name: 'Heard by' })).toBeVisible(PATIENT);
  lap('every failure is known after');
  await expect(app.map).toHaveAttribute('data-settled', 'true', PATIENT);
  lap('the full map is drawn after');
  await skipRaster(page, false);

  async function report(name: string, work: () => Promise<unknown>): Promise<void> {
    await sleep(1000);
    const { ownMs, clockMs } = await longestTask(browser, page, () => work().then(() => sleep(1000)));
    print(`longest task: ${name}`, `${ms(ownMs)} (${ms(clockMs)} with waits)`, {
      text: '≤ 50 ms',
      met: ownMs <= 50,
    });
  }
  // Playwright's own search of the page would count as its tasks, so the places to click are found first.
  const centres = (selector: string) =>
    page
      .locator(selector)
      .evaluateAll((all) =>
        all
          .map((each) => each.getBoundingClientRect())
          .map(({ x, y, width, height }) => [x + width / 2, y + height / 2]),
      );
  async function clickEach(places: number[][]): Promise<void> {
    for (const [x, y] of places) await page.mouse.click(x, y).then(() => sleep(700));
  }
  const [[x, y]] = await centres('[data-testid=map]');
  await report('panning and zooming', async () => {
    for (const by of [150, -150]) await app.drag([x, y], [x + by, y + by / 3], 20).then(() => sleep(600));
    for (const by of [-400, -400, 400, 400]) await page.mouse.wheel(0, by).then(() => sleep(700));
  });
  await report('selecting on the map', () => clickEach([0, 1, 2, 3, 4].map((i) => [x + 23 * i, y + 11 * i])));
  for (const kind of ['Receivers', 'Stations']) {
    const tab = await app.section('Table').getByRole('button', { name: kind }).boundingBox();
    await clickEach([[tab!.x + 9, tab!.y + 9]]);
    const headers = await centres('[role=columnheader] button');
    await report(`sorting the ${kind.toLowerCase()}`, () =>
      clickEach(headers.flatMap((place) => [place, place])),
    );
    const [all] = await centres('[role=columnheader] input');
    const rows = (await centres('[role=rowheader]')).slice(1, 5);
    await report(`selecting ${kind.toLowerCase()}`, () => clickEach([all, all, ...rows]));
  }

  await skipRaster(page, true);
  const [fromX, fromY] = await app.mast();
  await page.mouse.move(fromX, fromY);
  await page.mouse.down();
  const times: number[] = [];
  for (let step = 1; step <= 15; step++) {
    await takeLog(page);
    await page.mouse.move(fromX + 6 * step * Math.sign(x - fromX), fromY);
    const drawn = await page.waitForFunction(
      'log.pictures.find(({ drawnMs, width }) => drawnMs && width < 500)?.drawnMs - log.moves[0]',
    );
    times.push((await drawn.jsonValue()) as number);
    await sleep(step % 2 ? 30 : 200);
  }
  print('a dragged station’s signal is redrawn', `${ms(median(times))}, at worst ${ms(Math.max(...times))}`, {
    text: '≤ 100 ms',
    met: median(times) <= 100,
  });
  await report('dragging a station', () =>
    page.mouse.move(fromX, fromY, { steps: 30 }).then(() => page.mouse.up()),
  );
}

const { browser, withApp, stop } = await startSession();
try {
  await withApp(async (app) => {
    console.log('\nThe app with 500 stations and 10,000 receivers in 32 km of synthetic wooded hills');
    await app.start();
    await timeLargeNetwork(browser, app);
  });
} finally {
  await stop();
}
