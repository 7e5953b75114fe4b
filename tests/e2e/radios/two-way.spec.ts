import { at, scatter, SITE } from '../../support/plans';
import { expect, expectAccessible, project, test } from '../fixtures';

test.use({ drawn: false });

const forest = (more) =>
  project(SITE, {
    radio: { frequencyMHz: 155 },
    model: { id: 'canopy' },
    ground: 'flat',
    cover: { kind: 'tropical', heightM: 28 },
    transmitters: [{ id: 'Ridge', position: SITE, heightM: 12, powerDbm: 50 }],
    receiver: { heightM: 1.5, sensitivityDbm: -116 },
    receivers: [{ id: 'Crew', position: at(3000, 0) }],
    grid: { radiusM: 5000, cellM: 50 },
    thresholdsDbm: [-106],
    ...more,
  });

test('a one-way plan gets its way back in one click, and the advice mends both ways', async ({
  app,
  page,
}) => {
  await app.open(forest());
  const [verdict, legend] = [page.getByTestId('verdict'), app.section('Legend')];
  const share = async () => {
    await app.settled();
    return Number((await legend.innerText()).match(/−106 dBm[^%]*?(\d+)\s%/)[1]);
  };
  await app.tab('To cover');
  await app.button(/^Ridge → Crew/).click();
  await expect(verdict).toContainText(/It (should|will probably) reach.*This is one-way/);
  const oneWay = await share();

  await app.button('Check the way back, at 5 W').click();
  await expect(verdict).toContainText(/Crew hears Ridge, but Ridge (does not hear|barely hears) Crew/);
  const both = await share();
  expect(both).toBeLessThan(oneWay / 2);
  await app.field('Legend', 'Direction').selectOption('out');
  await expect.poll(share).toBe(oneWay);
  await app.field('Legend', 'Direction').selectOption('back');
  await expect.poll(share).toBe(both);

  await app.button(/^Raise Ridge/).click();
  await expect(verdict).toContainText(
    /It (should|will probably) reach.*The weaker way is from Crew to Ridge/,
  );
  const { features } = JSON.parse((await app.exported('GeoJSON report')).text);
  const ofKind = (kind) => features.find(({ properties }) => properties.kind === kind).properties;
  expect(ofKind('coverage').direction).toBe('back');
  expect(ofKind('link').backMarginDb).toBeGreaterThanOrEqual(10);
});

test('devices, forgotten losses and a backhaul reach the budget and the file', async ({ app, page }) => {
  const transmitters = [
    { id: 'Ridge', position: SITE, heightM: 20 },
    { id: 'Mill', position: at(-4000, 0) },
  ];
  await app.open(forest({ transmitters }));
  await app.field('Radio', 'Kind of radio').selectOption('vhf-repeater');
  await page.getByText('Devices', { exact: true }).click();
  await app.button(/^Handheld/).click();
  await app.field('Radio', 'Carried').selectOption('On the belt');
  await app.section('Transmitter').getByText('Advanced').click();
  await app.type('Transmitter', 'Noise here', '4');
  await app.field('Transmitter', 'Add a backhaul from').selectOption('Mill');
  await app.type('Transmitter', 'Backhaul frequency', '450');
  await expectAccessible(page);

  await app.tab('To cover');
  await app.button(/^Ridge ↔ Crew/).click();
  const line = (name) => page.getByRole('table', { name: 'Link budget' }).getByRole('row', { name });
  await expect(line('Receiver as carried')).toContainText('−20.0');
  await expect(line('Noise at the receiver')).toContainText('+4.0');
  // 23 m of LMR-400, at 5.1 dB for each 100 m.
  await expect(line('Transmitter cable run')).toContainText('−1.2');
  await app.reload();
  expect(await app.plan()).toMatchObject({
    receiver: { device: 'handheld', carried: 'belt', powerDbm: 37 },
    transmitters: [
      { id: 'Ridge', noiseDb: 4 },
      {
        station: 'Ridge',
        backhaulMHz: 450,
        fedBy: 'Mill backhaul',
        antenna: { bearingDeg: expect.closeTo(270, 0) },
      },
      { id: 'Mill' },
      { station: 'Mill', backhaulMHz: 450, antenna: { bearingDeg: expect.closeTo(90, 0) } },
    ],
  });
});

test('a mesh too large for a table says who is cut off, and lists neighbours', async ({ app }) => {
  const transmitters = [...scatter(70, 300), [40_000, 0]].map(([x, y], i) => ({
    id: `N${i}`,
    position: at(x, y),
    powerDbm: -10,
  }));
  await app.open(
    project(SITE, { transmitters, model: { id: 'free-space' }, grid: { radiusM: 400, cellM: 100 } }),
  );
  await app.tab('Results');
  await expect(app.section('Who hears whom')).toContainText(
    '70 of 71 nodes make one network. Cut off from it: N70.',
  );
  await app.button('Table').click();
  await app.page.getByRole('rowheader', { name: 'N0' }).click();
  const neighbours = app.section('Neighbours of N0');
  await expect(neighbours).toContainText('These are the best 40 of 69.');
  await neighbours.getByRole('listitem').getByRole('button').first().click();
  await expect(app.section('Link inspector')).toContainText('N0 ↔ N');
  await app.button('Close the inspector').click();
  await app.page.getByLabel('Filter by result').selectOption('cut off (1)');
  await app.page.getByRole('rowheader', { name: 'N70' }).click();
  await expect(app.section('Neighbours of N70')).toContainText('It hears no other node, and none hears it.');
});

test('a position that is read late moves its own station, and leaves the user where they went', async ({
  app,
  page,
}) => {
  const transmitters = [
    { id: 'Ridge', position: SITE },
    { id: 'Mill', position: at(-4000, 0) },
  ];
  await app.open(forest({ transmitters }));
  let arrive;
  const arrived = new Promise((resolve) => (arrive = resolve));
  await page.route('**/_next/static/chunks/**', (route) => arrived.then(() => route.continue()));
  const [longitude, latitude] = at(0, 900).map((degrees) => Number(degrees.toFixed(4)));
  await app.type('Transmitter', 'Position', `${latitude}, ${longitude}`);
  await app.section('Transmitter').getByRole('button', { name: /^Mill/ }).click();
  // The tab's panel is held back too, so the click cannot wait for it.
  await page.getByRole('navigation').getByRole('button', { name: 'Results' }).click();
  arrive();
  await expect(app.button('Undo')).toBeEnabled();
  await expect(app.section('Grid')).toBeVisible();
  const [ridge, mill] = (await app.plan()).transmitters;
  expect(ridge.position).toEqual([longitude, latitude]);
  expect(mill.position[0]).toBeCloseTo(at(-4000, 0)[0], 6);
});
