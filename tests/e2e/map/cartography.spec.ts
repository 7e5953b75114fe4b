import { serializeProject } from '@/lib/plan/file/serialize';
import { canopyPlan } from '../../support/landscapes';
import { at, SITE } from '../../support/plans';
import { skipShared } from '../../support/shared';
import { onTerrain } from '../../support/terrain';
import { expect, project, test } from '../fixtures';
import { mockOpenFreeMap } from './open-free-map';

const apart = (one, other) => Math.max(...one.map((part, i) => Math.abs(part - other[i])));
const brightness = ([red, green, blue]) => red + green + blue;

test.describe('at full sharpness', () => {
  test.use({ deviceScaleFactor: 1, viewport: { width: 1000, height: 700 } });

  test('no signal is clear, a threshold is a line, a road lies over the signal, and each layer switches', async ({
    app,
    page,
    context,
  }) => {
    test.skip(skipShared, 'The shared data is absent.');
    // The main road runs 200 m north of the mast.
    await mockOpenFreeMap(context, SITE, 200);
    // 30 dBm less free space at 169.87 MHz is −36.6 dBm at 300 m and −42.6 dBm at 600 m.
    await app.open(
      project(SITE, {
        receiver: { sensitivityDbm: -42.61 },
        thresholdsDbm: [-36.59],
        grid: { radiusM: 1000, cellM: 25 },
      }),
    );
    const [x, y] = await app.mast();
    const pxPerM = 200 / (await app.readAt(x + 200, y)).distanceM;
    await app.button('Layers').click();
    await app.field('Layers', 'Range rings').uncheck();
    await page.getByRole('combobox', { name: 'Basemap' }).selectOption('map');
    async function look() {
      const pixel = await app.pixels();
      const east = (eastM, northM = 0) => pixel(x + eastM * pxPerM, y - northM * pxPerM);
      const across = Array.from({ length: 21 }, (_, i) => brightness(pixel(x + 300 * pxPerM + i - 10, y)));
      const paler = Math.min(across[0], across.at(-1)) - 40;
      return {
        weak: east(560),
        none: east(900),
        road: east(60, 200),
        linePx: across.flatMap((value, i) => (value < paler ? i - 10 : [])),
      };
    }
    // The style's main roads are pale orange.
    await expect.poll(async () => apart((await look()).road, [255, 238, 170])).toBeLessThan(25);
    const shown = await look();
    expect(shown.linePx.length).toBeGreaterThan(0);
    expect(Math.max(...shown.linePx.map(Math.abs))).toBeLessThanOrEqual(2);

    await app.field('Layers', 'Threshold lines').uncheck();
    expect((await look()).linePx).toEqual([]);
    await app.field('Layers', 'Signal').uncheck();
    const bare = await look();
    expect([bare.none, bare.road]).toEqual([shown.none, shown.road]);
    expect(apart(bare.weak, shown.weak)).toBeGreaterThan(40);
    await app.field('Layers', 'Stations').uncheck();
    await expect(page.locator('[data-handle]')).toHaveCount(0);
    await app.button('The signal is hidden').click();
    expect((await look()).weak).toEqual(shown.weak);

    // The wood lies 1 km to the north-west, and the dark style's ground is a grey.
    await page.emulateMedia({ colorScheme: 'dark' });
    const inWood = async () => (await app.pixels())(x - 850 * pxPerM, y - 500 * pxPerM);
    await expect.poll(async () => inWood().then(([red, green]) => green < 80 && green - red > 10)).toBe(true);
  });
});

test('the pointer reads the land, the ruler measures it, and in 3-D a link runs through a wood and a ridge', async ({
  app,
  page,
}) => {
  const belt = [[at(200, -400), at(400, -400), at(400, 400), at(200, 400), at(200, -400)]];
  const plan = canopyPlan({
    name: 'Ridge',
    // A ridge 40 m high stands from 600 to 700 m. In cells of 20 m, it is 10 m high from 595 to 705 m.
    ...onTerrain((x) => (x > 600 && x < 700 ? 140 : 100), 1300, 20),
    stands: [{ polygon: belt, stemsPerHa: 400, heightM: 25 }],
    transmitters: [{ id: 'Mast', position: SITE, heightM: 10 }],
    receivers: [{ id: 'Camp', position: at(1000, 0), heightM: 10 }],
    grid: { radiusM: 1200, cellM: 40 },
  });
  const scripts = [];
  await app.open(JSON.parse(serializeProject(plan)));
  const [[x, y], [campX]] = [await app.mast(), await app.centreOf('Receiver Camp')];
  const eastOf = (metres) => x + ((campX - x) * metres) / 1000;
  expect((await app.readAt(eastOf(300), y - 20)).text).toMatch(/Elevation 100\sm · Canopy 25\sm/);
  expect((await app.readAt(eastOf(650), y - 20)).text).toMatch(/Elevation 140\sm$/);

  await app.button('Ruler').click();
  for (const place of [
    [x, y + 60],
    [eastOf(500), y + 60],
  ])
    await page.mouse.click(...place);
  await expect(page.getByText(/measure between\. (49[6-9]|50[0-4]) m · 90°/)).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(app.button('Undo')).toBeDisabled();

  await app.button('Receiver Camp').click();
  await expect(app.section('Link inspector')).toBeVisible();
  page.context().on('request', (request) => scripts.push(request.url()));
  await app.button('3D').click();
  const scene = page.getByTestId('scene');
  await expect(scene.getByRole('listitem')).toHaveText([
    /^6[89]0\sm in the open/,
    /^2[01]0\sm through trees/,
    /^1[12]0\sm through the ground/,
  ]);
  await expect(scene).toHaveAttribute('data-built', 'true');
  // Its code comes now, and nothing else is asked of any server.
  expect(scripts.length).toBeGreaterThan(0);
  expect(scripts.filter((address) => !/^http:\/\/127\.0\.0\.1:\d+\/.*\.js$/.test(address))).toEqual([]);

  // Seen from the side, a mast higher than the other stands higher on the screen, by its height in perspective.
  const tops = () =>
    scene
      .locator('.pin')
      .evaluateAll((pins) => pins.map((pin) => pin.getBoundingClientRect()).sort((a, b) => a.x - b.x));
  await expect
    .poll(async () => tops().then(([mast, camp]) => Math.abs(mast.y - camp.y) < 1 && camp.x - mast.x > 500))
    .toBe(true);
  // The slider counts half metres. From 100 m to 20 m, the line clears the ridge.
  await page.getByLabel('Height of Mast').fill('200');
  await page.getByLabel('Height of Camp').fill('40');
  await expect(scene.getByRole('listitem')).toHaveText([/^1\.00\skm in the open|^1\skm in the open/]);
  const [mast, camp] = await tops();
  // The camera looks 60° from straight down.
  expect((camp.y - mast.y) / ((camp.x - mast.x) / 1000) / (80 * Math.sin(Math.PI / 3))).toBeCloseTo(1, 1);
  await app.button('3D').click();
  await expect(app.button('Transmitter Mast')).toBeVisible();
});
