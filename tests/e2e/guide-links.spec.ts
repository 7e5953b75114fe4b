import { expect, test } from './fixtures';

test('the guide to linking two camps ends with a relay and a report', async ({ app, page }) => {
  await app.start();
  await app.newPlan();
  await app.field('Radio', 'Kind of radio').selectOption({ label: 'VHF handheld, 5 W' });
  await app.type('Transmitter', 'Position', '-2.9; -60');
  await expect(app.map).toHaveAttribute('data-tool', 'select');
  await app.tab('Forest');
  await app.choose(() => app.button('Import trees').click(), 'docs/samples/synthetic-forest.geojson');
  await app.accept();
  await app.tab('Links');
  await app.type('Links', 'New receiver at', '-2.9; -59.9865');
  const inspector = app.section('Link inspector');
  await expect(inspector).toContainText(/marginal.*1\.50 km.*needs \d\.\d dB more/);
  const lines = (await inspector.getByRole('cell').allInnerTexts()).map((text) =>
    parseFloat(text.replace('−', '-')),
  );
  // The last two are the level and its range.
  expect(lines.slice(0, -2).reduce((sum, db) => sum + db)).toBeCloseTo(lines.at(-2), 0);
  await expect(inspector).toContainText('goes over the tree tops');
  const legend = await app.section('Legend').boundingBox();
  await expect.poll(async () => (await app.centreOf('Receiver R1'))[0]).toBeLessThan(legend.x);

  await app.button('Find a relay').click();
  await expect(app.section('Sites found')).toContainText('Targets reached: 1 of 1');
  await app.button('Accept').click();
  // Through an even forest, the best relay stands halfway.
  await expect(inspector).toContainText(/passes.*7[2-7]\d m/);
  const { features } = JSON.parse((await app.exported('GeoJSON report')).text);
  const all = (kind) => features.map(({ properties }) => properties).filter((found) => found.kind === kind);
  expect(all('link').map(({ status }) => status)).toEqual(['passing', 'passing']);
  expect(all('transmitter').map(({ fedBy }) => fedBy)).toEqual([undefined, 'T1']);
  await page.getByRole('button', { name: 'Widen the map' }).click();
  await expect(page.getByRole('button', { name: 'Widen the map' })).toHaveCount(0);

  expect((await app.exported('HTML report')).text).toMatch(/relay1[^]*R1/);
  expect((await app.download(() => app.button('Export the links as CSV').click())).text).toMatch(
    /(passing[^]*){2}/,
  );
  for (const name of ['Undo', 'Undo']) await app.button(name).click();
  await expect(inspector).toContainText('marginal');
});

test('the guide to tracking a tag ends with three stations that hear the whole plot', async ({ app }) => {
  await app.start();
  await app.newPlan();
  await app.field('Radio', 'Kind of radio').selectOption({ label: 'Stations that hear a tag, 150 MHz' });
  await app.tab('Forest');
  await app.choose(() => app.button('Import trees').click(), 'docs/samples/synthetic-parcela.csv');
  await app.type('Place', 'Coordinate system', '21S');
  await expect(app.section(/^300 trees/)).toBeVisible();
  await app.accept();
  await app.tab('Links');
  await app.button('Outline the trees').click();
  await app.type('Find a site', 'Sites to hear each target', '3');
  await app.button('Search').click();
  await expect(app.section('Sites found')).toContainText(/3 sites found.*reached: (\d+) of \1\./, {
    timeout: 60_000,
  });
  await app.button('Accept').click();
  await expect(app.section('Legend')).toContainText('Three or more reach 100 % of the area.');

  const { features } = JSON.parse((await app.exported('GeoJSON report')).text);
  const stations = features.filter(({ properties }) => properties.kind === 'transmitter');
  expect(stations.map(({ properties }) => [properties.powerDbm, properties.heightM])).toEqual(
    Array(3).fill([10, 4]),
  );
  await app.menu('Examples', 'Brazil-nut grove');
  await expect(app.field('Legend', 'View')).toHaveValue('power');
});
