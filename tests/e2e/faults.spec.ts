import geodesic from 'geographiclib-geodesic';
import { expect, project, strength, QUICK, test } from './fixtures';

function towards([longitude, latitude], bearingDeg, distanceM) {
  const { lon2, lat2 } = geodesic.Geodesic.WGS84.Direct(latitude, longitude, bearingDeg, distanceM);
  return [lon2, lat2];
}

test('a tree to the east shades the east, also across Greenwich and the antimeridian', async ({ app }) => {
  for (const site of [
    [-59.93, -3.08],
    [-0.0002, 51],
    [179.9998, -17],
  ]) {
    await app.open(
      project(site, { name: String(site), trees: [{ position: towards(site, 90, 50), diameterCm: 200 }] }),
    );
    const [[x, y], pixel] = [await app.mast(), await app.pixels()];
    expect(strength(pixel(x - 300, y)) - strength(pixel(x + 300, y))).toBeGreaterThan(30);
    expect(Math.abs(strength(pixel(x - 290, y + 60)) - strength(pixel(x + 290, y + 60)))).toBeLessThan(4);
  }
});

test('at 70° N the rim of a 5 km map is drawn within half a cell of 5 km', QUICK, async ({ app }) => {
  await app.open(project([25, 70], { grid: { radiusM: 5000, cellM: 100 } }));
  const [[x, y], pixel] = [await app.mast(), await app.pixels()];
  const ground = pixel(x - 450, y).join();
  for (const [dx, dy] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ]) {
    let step = 200;
    while (pixel(x + dx * step + dy * 25, y + dy * step + dx * 25).join() !== ground) step++;
    const { distanceM } = await app.readAt(x + dx * step + dy * 25, y + dy * step + dx * 25);
    // Half a cell, and the 15 m of one screen pixel.
    expect(Math.abs(distanceM - 5000)).toBeLessThanOrEqual(65);
  }
});

test('a click one world to the west gives a longitude within ±180°', async ({ app, page }) => {
  await app.open(project([-179.9995, 0]));
  const [x, y] = await app.mast();
  await app.tool('Tree');
  await page.mouse.click(x - 320, y);
  const [longitude] = (await app.plan()).trees[0].position;
  expect(longitude).toBeGreaterThan(179.999);
  expect(longitude).toBeLessThanOrEqual(180);
});

test(
  'typed values keep their sign and unit, and bad ones are refused beside their field',
  QUICK,
  async ({ app, page }) => {
    await app.open(project([10, 45]));
    const power = app.field('Transmitter', 'Power');
    for (const typed of ['-0.208', '-0,208']) {
      await power.clear();
      await power.pressSequentially(typed);
      await power.press('Enter');
      await expect(power).toHaveValue('-0.208');
    }
    await app.type('Transmitter', 'Power', '150 mW');
    await expect(power).toHaveValue('21.76');
    await app.type('Transmitter', 'Power', '−5 dBm');
    await app.type('Transmitter', 'Power', '0 W');
    await expect(app.section('Transmitter').getByRole('alert')).toContainText('above zero');
    await app.tab('Results');
    await app.type('Grid', 'Radius', '1000000');
    await expect(app.section('Grid').getByRole('alert')).toContainText('50,000');
    await app.type('Grid', 'Radius', '20000');
    await expect(app.section('Grid').getByRole('alert')).toContainText('25,000,000');
    await app.tab('Research');
    await page.getByLabel('Measured run').selectOption('brazil-nut-245-h');
    expect(await app.plan()).toMatchObject({
      transmitters: [{ powerDbm: -5 }],
      grid: { radiusM: 100 },
      radio: { frequencyMHz: 244.599, polarization: 'horizontal' },
    });
  },
);

test('the colour range changes the picture and no value; a threshold gives the free-space area', async ({
  app,
  page,
}) => {
  await app.open(project([10, 45]));
  const [x, y] = await app.mast();
  const [before, value] = [await app.pixels(), await app.readAt(x + 100, y + 40)];
  await app.tab('Results');
  await page.getByText('Colour range').click();
  await app.type('Grid', 'Strongest', '40');
  expect((await app.pixels())(x + 100, y + 40)).not.toEqual(before(x + 100, y + 40));
  expect(await app.readAt(x + 100, y + 40)).toEqual(value);
  // 30 dBm less 51.02 dB of free space at 50 m: a quarter of the disc.
  await app.type('Thresholds', 'Threshold 1', '-21.02');
  await expect(page.getByTestId('threshold').first()).toContainText('25 %');
  await page.getByLabel('View', { exact: true }).selectOption('trees');
  await expect(app.section('Legend')).toContainText('10+');
});

test.describe('with a dead tile server', () => {
  test.use({ expectedErrors: /Failed to load resource/ });
  test('the basemap is credited and nothing else changes', async ({ app, page }) => {
    await app.start();
    await app.button('Layers').click();
    await page.getByRole('combobox', { name: 'Basemap' }).selectOption('street');
    await expect(page.getByTestId('notice')).toContainText('cannot be reached');
    await expect(app.map).toContainText('OpenStreetMap');
    const [x, y] = await app.mast();
    expect((await app.pixels())(x + 30, y)[2]).toBeLessThan(120);
  });
});
