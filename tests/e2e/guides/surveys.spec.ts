import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { skipGdal } from '../../support/gdal';
import { expect, test } from '../fixtures';

test.use({ drawn: false });

const sample = (name) => `docs/samples/synthetic-${name}`;
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

test.beforeEach(({ app }) => app.start());

test('docs/guides/calibrate-lora.md gives a GeoTIFF that follows the walk', async ({ app, page }) => {
  test.skip(skipGdal, 'GDAL is not installed.');
  const dialog = page.getByRole('dialog');
  await app.openFile(['walk.csv', 'terrain.tif', 'canopy.tif'].map(sample));
  for (const found of [/Ground from 592 m to 624 m/, /\d{4} trees/, /Spots measured: 150/]) {
    await expect(dialog).toContainText(found);
    await expect(dialog).not.toContainText('off the map');
    await app.button('Import').click();
  }
  await app.tab('Radios');
  await page.getByLabel('Kind of radio').selectOption({ label: 'LoRaWAN EU868' });
  await app.type('Transmitter', 'Position', '48.2, 8.2');
  await app.tab('Results');
  await expect(app.button('Calibrate')).toBeInViewport();
  await app.type('Grid', 'Radius', '250');
  await app.button('Calibrate').click();
  await expect(page.getByRole('row', { name: /^Before/ })).toContainText(/8\.\d\sdB$/);
  await expect(page.getByRole('row', { name: /^After, held out/ })).toContainText(/3\.9\sdB$/);
  await expect(page.getByRole('row', { name: /^After, away/ })).toContainText(/6\.3\sdB$/);
  await app.button('Apply the calibration').click();
  await expect(app.section('How far to trust it')).toContainText('The survey ran from 25 m to 245 m');
  const { path } = await app.exported(/^GeoTIFF/);

  const info = JSON.parse(execFileSync('gdalinfo', ['-json', path], { encoding: 'utf8' }));
  expect(info.coordinateSystem.wkt).toContain('UTM zone 32N');
  expect(info.bands[0].unit).toBe('dBm');
  const [, ...rows] = readFileSync(sample('walk.csv'), 'utf8').trim().split('\n');
  const walk = rows.map((row) => row.split(',').map(Number));
  const input = walk.map(([latitude, longitude]) => `${longitude} ${latitude}`).join('\n');
  const errorsDb = execFileSync('gdallocationinfo', ['-valonly', '-b', '1', '-wgs84', path], {
    input,
    encoding: 'utf8',
  })
    .trim()
    .split('\n')
    .map((dbm, i) => walk[i][2] - Number(dbm));
  expect(errorsDb).toHaveLength(150);
  expect(Math.abs(mean(errorsDb))).toBeLessThan(0.5);
  expect(Math.sqrt(mean(errorsDb.map((db) => db * db)))).toBeLessThan(6.3);
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 800 }, hasTouch: true, isMobile: true });

  test('docs/guides/check-the-thesis.md reproduces table 4.6 and saves a preset', async ({ app, page }) => {
    await app.tab('Research');
    await app.button('Validation').click();
    await app.button('Table 4.6').click();
    const table = app.section('Table 4.6');
    await expect(table).toBeInViewport();
    // Published, then computed.
    await expect(table.getByRole('row', { name: /^25 m/ })).toContainText('53.1853.18');
    await expect(table.getByRole('row', { name: /^RMSE/ })).toContainText('5.955.95');
    await expect(table.getByRole('row', { name: /^\d+ m .* 0\.00$/ })).toHaveCount(9);
    await app.section('Figure 4.10').getByRole('button', { name: 'Open as a plan' }).click();
    await expect(page.getByRole('dialog')).toHaveCount(0);

    const section = app.section('Calibration');
    await app.tab('Results');
    await app.button('Fit A and B').click();
    await expect(section).toContainText('A = 36.585, B = −51.858');
    await app.choose(() => app.button('Import a survey').click(), sample('run.csv'));
    await page.getByLabel('Remove what the plan has measured so far').check();
    await app.accept();
    await app.button('Fit A and B').click();
    // By numpy.polyfit on the sample.
    await expect(section).toContainText('A = 28.850, B = −32.940');
    await expect(app.button('Save as a preset')).toBeInViewport();
    await app.type('Calibration', 'Preset name', 'Our forest');
    await app.button('Save as a preset').click();
    await app.button('Calibrate').click();
    await expect(page.getByRole('row', { name: /^Before/ })).toContainText('−22.7 dB');
    await app.button('Apply the calibration').click();
    await expect(section).toContainText('Calibrated on "synthetic-run"');

    // A calibration does not outlive the coefficients that it corrected.
    await app.button('Save as a preset').click();
    const { model, presets, calibration } = await app.plan();
    expect([model.ownPreset, presets.length, calibration]).toEqual(['Our forest', 1, undefined]);
  });
});
