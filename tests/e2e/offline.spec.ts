import { PNG } from 'pngjs';
import { builtName, builtSite, startHost } from '../support/static-host';
import { App, expect, project, QUICK, test } from './fixtures';

test.use({ drawn: false });

test.use({ serviceWorkers: 'allow' });

const NEXT = 'aaaaaaaaaaaa';
const TREES = 'x,y,dbh_cm\n174300,9659100,40\n174320,9659120,20\n';

let host;
test.afterEach(() => host.stop());

const notice = (page, text) => page.getByTestId('notice').filter({ hasText: text });
const buildOf = (page) => page.locator('html').getAttribute('data-build');
const cachedBuilds = (page) =>
  page.evaluate(async () => (await caches.keys()).map((name) => name.split(' ').at(-1)));
const returnToTab = (page) => page.evaluate(() => document.dispatchEvent(new Event('visibilitychange')));

async function visit(app, folder, cacheControl?) {
  host = await startHost(folder, cacheControl);
  await app.start(host.url);
  await expect(notice(app.page, 'works with no network')).toBeVisible({ timeout: 60_000 });
}

/** It needs the table reader and the coordinate systems, which are both loaded on demand. */
async function importTrees(app) {
  await app.openFile('trees.csv', TREES);
  await app.type('Place', 'Coordinate system', '32721');
  await expect(app.page.getByRole('dialog')).toContainText('2 trees');
  await app.accept();
  expect(await app.treeCount()).toBe(422);
}

test('after one visit under a sub-path, it starts, imports and exports with the host gone', async ({
  app,
  page,
  context,
}) => {
  await visit(app, '/tools/radio/');
  expect(host.missed).toEqual([]);
  const firstAsked = (name) => host.served.findIndex((path) => path.endsWith(name));
  expect(firstAsked('kernel.worker.js')).toBeGreaterThan(0);
  expect(firstAsked('sw.js')).toBeGreaterThan(firstAsked('kernel.worker.js'));
  host.stop();
  await page.close();

  const later = new App(await context.newPage());
  await later.start(`${host.url}index.html?from=home`);
  await expect(notice(later.page, 'works with no network')).toHaveCount(0);
  await importTrees(later);
  expect((await later.plan()).layers).toHaveLength(1);
  const report = JSON.parse((await later.exported('GeoJSON report')).text);
  expect(report.features.map(({ properties }) => properties.kind)).toContain('coverage');
  await later.tab('Radios');
  await later.page.locator('[data-term=sensitivity]').click();
  await expect(later.page.getByText('The weakest signal that a radio')).toBeVisible();
  await later.button('Help').click();
  await expect(later.page.getByRole('dialog')).toContainText(/Will it reach\?.*Extrapolated/);
});

test(
  'the first tab carries on when the network goes, and the app can be installed',
  QUICK,
  async ({ app, page, context }) => {
    await visit(app, '/');
    const browser = await context.newCDPSession(page);
    const { errors, data } = await browser.send('Page.getAppManifest');
    expect(errors).toEqual([]);
    const { icons } = JSON.parse(data!);
    expect(icons.map(({ purpose }) => purpose)).toContain('maskable');
    for (const { src, sizes } of icons) {
      const { width, height } = PNG.sync.read(host.files.get(src));
      expect(`${width}x${height}`).toBe(sizes);
    }
    host.stop();
    await importTrees(app);
  },
);

test('an update keeps the plan, and a tab left on the old build keeps its files', async ({
  app,
  page,
  context,
}) => {
  test.slow();
  await visit(app, '/app/', 'max-age=31536000');
  const old = new App(await context.newPage());
  await old.start(host.url);
  await old.openFile('plan.understory.json', JSON.stringify({ ...(await old.plan()), name: 'Other plan' }));
  await expect(old.page.getByLabel('Plan name')).toHaveValue('Other plan');
  await app.open(project([-60, -3], { name: 'Field day' }));
  const before = await app.plan();

  host.files = builtSite(NEXT);
  await returnToTab(page);
  await expect(notice(page, 'A new version')).toBeVisible({ timeout: 60_000 });
  host.stop();
  expect(await buildOf(page)).toBe(builtName());
  await Promise.all([page.waitForEvent('load'), app.button('Reload').click()]);
  await app.settled();
  expect(await buildOf(page)).toBe(NEXT);
  expect(await app.plan()).toEqual(before);

  // The HTTP cache must not be what keeps the old tab alive.
  await (await context.newCDPSession(page)).send('Network.clearBrowserCache');
  await importTrees(old);
  expect(await buildOf(old.page)).toBe(builtName());
  await old.page.close();
  await app.reload();
  await expect.poll(() => cachedBuilds(page)).toEqual([NEXT]);
});

test('a half-uploaded build is not taken until it is whole', async ({ app, page }) => {
  await visit(app, '/');
  for (const spoil of [
    (files) => files.delete(`generated/${NEXT}/tasks.worker.js`),
    (files) => files.set('index.html', builtSite().get('index.html')),
  ]) {
    spoil((host.files = builtSite(NEXT)));
    const state = await page.evaluate(async () => {
      const worker = (await (await navigator.serviceWorker.ready).update()).installing;
      await new Promise((done) => (worker.onstatechange = done));
      return worker.state;
    });
    expect(state).toBe('redundant');
  }
  host.files = builtSite(NEXT);
  await page.reload();
  await expect(notice(page, 'A new version')).toBeVisible({ timeout: 60_000 });
  expect(await buildOf(page)).toBe(builtName());
});

test('an update does not reload over a plan that cannot be saved', async ({ app, page }) => {
  await visit(app, '/');
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  });
  await page.getByLabel('Plan name').fill('Unsaved');
  await page.getByLabel('Plan name').press('Enter');
  host.files = builtSite(NEXT);
  await returnToTab(page);
  await app.button('Reload').click({ timeout: 60_000 });
  await expect(app.fault.filter({ hasText: 'was not reloaded' })).toBeVisible();
  await expect(page.getByLabel('Plan name')).toHaveValue('Unsaved');
});
