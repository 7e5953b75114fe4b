import { at } from '../support/plans';
import { expect, project, test } from './fixtures';

test.beforeEach(({ app }) => app.start());

test('a survey 7 dB below free space is imported, fitted, applied as one step and named in the report', async ({
  app,
  page,
}) => {
  await app.open(project([10, 45], { thresholdsDbm: [-28] }));
  const [x, y] = await app.mast();
  const before = await app.readAt(x + 200, y + 50);
  // Synthetic: a spiral walk, with a ripple of half a decibel.
  const rows = Array.from({ length: 60 }, (_, i) => {
    const distanceM = 15 + 1.3 * i;
    const [longitude, latitude] = at(distanceM * Math.cos(i / 4), distanceM * Math.sin(i / 4), [10, 45]);
    return [
      latitude,
      longitude,
      30 - (32.44 + 20 * Math.log10(0.16987 * distanceM)) - 7 + (i % 2) - 0.5,
    ].join();
  });
  await app.openFile('walk.csv', ['latitude,longitude,rssi', ...rows].join('\n'));
  await expect(page.getByRole('dialog')).toContainText('Spots measured: 60');
  await app.accept();
  await app.button('Calibrate').click();
  await expect(page.getByRole('row', { name: /^Before/ })).toContainText('−7.0 dB7.0 dB');
  await expect(page.getByRole('row', { name: /^After/ })).toContainText('0.5 dB');
  await expect(page.getByRole('dialog').getByRole('img')).toHaveCount(2);
  await app.button('Apply the calibration').click();
  await page.getByLabel('Readings on the map').selectOption('none');
  await page.getByLabel('View', { exact: true }).selectOption('reliability');
  await app.reload();
  expect(before.dbm - (await app.readAt(x + 200, y + 50)).dbm).toBeCloseTo(7, 0);
  const pixel = await app.pixels();
  // Sure is blue, and hopeless is brown.
  const blueness = ([red, , blue]) => blue - red;
  expect(blueness(pixel(x + 30, y))).toBeGreaterThan(80);
  expect(blueness(pixel(x + 320, y))).toBeLessThan(-80);
  expect(JSON.parse((await app.exported('GeoJSON report')).text).understory.project.calibration.name).toBe(
    'walk',
  );
  await app.tab('Model');
  await app.button('Remove the calibration').click();
  await app.button('Undo').click();
  await expect(app.section('Calibration')).toContainText('Calibrated on "walk"');
});

test('too few readings get a clear message', async ({ app }) => {
  await app.openFile('two.csv', 'distance_m,rssi\n10,-40\n20,-50\n');
  await app.accept();
  await app.button('Calibrate').click();
  await expect(app.fault).toContainText(/at least|too few/i);
});
