import { at, scatter, SITE } from '../../support/plans';
import { expect, expectAccessible, project, test } from '../fixtures';

/** 30 dBm less free space at 169.87 MHz is −41 dBm at 500 m and −51 dBm at 1,580 m. */
const sensors = project(SITE, {
  model: { id: 'free-space' },
  receiver: { heightM: 2, sensitivityDbm: -51.02 },
  receivers: scatter(150, 1500).map(([x, y], i) => ({ id: `Soil ${i + 1}`, position: at(x, y) })),
  grid: { radiusM: 2200, cellM: 40 },
});
const distancesM = scatter(150, 1500).map(([x, y]) => Math.hypot(x, y));

/** The share of the map's side of the window in which the map itself lies on top. */
const freeShare = (page) =>
  page.getByRole('main').evaluate((main) => {
    const { x, y, width, height } = main.getBoundingClientRect();
    const covers = [...main.querySelectorAll('.card, .maplibregl-ctrl, [data-testid=map] ~ div p')].map(
      (each) => each.getBoundingClientRect(),
    );
    const map = main.querySelector('[data-testid=map]').getBoundingClientRect();
    const holds = (box, across, down) =>
      across >= box.left && across < box.right && down >= box.top && down < box.bottom;
    const spots = Array.from({ length: 40_000 }, (_, i) => [
      x + (width * ((i % 200) + 0.5)) / 200,
      y + (height * (Math.floor(i / 200) + 0.5)) / 200,
    ]);
    return (
      spots.filter((spot) => holds(map, ...spot) && !covers.some((box) => holds(box, ...spot))).length /
      spots.length
    );
  });

test.use({ viewport: { width: 1280, height: 800 } });

test('150 sensors are sorted, filtered and edited together, and the table selects with the map', async ({
  app,
  page,
}) => {
  await app.open(sensors);
  const [x, y] = await app.mast();
  const pxPerM = 200 / (await app.readAt(x + 200, y)).distanceM;
  await app.button('Table').click();
  const [grid, names] = [page.getByRole('grid'), page.getByRole('rowheader')];
  const byDistance = distancesM
    .map((distanceM, i) => ({ distanceM, id: `Soil ${i + 1}` }))
    .sort((a, b) => b.distanceM - a.distanceM);
  const failing = byDistance.filter(({ distanceM }) => distanceM > 1581).map(({ id }) => id);
  await grid.getByRole('button', { name: 'Result' }).click();
  await expect(names.first()).toHaveText(failing[0]);
  for (let click = 0; click < 2; click++) await grid.getByRole('button', { name: 'Name' }).click();
  await expect(names.first()).toHaveText('Soil 150');

  await page.getByLabel('Filter by result').selectOption(`fails (${failing.length})`);
  await page.getByLabel('Select all that are listed').check();
  await app.type(`Selected receivers: ${failing.length}`, 'Antenna height', '30 ft');
  const raised = async (heightM) =>
    (await app.plan()).receivers.filter((each) => each.heightM === heightM).map(({ id }) => id);
  expect((await raised(9.144)).sort()).toEqual(failing.toSorted());
  await expectAccessible(page);
  await grid.getByRole('button', { name: /^9\.1/ }).first().click();
  await page.keyboard.type('-4\n');
  await expect(grid.getByRole('alert')).toBeVisible();
  await grid.getByRole('textbox').fill('4');
  await page.keyboard.press('Enter');
  await expect(grid).toBeFocused();
  await page.keyboard.press('Delete');
  await expect(app.section('Table')).toContainText(`Receivers ${150 - failing.length}`);
  await page.keyboard.press('Control+z');
  expect(await raised(4)).toHaveLength(failing.length);

  await page.getByLabel('Filter by result').selectOption('Any result');
  const nearest = byDistance.findLast(({ distanceM }) => distanceM > 300).id;
  const [[eastM, northM], [mastX, mastY]] = [
    scatter(150, 1500)[Number(nearest.slice(5)) - 1],
    await app.mast(),
  ];
  const chosen = grid.getByRole('row', { selected: true });
  await page.getByLabel('Filter by name').fill('SOIL 14');
  await expect(grid).toHaveAttribute('aria-rowcount', '12');
  await page.getByLabel('Filter by name').clear();
  await page.mouse.click(mastX + eastM * pxPerM, mastY - northM * pxPerM);
  await expect(chosen.getByRole('rowheader')).toHaveText(nearest);
  await expect(chosen).toBeInViewport();
  await grid.press('ArrowDown');
  const next = `Soil ${Number(nearest.slice(5)) - 1}`;
  await expect(app.button(`Receiver ${next}`)).toBeInViewport();
  expect(await freeShare(page)).toBeGreaterThanOrEqual(0.5);
  await grid.press('Enter');
  await expect(app.section('Link inspector')).toContainText(`T1 → ${next}`);
  expect(await freeShare(page)).toBeGreaterThanOrEqual(0.5);
  await app.button('Make it taller').click();
  const [map, tilt] = [await app.map.boundingBox(), await app.button('3D').boundingBox()];
  expect(tilt.y + tilt.height).toBeLessThan(map.y + map.height);
  expect(tilt.x + tilt.width).toBeLessThan(map.x + map.width);
});

test.describe('on a small phone', () => {
  test.use({ viewport: { width: 360, height: 640 }, hasTouch: true, isMobile: true, colorScheme: 'dark' });

  test('one tap opens a network, and one sheet shows at a time', async ({ app, page, context }) => {
    await context.grantPermissions(['geolocation']);
    await context.setGeolocation({ longitude: -57.5, latitude: 1 });
    await app.start();
    await app.button('See a whole network').tap();
    await expect(page.getByLabel('Plan name')).toHaveValue('A network in wooded hills (synthetic)');
    const sheets = ['Table', 'Link inspector', 'Where am I', 'Who hears whom'];
    async function expectOnly(name) {
      for (const sheet of sheets) await expect(app.section(sheet)).toBeVisible({ visible: sheet === name });
      expect((await app.map.boundingBox()).height).toBeGreaterThan(250);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    }
    await app.button('Table').tap();
    await expectOnly('Table');
    await expect(page.getByRole('grid')).toHaveAttribute('aria-busy', 'false', { timeout: 60_000 });
    await expectAccessible(page);
    await page.getByRole('gridcell').getByRole('button').first().tap();
    await expectOnly('Link inspector');
    await app.button('Where am I').tap();
    await expectOnly('Where am I');
    await app.tab('Results');
    await expect(app.section('Who hears whom')).toContainText('Cut off from it: Far camp.');
    await expectOnly('Who hears whom');
  });
});
