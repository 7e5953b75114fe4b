import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, type Browser } from '@playwright/test';
import { project, type App } from '../../e2e/fixtures';
import { scatter, SITE, treesAt } from '../../support/plans';
import { longestTask, mb, memoryMb, skipRaster, takeLog } from './session';
import { median, medianMs, ms, print } from '../measure';

const TREES = 1e6;
const HALF_SIDE_M = 2500;

function writeInventory(path: string): void {
  const rows = treesAt(scatter(TREES, HALF_SIDE_M)).map(
    ({ position: [x, y], diameterCm, heightM }) =>
      `${x.toFixed(7)},${y.toFixed(7)},${diameterCm.toFixed(1)},${heightM.toFixed(1)}\n`,
  );
  writeFileSync(path, `longitude,latitude,dbh_cm,height_m\n${rows.join('')}`);
}

async function saved(app: App): Promise<void> {
  await app.settled();
  await expect(app.page.getByTestId('save-status')).toHaveText('Saved', { timeout: 60_000 });
}

async function importTrees(app: App, path: string): Promise<void> {
  await app.openFile(path);
  await expect(app.page.getByRole('dialog')).toContainText('1,000,000 trees', { timeout: 60_000 });
  await app.accept();
  await saved(app);
}

async function editOneTree(browser: Browser, app: App): Promise<void> {
  const { page } = app;
  const [x, y] = await app.mast();
  await page.mouse.click(x + 100, y + 100);
  const diameter = app.field('Selected: 1 tree', 'Trunk diameter');
  await diameter.waitFor();
  await takeLog(page);
  const [times, sent, stored]: number[][] = [[], [], []];
  const { ownMs } = await longestTask(browser, page, async () => {
    for (let run = 0; run < 3; run++) {
      await diameter.fill(String(60 + run));
      const startMs = await page.evaluate(() => performance.now());
      await diameter.press('Enter');
      await saved(app);
      const { pictures, sentBytes, storedBytes } = await takeLog(page);
      times.push(pictures[0].arrivedMs - startMs);
      sent.push(sentBytes);
      stored.push(storedBytes);
    }
  });
  print('edit one tree: first picture', `${ms(median(times))}, longest task ${ms(ownMs)}`);
  const [sentKb, storedKb] = [sent, stored].map((bytes) => Math.round(Math.max(...bytes) / 1000));
  print('edit one tree: sent, stored', `${sentKb} kB, ${storedKb} kB of ${(32 * TREES) / 1000} kB`, {
    text: '≤ 1 % of the trees',
    met: Math.max(...sent, ...stored) <= 0.32 * TREES,
  });
}

/** Each round removes the layer and imports it anew, which leaves 32 MB that only undo holds. */
async function weighUndo(browser: Browser, app: App, path: string): Promise<void> {
  const pageMb = [(await memoryMb(browser)).page];
  for (let round = 0; round < 6; round++) {
    await app.button('Remove synthetic').click();
    await importTrees(app, path);
    pageMb.push((await memoryMb(browser)).page);
  }
  print('page memory over 6 more imports', `${pageMb.map(Math.round).join(', ')} MB`, {
    text: 'growth ≤ 128 MB',
    met: Math.max(...pageMb) - pageMb[0] <= 128,
  });
}

export async function timeMillionTrees(browser: Browser, app: App): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'understory-'));
  try {
    const path = join(folder, 'synthetic.csv');
    writeInventory(path);
    await app.open(project(SITE, { grid: { radiusM: HALF_SIDE_M, cellM: 5 } }));
    print('import, map and autosave (one run)', ms(await medianMs(() => importTrees(app, path), 1, 0)));
    print('reload, to the full map', ms(await medianMs(() => app.reload(), 3, 0)));
    await app.tab('Land');
    expect(await app.treeCount()).toBe(TREES);
    print('memory of the page + its workers', mb(await memoryMb(browser)));
    await editOneTree(browser, app);
    await skipRaster(app.page, true);
    await weighUndo(browser, app, path);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
