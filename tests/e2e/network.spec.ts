import { expect, project, QUICK, test } from './fixtures';

test(
  'a second transmitter in another design gains hectares against the plan, serves its own side, and can be hidden',
  QUICK,
  async ({ app, page }) => {
    await app.open(project([10, 45], { thresholdsDbm: [-15] }));
    const [x, y] = await app.mast();
    await app.tab('Results');
    await page.getByLabel('Add a scenario').selectOption('Another design');
    await app.tab('Radios');
    await app.button('Add another transmitter').click();
    await page.mouse.click(x - 250, y);
    await app.tab('Results');
    // 30 dBm falls to −15 dBm at 25 m: a disc of 0.20 ha.
    await expect(app.section('Scenarios')).toContainText('0.20 ha0.00 ha');
    await page.getByLabel('View', { exact: true }).selectOption('server');
    const pixel = await app.pixels();
    expect(pixel(x - 140, y + 30)).not.toEqual(pixel(x - 110, y + 30));
    expect(pixel(x - 110, y + 30)).toEqual(pixel(x + 110, y + 30));
    await app.tab('Radios');
    await app.button('Hide T2').click();
    await expect(app.section('Legend')).not.toContainText('T2');
  },
);

test('imported receivers and an area are searched for, and an impossible request says by how much', async ({
  app,
  page,
}) => {
  await app.open(project([10, 45], { receiver: { sensitivityDbm: 0 }, thresholdsDbm: [-100] }));
  const [x, y] = await app.mast();
  await app.tab('To cover');
  await app.button('Draw an area').click();
  for (const [dx, dy] of [
    [40, 40],
    [140, 40],
    [140, 140],
    [40, 40],
  ])
    await page.mouse.click(x + dx, y + dy);
  await expect(app.section('Legend')).toContainText(/area of interest.*100 % [\d,]+ m²/);
  await app.choose(
    () => app.button('Import receivers').click(),
    'camps.csv',
    'name,lat,lon,height\nNorth,45.0005,10,3\nSouth,44.9995,10,4\n',
  );
  await app.accept();
  await expect(app.field('Receiver', 'Antenna height')).toHaveValue('4');
  await app.button('Search').click();
  await expect(app.section('Sites found')).toContainText(/stays \d+\.\d dB short/);
  await app.button('Discard').click();
  expect((await app.plan()).transmitters).toHaveLength(1);
});

test(
  'a limit on masts withdraws a relay on the screen and in the report, and stays with the plan',
  QUICK,
  async ({ app, page }) => {
    await app.open(
      project([10, 45], {
        radio: { frequencyMHz: 868 },
        ground: 'flat',
        transmitters: [{ id: 'T1', position: [10, 45], heightM: 2, powerDbm: 14 }],
        receiver: { sensitivityDbm: -110 },
        receivers: [{ id: 'Camp', position: [10.076, 45] }],
      }),
    );
    await app.tab('To cover');
    await app.section('Receivers').getByRole('button', { name: /Camp/ }).click();
    const verdict = page.getByTestId('verdict');
    await expect(verdict).toContainText('put a relay');
    await app.type('Find a site', 'No higher than', '6');
    await expect(verdict).toContainText(/No place was found for a relay up to 6\sm high/);
    const { text } = await app.exported('HTML report');
    expect(text).toMatch(/No place was found for a relay up to 6\sm high/);
    expect(text).not.toContain('put a relay');
    await app.reload();
    await app.tab('To cover');
    await expect(app.field('Find a site', 'No higher than')).toHaveValue('6');
  },
);

test('a drawn route is coloured, follows the pointer, and is covered from a marked candidate', async ({
  app,
  page,
}) => {
  // 30 dBm falls to −15 dBm at 25 m.
  await app.open(project([10, 45], { receiver: { sensitivityDbm: -25 } }));
  const [x, y] = await app.mast();
  await app.tab('To cover');
  await app.button('Draw a route').click();
  for (const dx of [-120, 10, 10]) await page.mouse.click(x + dx, y - 30);
  const verdict = page.getByTestId('route-verdict');
  await expect(verdict).toContainText(/of Route 1 are covered.*Its one gap is from 0 to \d+ m/);
  const [[fromX, fromY], [toX]] = [await app.centreOf('Corner 1'), await app.centreOf('Corner 2')];
  const pixel = await app.pixels();
  const [[gapRed, gapGreen], [red, green]] = [pixel(fromX + 14, fromY), pixel(toX - 14, fromY)];
  expect([gapRed > gapGreen, green > red]).toEqual([true, true]);
  await page.mouse.move(toX - 14, fromY + 8);
  await expect(app.section('Route inspector')).toContainText(/At \d+ m: passes/);

  await page.getByText('What can be built').click();
  await app.button('Mark candidates').click();
  await page.mouse.click((fromX + toX) / 2, fromY - 12);
  await app.button('Finish').click();
  await app.type('Candidate 1', 'Name', 'Shed');
  await app.type('Find a site', 'No higher than', '2');
  await app.button('Search').click();
  await expect(app.section('Sites found')).toContainText(/One site found.*Shed, 1.5 m up/);
  await app.button('Accept').click();
  await app.reload();
  await app.tab('To cover');
  await expect(app.section('Routes')).toContainText('100 % covered');
});
