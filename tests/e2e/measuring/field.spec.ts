import { expect, expectAccessible, project, test } from '../fixtures';

test.use({ drawn: false });

test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true });

// Free space gives −40 dBm at 445 m.
const PLAN = project([10, 50], {
  model: { id: 'free-space' },
  ground: 'none',
  grid: { radiusM: 500, cellM: 10 },
});
const north = (latitude, accuracy = 5) => ({ longitude: 10, latitude, accuracy });

async function recording(app, context, plan = PLAN) {
  await app.open(plan);
  await context.grantPermissions(['geolocation']);
  await context.setGeolocation(north(50.004));
  await app.button('Where am I').tap();
  await expect(app.section('Where am I')).toContainText('445 m');
  await app.button('Reading').tap();
  return { here: app.section('Where am I'), level: app.field('Where am I', 'Level measured here') };
}

test('only a button records, a slip is asked about, and what is typed outlasts the fix', async ({
  app,
  page,
  context,
}) => {
  const { here, level } = await recording(app, context);
  await level.fill('-1');
  await here.getByRole('button', { name: 'Close' }).tap();
  await app.button('Where am I').tap();
  await app.button('Reading').tap();
  await level.fill('-9');
  await app.button('Nothing heard').tap();
  await expect(here).toContainText('Spots measured: 0, and 1 with nothing heard');

  await level.fill('57');
  await app.button('Record').tap();
  await expect(here).toContainText('Is the minus sign missing?');
  await expectAccessible(page);
  await app.button('Record −57 dBm').tap();
  await level.fill('-120');
  await app.button('Record').tap();
  await expect(here).toContainText('−120 dBm is far from the −40 dBm expected here');
  await app.button('Cancel').tap();

  await level.fill('-61');
  await context.setGeolocation(null);
  await expect(here).toContainText('No GPS position');
  await app.button('Record').tap();
  await expect(here).toContainText('nothing was recorded');
  await context.setGeolocation(north(50.0045, 1500));
  await expect(here).toContainText('The GPS position is poor');
  await expect(level).toHaveValue('-61');
  await app.button('Record').tap();
  await expect(here).toContainText('This position may be 1.50 km off');
  await app.button('Record it anyway').tap();
  expect((await app.plan()).survey.readings).toEqual([
    { position: [10, 50.004], levelDb: -57 },
    { position: [10, 50.0045], accuracyM: 1500, levelDb: -61 },
  ]);

  for (const latitude of [50.008, 50.016, 50.03]) {
    await context.setGeolocation(north(latitude));
    await expect(here).toContainText(latitude.toFixed(5));
    await expect(page.locator('.gps-fix')).toBeInViewport();
  }
});

test('readings outlast an import, and can be edited, deleted and exported', async ({
  app,
  page,
  context,
}) => {
  const { level } = await recording(app, context);
  for (const db of ['-50', '-52', '-54']) {
    await level.fill(db);
    await app.button('Record').tap();
  }
  await app.openFile('walk.csv', 'lat,lon,rssi\n50.001,10,-30\n50.002,10,-36\n');
  await app.accept();
  await app.button('List and edit the readings').tap();
  const row = (name) => page.getByRole('row', { name });
  await expect(row('Row 3')).toContainText('−2.0 dB');
  await row('Reading 2').getByRole('rowheader').tap();
  await app.type('Table', 'Measured level', '47');
  await expect(app.section('Table')).toContainText('A received level is negative');
  await app.type('Table', 'Measured level', '-47');
  await expect(row('Reading 2')).toContainText('−7.0 dB');
  await row('Reading 1').getByRole('rowheader').tap();
  await app.button('Delete 1').tap();
  await row('Row 2').getByRole('rowheader').tap();
  await page.getByRole('grid').press('Delete');
  await app.tab('Results');
  const { text } = await app.download(() => app.button('Export Field readings as CSV').tap());
  expect(text.trim().split('\r\n')).toEqual([
    'latitude,longitude,level_dbm,transmitter',
    '50.004,10,-47,T1',
    '50.004,10,-54,T1',
  ]);
  expect((await app.plan()).moreSurveys).toMatchObject([{ name: 'walk', readings: [{ row: 3 }] }]);
});

test.describe('in Portuguese and in feet', () => {
  test.use({ locale: 'pt-BR' });

  test('a review has whole headings and no metres', async ({ app, page }) => {
    const readings = Array.from({ length: 30 }, (_, i) => ({
      position: [10, 50.0002 + i / 10_000],
      levelDb: -30 - 2 * i + (i % 2),
    }));
    await app.open({ ...PLAN, survey: { name: 'Caminhada da ponte até o igarapé', readings } });
    await app.button(/^Idioma/).tap();
    await page.getByRole('menuitemradio', { name: /^Pés/ }).tap();
    await app.tab('Resultados');
    await app.button('Calibrar').tap();
    const dialog = page.getByRole('dialog');
    await expect(dialog).toContainText('dB por pé');
    await expect(dialog).toContainText('Distância, ft');
    expect(await dialog.innerText()).not.toMatch(/metro|\d\sk?m\b/);
    const cut = await dialog
      .locator('h2, th, table')
      .evaluateAll((all) =>
        all.filter(
          (each) =>
            each.scrollWidth > each.clientWidth ||
            each.scrollHeight > each.clientHeight + 1 ||
            each.getBoundingClientRect().right > innerWidth - 8,
        ),
      );
    expect(cut).toEqual([]);
  });
});
