import { readFileSync } from 'node:fs';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { shifted } from '../import/lidar/las';
import { predict } from '../support/engine';
import { canopyPlan, withCanopyMap } from '../support/landscapes';
import { at } from '../support/plans';
import { startHost } from '../support/static-host';
import { onTerrain } from '../support/terrain';
import { App, expect, expectAccessible, keepOnLoopback, test } from './fixtures';
import { MAP_COLOURS, SYNTHETIC, TOWN_M } from './world-services';

test.use({ expectedErrors: /Failed to load resource/ });

/** Over open ground to the south-west, into forest to the north-west, and on the wooded ridge to the north-east. */
const DIRECTIONS = [
  [-1, -1],
  [-1, 1],
  [1, 1],
];

/** The read-outs about 2 km out. */
async function readings(app) {
  const [x, y] = await app.mast();
  const texts = [];
  for (const [east, north] of DIRECTIONS) texts.push(await app.readAt(x + 155 * east, y - 155 * north));
  return texts;
}

/** The level over the land that the mocks were made from, with its bare ground and its forest as they are. */
function trueLevel(direction, distanceM) {
  const land = canopyPlan({
    transmitters: [{ position: at(...TOWN_M) }],
    cover: { kind: 'tropical' },
    ...onTerrain(SYNTHETIC.ground, 2500, 10),
    ...withCanopyMap(SYNTHETIC.forest, 2500, 10),
  });
  const place = at(...TOWN_M.map((m, axis) => m + direction[axis] * distanceM * Math.SQRT1_2));
  return predict(applyRadioPreset(land, 'vhf-handheld'), [place])[0].receivedDbm;
}

/** The file north-west of where the four meet. */
const NORTH_WEST = '2101010322';

test.describe('with the app stored', () => {
  test.use({ serviceWorkers: 'allow' });
  test('a searched place gets its hills and forest from four files, one missing, and keeps them offline', async ({
    app,
    page,
    context,
    start,
  }) => {
    test.slow();
    const { canopy, terrain, asked, close } = await start({
      canopyFault: ({ quadkey }) => (quadkey === NORTH_WEST ? 'missing' : undefined),
      terrainFault: ({ z, x, y }) => (z === 14 && (x + y) % 5 === 0 ? 'missing' : undefined),
    });
    const host = await startHost('/');
    await app.start(host.url);
    await expect(page.getByText('works with no network')).toBeVisible({ timeout: 60_000 });
    expect(asked).toEqual([]);
    await app.search('Quatro', 'Quatro <b>Cantos</b> Amazonas, Brasil');
    await expect(app.section('Real forest and hills')).toContainText(
      'the position of each area that you plan goes to 127.0.0.1',
    );
    await expectAccessible(page);
    expect([canopy.requests, terrain.requests]).toEqual([[], []]);
    await app.agree();

    expect(new Set(canopy.requests.map(({ quadkey }) => quadkey)).size).toBe(4);
    await expect(page.getByTestId('canopy-trouble')).toContainText(
      /no tiles for part.*Forest 25 m tall is assumed/,
    );
    await expect(page.getByTestId('terrain-trouble')).toContainText('Coarser tiles');
    for (const part of ['canopy', 'terrain'])
      await page.getByTestId(`${part}-trouble`).getByRole('button', { name: 'Dismiss' }).click();
    await app.button('Layers').click();
    await app.button('About the data').click();
    await expect(page.getByRole('dialog')).toContainText(
      /2018 to 2020.*2\d % of the area has no canopy.*step up by (7|8)\d %/,
    );
    await expectAccessible(page);
    await page.keyboard.press('Escape');
    await app.button('Skip').click();
    const online = await readings(app);
    online.forEach(({ dbm, distanceM }, i) =>
      expect(Math.abs(dbm - trueLevel(DIRECTIONS[i], distanceM))).toBeLessThan(3),
    );
    const [open, wooded, onRidge] = online;
    expect(wooded.dbm).toBeLessThan(open.dbm - 3);
    expect(onRidge.dbm).toBeGreaterThan(wooded.dbm + 3);
    // Only the tiles on screen are asked of the basemap, and no fonts.
    expect(
      asked.filter(({ pathname }) => /^\/(api|fonts)/.test(pathname)).map(({ search }) => search),
    ).toEqual(['?q=Quatro&limit=6&lang=en']);
    const statistics = await app.section('Legend').innerText();

    host.stop();
    await close();
    await context.setOffline(true);
    await app.reload();
    expect(await readings(app)).toEqual(online);
    expect(await app.section('Legend').innerText()).toBe(statistics);
    await expect(page.getByRole('alert').filter({ hasText: 'service' })).toHaveCount(0);
  });
});

test('a server that ignores ranges still gives a map, and a link makes another browser fetch the same bare ground', async ({
  app,
  page,
  browser,
  start,
}) => {
  test.slow();
  await start({ canopyFault: () => 'unranged', blockBytes: 300_000, isBare: () => true });
  await app.start();
  await app.search('https://www.google.com/maps/@-2.8113712,-60.1171875,13z', '-2.8113712');
  await app.agree();
  await expect(page.getByTestId('canopy-trouble')).toContainText(/ignores range requests.*Coarser tiles/);
  await expect(app.map.getByRole('link', { name: 'Mapterhorn' })).toHaveAttribute('href', /attribution$/);
  const statistics = await app.section('Legend').innerText();
  await app.menu('Export', 'Share by link');
  const link = await page.getByLabel('Address', { exact: true }).inputValue();

  const context = await browser.newContext();
  await keepOnLoopback(context);
  const other = new App(await context.newPage());
  await other.start(link);
  await other.agree();
  await expect(other.section('Legend')).toHaveText(statistics, { useInnerText: true });
  await context.close();
});

test('servers that hang can be cancelled, are named, and give way to all forest on level ground', async ({
  app,
  page,
  start,
}) => {
  await start({ canopyFault: () => 'slow', terrainFault: 'slow' });
  await app.start();
  await app.search('Quatro', 'Quatro');
  await app.button('Agree and fetch').click();
  await page.getByTestId('task').getByRole('button', { name: 'Cancel' }).click();
  await app.button('Skip').click();
  await app.settled();
  const [before] = await readings(app);
  await app.button('Forest or hills not fetched').click();
  await app.button('Fetch the real forest').click();
  await expect(page.getByTestId('canopy-trouble')).toContainText(/canopy service.*too slow.*too hopeful/, {
    timeout: 60_000,
  });
  await expect(page.getByTestId('terrain-trouble')).toContainText(/terrain service.*too slow/);
  await app.button('Assume all forest').click();
  await app.button('Use level ground').click();
  await expect(page.getByTestId(/trouble/)).toHaveCount(0);
  await app.settled();
  expect(before.dbm - (await readings(app))[0].dbm).toBeGreaterThan(10);
  expect(await app.plan()).toMatchObject({ ground: 'flat', cover: { kind: 'tropical', heightM: 28 } });
});

test('a new plan opens on the map of its theme, or on the outline of the world, and finds the user', async ({
  app,
  page,
  context,
  start,
}) => {
  await start();
  await context.grantPermissions(['geolocation']);
  await context.setGeolocation({ longitude: 8.2, latitude: 48.2 });
  const satellite = [];
  await context.route(/tiles\.maps\.eox\.at/, (route) => [
    satellite.push(route.request().url()),
    route.abort(),
  ]);
  await app.start();
  await app.newPlan();
  const [atlantic, africa] = [
    [690, 480],
    [890, 500],
  ];
  const colourAt = async (place) => (await app.pixels())(...place);
  await expect.poll(() => colourAt(atlantic)).toEqual(MAP_COLOURS.light);
  await expect(app.map).toContainText('OpenFreeMap mock');
  await page.emulateMedia({ colorScheme: 'dark' });
  await expect.poll(() => colourAt(atlantic)).toEqual(MAP_COLOURS.dark);

  await app.button('Satellite').click();
  await expect(page.getByText('The basemap cannot be reached')).toBeVisible();
  expect(satellite).not.toEqual([]);
  const isSea = async (place) => colourAt(place).then(([, green, blue]) => blue > green);
  await expect.poll(async () => [await isSea(atlantic), await isSea(africa)]).toEqual([true, false]);
  await app.button('Layers').click();
  await page.getByRole('combobox', { name: 'Basemap' }).selectOption('map');
  await expect.poll(() => colourAt(atlantic)).toEqual(MAP_COLOURS.dark);

  await app.search('', 'My location');
  await expect(app.field('Transmitter', 'Position')).toHaveValue('48.2; 8.2');
});

test('LiDAR tiles chosen together give trees, a canopy map and terrain in one undo step', async ({
  app,
  page,
}) => {
  const laz = readFileSync('tests/fixtures/synthetic-stand-1.4.laz');
  const tiles = [laz, shifted(laz, 0, 50)].map((buffer, i) => ({
    name: `tile-${i}.laz`,
    mimeType: 'application/octet-stream',
    buffer,
  }));
  await app.start();
  await app.openFile(tiles);
  await expect(page.getByRole('dialog')).toContainText(/50 trees.*80,000 points/);
  await app.accept();
  expect(await app.treeCount()).toBe(50);
  expect(await app.plan()).toMatchObject({
    ground: 'terrain',
    model: { id: 'canopy' },
    canopyMap: { name: 'tile-0' },
  });
  await expect(app.section('Legend')).not.toContainText('without elevation');
  await app.button('Undo').click();
  await expect(app.button('Undo')).toBeDisabled();
  await app.openFile('cut.laz', laz.subarray(0, 50_000));
  await expect(page.getByRole('dialog')).toContainText('cut short or damaged');
});
