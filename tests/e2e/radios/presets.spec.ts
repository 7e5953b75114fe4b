import { readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, project, test } from '../fixtures';

test.use({ drawn: false });

test('a radio chosen on the first screen fits the map, stays itself when changed, and can be saved', async ({
  app,
  page,
}) => {
  await app.start();
  const kind = app.field('Radio', 'Kind of radio');
  await kind.selectOption('Meshtastic 915 MHz');
  await app.field('Radio', 'Meshtastic preset').selectOption('ShortFast');
  await app.type('Receiver', 'Antenna height', '30 ft');
  await expect(kind).toHaveValue('meshtastic-915');
  await app.type('Transmitter', 'Power', '1 W');
  await page.getByText('Devices', { exact: true }).click();
  await app.type('Radio', 'Save my devices as', '<Roof>');
  await kind.selectOption('VHF handheld, 5 W');
  await app.reload();
  await kind.selectOption('<Roof>');
  const plan = await app.plan();
  expect(plan).toMatchObject({
    transmitters: [{ powerDbm: 30 }],
    receiver: { heightM: 9.144, sensitivityDbm: -121 },
  });
  expect(plan.grid.radiusM).toBeGreaterThan(5000);

  await app.tab('Results');
  await app.type('Grid', 'Cell size', '5');
  await app.type('Grid', 'Radius', '20 km');
  await expect(app.section('Grid').getByRole('alert')).toContainText('Use cells of 8 m');
  await app.type('Grid', 'Cell size', '100');
  await expect(app.field('Grid', 'Radius')).toHaveValue(String(plan.grid.radiusM));
  await expect(app.section('Grid').getByRole('alert')).toHaveCount(0);
});

test.describe('in the United States', () => {
  test.use({ locale: 'en-US' });
  test('imported nodes show who hears whom in feet and miles, as does the report, while the project stays metric', async ({
    app,
    page,
  }) => {
    await app.open(
      project([10, 45], { model: { id: 'canopy' }, ground: 'flat', grid: { radiusM: 1500, cellM: 30 } }),
    );
    await app.openFile(
      'nodes.csv',
      'name,lat,lon,height_ft,power_dbm\nBarn,45,10,30,30\nGate,45,10.04,6,10\nPond,45.005,10,6,10\n',
    );
    await app.accept();
    const mesh = app.section('Who hears whom');
    await expect(mesh).toContainText('2 of 3 nodes make one network. Cut off from it: Gate.');
    await app.button('Every pair in the table').click();
    await expect(app.button(/^Barn → Gate: passes if open and level/)).toBeVisible();
    await app.button(/^Gate → Barn/).click();
    await expect(app.section('Link inspector')).toContainText(
      /1\.96 mi.*Barn hears Gate.*raise Gate to \d+ ft/,
    );
    const picture = await app.download(() => app.button('Save the side view as a picture').click());
    expect(PNG.sync.read(readFileSync(picture.path)).width).toBe(1800);

    await app.tab('Radios');
    await expect(app.field('Transmitter', 'Antenna height')).toHaveValue('30');
    await app.type('Transmitter', 'Antenna height', '100');
    expect((await app.plan()).transmitters[0].heightM).toBe(30.48);
    const { text } = await app.exported('HTML report');
    const words = text.replace(/<style>.*?<\/style>|<[^>]*>/gs, '|');
    expect(words).toMatch(/Barn at 100\sft/);
    expect(words).not.toMatch(/\d\s(m|km|ha)\b/);
    await app.openFile('walk.csv', 'lat,lon,rssi\n45.001,10,-70\n45.002,10,-80\n45.003,10,-90\n');
    await app.accept();
    await expect(app.section('Calibration')).toContainText('100 ft high');
    await app.tab('Radios');
    await app.button('Language, units and theme').click();
    await page.getByRole('menuitemradio', { name: 'Metres' }).click();
    await expect(app.field('Transmitter', 'Antenna height')).toHaveValue('30.48');
  });
});
