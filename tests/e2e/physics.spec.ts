import { sharedData, skipShared } from '../support/shared';
import { startTileServer } from '../support/tile-server';
import { expect, project, strength, QUICK, test } from './fixtures';

test('a dense stand is called extrapolated, and one click moves it to the canopy model', async ({
  app,
  page,
}) => {
  const polygon = [
    [
      [9.998, 44.999],
      [10.002, 44.999],
      [10.002, 45.001],
      [9.998, 45.001],
      [9.998, 44.999],
    ],
  ];
  await app.open(project([10, 45], { stands: [{ polygon, stemsPerHa: 400 }] }));
  const [x, y] = await app.mast();
  const before = await app.readAt(x + 250, y + 30);
  await app.section('Legend').getByRole('button', { name: 'extrapolated' }).click();
  await expect(app.section('How far to trust it')).toContainText('behind more than one tree');
  await app.button('Use the canopy model').click();
  await expect(app.section('How far to trust it')).toContainText('No part');
  expect((await app.readAt(x + 250, y + 30)).dbm).toBeGreaterThan(before.dbm + 10);
  await page.getByLabel('View', { exact: true }).selectOption('trees');
  expect(strength((await app.pixels())(x + 250, y + 30))).toBeLessThan(200);
  await app.tab('Land');
  await app.field('Forest cover', 'Everywhere').selectOption('conifer');
  await app.type('Forest cover', 'Forest height', '31');
  expect((await app.readAt(x + 250, y + 30)).text).toMatch(/dBm \(.+ to .+\)/);
  await app.tab('Radios');
  await page.getByLabel('Kind of radio').selectOption('meshtastic-868');
  expect(await app.plan()).toMatchObject({
    radio: { frequencyMHz: 869.525 },
    receiver: { sensitivityDbm: -131 },
    ground: 'flat',
    model: { id: 'canopy' },
    cover: { kind: 'conifer', heightM: 31, leaves: true },
  });
});

test(
  'a beam aimed east by its handle beats west by its front-to-back ratio, and a pattern file loads',
  QUICK,
  async ({ app }) => {
    await app.open(project([10, 45]));
    const [x, y] = await app.mast();
    await app.section('Transmitter').getByText('Advanced').click();
    await app.field('Transmitter', 'Antenna').selectOption('beam');
    await app.drag(await app.centreOf('Aim the antenna'), [x + 200, y]);
    await expect(app.field('Transmitter', 'Bearing')).toHaveValue('90');
    expect((await app.readAt(x + 250, y)).dbm - (await app.readAt(x - 250, y)).dbm).toBeCloseTo(20, 0);
    const rows = Array.from({ length: 360 }, (_, angle) => `${angle} 0`).join('\n');
    await app.openFile(
      'made-up.msi',
      `NAME Made up\nGAIN 10\nHORIZONTAL 360\n${rows}\nVERTICAL 360\n${rows}\n`,
    );
    await expect(app.field('Transmitter', 'Antenna gain')).toHaveValue('12.15');
  },
);

test.describe('elevation tiles', () => {
  test.use({ expectedErrors: /Failed to load resource/ });
  // Synthetic: level ground with a 60 m ridge 400 m east of the mast.
  const ridge = (longitude) => 100 + 60 * Math.exp(-(((longitude - 10.005) / 0.001) ** 2));

  async function fetchFrom(app, server) {
    await app.open(
      project([10, 45], {
        grid: { radiusM: 1000, cellM: 20 },
        receiver: { heightM: 15 },
        transmitters: [{ position: [10, 45], heightM: 15 }],
      }),
    );
    await app.tab('Land');
    await app.field('Ground', 'Ground').selectOption('terrain');
    await app.section('Ground').getByRole('button', { name: 'About the data' }).click();
    await app.page.getByText('Addresses', { exact: true }).click();
    await app.type('Services', 'Terrarium tile address', server.url);
    await app.page.keyboard.press('Escape');
    await app.button('Fetch the real hills').click();
    expect(server.requests).toEqual([]);
    await app.button('Agree and fetch').click();
  }

  test('a ridge casts a shadow, and the terrain is kept with the plan', async ({ app }) => {
    const server = await startTileServer(ridge);
    await fetchFrom(app, server);
    await expect(app.section('Ground')).toContainText('in cells of');
    await app.settled();
    await server.close();
    await app.reload();
    const [x, y] = await app.mast();
    expect((await app.readAt(x - 280, y)).dbm - (await app.readAt(x + 280, y)).dbm).toBeGreaterThan(10);
  });

  test('missing tiles give a message and a plan that still works', async ({ app }) => {
    const server = await startTileServer(ridge, 'missing');
    await fetchFrom(app, server);
    await expect(app.page.getByTestId('terrain-trouble')).toContainText(/no tiles/, { timeout: 60_000 });
    await server.close();
    const [x, y] = await app.mast();
    expect((await app.readAt(x + 280, y + 100)).dbm).toBeLessThan(0);
    expect((await app.plan()).ground).toBe('none');
  });
});

test('a dropped terrain model is offered as terrain, and ground beyond it is reported', async ({
  app,
  page,
}) => {
  test.skip(skipShared, 'The shared data is absent.');
  await app.start();
  await app.openFile(sharedData('terrain', 'scbi', 'plot_elevation.tif'));
  await app.type('Place', 'Coordinate system', '26917');
  await expect(page.getByRole('dialog')).toContainText('Ground from');
  await app.accept();
  await expect(app.section('Legend')).toContainText('without elevation');
});
