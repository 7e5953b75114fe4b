import { expect, test } from '../fixtures';

test.use({ drawn: false });

test('the guide to tracking a tag ends with three stations that hear the whole plot', async ({
  app,
  page,
}) => {
  await app.start();
  await app.newPlan();
  await app.field('Radio', 'Kind of radio').selectOption({ label: 'Stations that hear a tag, 150 MHz' });
  await app.tab('Land');
  await app.choose(() => app.button('Import trees').click(), 'docs/samples/synthetic-parcela.csv');
  await app.type('Place', 'Coordinate system', '21S');
  await expect(app.section(/^300 trees/)).toBeVisible();
  await app.accept();
  await app.tab('To cover');
  await app.button('Outline the trees').click();
  await app.field('Find a site', 'Masts and relays').selectOption('Of one height');
  await app.type('Find a site', 'Mast height', '4');
  await app.button('Search').click();
  await expect(app.section('Sites found')).toContainText(/3 sites found.*reached: (\d+) of \1\./, {
    timeout: 60_000,
  });
  await app.button('Accept').click();
  await expect(app.field('Legend', 'View')).toHaveValue('locate');
  await app.tab('To cover');
  await expect(app.section('Area of interest')).toContainText(/can be located in .* to about \d+ m/);
  await page.setViewportSize({ width: 360, height: 740 });
  await app.tab('To cover');
  const key = app.section('Legend').getByRole('list');
  expect(await key.evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
  await page.setViewportSize({ width: 1360, height: 850 });
  await app.field('Legend', 'View').selectOption('heard');
  await expect(app.section('Legend')).toContainText(
    'Three or more reach 100 % of the area, if only faintly.',
  );

  const { features } = JSON.parse((await app.exported('GeoJSON report')).text);
  const stations = features.filter(({ properties }) => properties.kind === 'transmitter');
  expect(stations.map(({ properties }) => [properties.only, properties.heightM])).toEqual(
    Array(3).fill(['listens', 4]),
  );
  await expect(app.section('Area of interest')).toContainText('With Site 1 at 4 m, 100 % of the area');
  await app.menu('New', 'Brazil-nut grove');
  await expect(app.field('Legend', 'View')).toHaveValue('power');
});
