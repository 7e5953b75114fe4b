import { expect, project, QUICK, test } from '../fixtures';

test('a calibration shifts the map and its reliability, reaches the report, and can be removed', async ({
  app,
  page,
}) => {
  const calibration = {
    name: 'walk',
    model: 'soares',
    frequencyMHz: 169.87,
    offsetDb: 7,
    fromM: 15,
    toM: 90,
    spreadDb: 0.5,
    points: 60,
  };
  await app.open(project([10, 45], { thresholdsDbm: [-28], calibration }));
  await page.getByLabel('View', { exact: true }).selectOption('reliability');
  await app.reload();
  const [x, y] = await app.mast();
  const calibrated = await app.readAt(x + 200, y + 50);
  const pixel = await app.pixels();
  // Sure is blue, and hopeless is clear.
  const blueness = ([red, , blue]) => blue - red;
  expect(blueness(pixel(x + 30, y))).toBeGreaterThan(80);
  expect(pixel(x + 305, y)).toEqual(pixel(x - 450, y));
  expect(JSON.parse((await app.exported('GeoJSON report')).text).understory.project.calibration.name).toBe(
    'walk',
  );
  await app.tab('Results');
  await app.button('Remove the calibration').click();
  await app.settled();
  expect((await app.readAt(x + 200, y + 50)).dbm - calibrated.dbm).toBeCloseTo(7, 0);
  await app.button('Undo').click();
  await expect(app.section('Calibration')).toContainText('Calibrated on "walk"');
});

test('a calibration says when the plan has changed under it, and is fitted again', QUICK, async ({ app }) => {
  const readings = Array.from({ length: 12 }, (_, i) => ({
    position: [10, 45.0002 + i / 5000],
    levelDb: -30 - 2 * i,
  }));
  await app.open(
    project([10, 45], {
      model: { id: 'canopy' },

      survey: { name: 'walk', readings },
    }),
  );
  await app.tab('Results');
  await app.button('Calibrate').click();
  await app.button('Apply the calibration').click();
  await app.tab('Land');
  await app.field('Forest cover', 'Everywhere').selectOption('broadleaf');
  await app.button('Calibration out of date').click();
  await expect(app.section('Calibration')).toContainText(/error on that survey is now \d/);
  await app.section('Calibration').getByRole('button', { name: 'Fit again' }).click();
  await app.button('Apply the calibration').click();
  await expect(app.section('Calibration')).toContainText('Calibrated on "walk"');
  await expect(app.button('Calibration out of date')).toHaveCount(0);
});

test('too few readings get a clear message', async ({ app }) => {
  await app.start();
  await app.tab('Results');
  await app.choose(
    () => app.button('Import a survey').click(),
    'two.csv',
    'distance_m,rssi\n10,-40\n20,-50\n',
  );
  await app.accept();
  await expect(app.button('Calibrate')).toBeInViewport();
  await app.button('Calibrate').click();
  await expect(app.fault).toContainText(/at least|too few/i);
});
