// The four jobs of docs/networks.md on synthetic land, with the guides for repeaters and for a mesh.
import { serializeProject } from '@/lib/plan/file/serialize';
import { forestWith, windingRoad, withStationsAt } from '../../network/support';
import { parseCsv } from '../../support/csv';
import { rectangle } from '../../support/landscapes';
import { at, scatter } from '../../support/plans';
import { expect, expectAccessible, test } from '../fixtures';

test.use({ drawn: false });

const SEARCH = { timeout: 150_000 };
test.setTimeout(300_000);

/** Synthetic land with a preset's radios, and the stations that are given. */
async function openLand(app, preset, halfSideM, stations = [], more = {}) {
  const land = forestWith(preset, halfSideM, 1, halfSideM / 150);
  const plan = withStationsAt(land, stations, {
    name: 'Synthetic',
    grid: { radiusM: halfSideM / 3, cellM: halfSideM / 60 },
    ...more,
  });
  await app.start();
  await app.open(JSON.parse(serializeProject(plan)));
  await app.tab('To cover');
}

const csvOf = (header, rows) =>
  [header, ...rows.map(([name, x, y, ...rest]) => [name, ...at(x, y).reverse(), ...rest].join())].join('\n');

const gpxOf = (name, line) =>
  `<gpx><trk><name>${name}</name><trkseg>${line.map(([x, y]) => `<trkpt lat="${y}" lon="${x}"/>`).join('')}</trkseg></trk></gpx>`;

async function search(app) {
  await app.section('Find a site').getByRole('button', { name: 'Search', exact: true }).click();
  await expect(app.section('Sites found')).toBeVisible(SEARCH);
  return app.section('Sites found');
}

test('a consultant covers a road with repeaters that backhauls tie together', async ({ app, page }) => {
  await openLand(app, 'vhf-repeater', 15_000, [[-9000, 6000, { id: 'Office', heightM: 40 }]]);
  await app.openFile('road.gpx', gpxOf('Haul road', windingRoad(40_000, 14_000, 3)));
  await expect(app.section(/^Routes: 1, 40.00 km long/)).toBeVisible();
  await app.accept();
  const verdict = page.getByTestId('route-verdict');
  const coveredKm = async () => parseFloat(await verdict.innerText());
  await expect(verdict).toContainText(/^[\d.]+ km of the 40.00 km of Haul road are covered/);
  const byHandheld = await coveredKm();
  await app.field('Haul road', 'Device').selectOption('vehicle');
  await expect.poll(coveredKm).toBeGreaterThan(byHandheld + 1);

  const chart = page.getByRole('slider', { name: 'Place along the route' });
  const plot = await chart.locator('[data-plot]').boundingBox();
  await page.mouse.move(plot.x + 0.75 * plot.width, plot.y + 20);
  await expect(chart).toHaveAttribute('aria-valuetext', /^At (29.9|30.0)\d km: .* with Office$/);
  await chart.press('Home');
  await expect(chart).toHaveAttribute('aria-valuetext', /^At 0 m: /);
  await expectAccessible(page);

  await app.field('Haul road', 'Device').selectOption('handheld');
  await app.type('Find a site', 'Sites at most', '4');
  await app.field('Find a site', 'Keep the present transmitters').check();
  await app.field('Find a site', 'Stations are linked by').selectOption('Backhauls');
  await page.getByText('What can be built').click();
  await app.type('Find a site', 'At most this far from a route', '1500');
  const card = await search(app);
  await expectAccessible(page);
  await card.getByRole('radio', { name: /^2 sites/ }).check();
  const [claim] = /(All|[\d.]+ km of the) 40.00 km of Haul road are covered/.exec(await card.innerText());
  await app.button('Accept').click();
  await app.tab('To cover');
  await app
    .section('Routes')
    .getByRole('button', { name: /Haul road/ })
    .click();
  await expect(verdict).toContainText(claim);
  await app.tab('Results');
  const failures = app.section('If a station fails');
  await expect(failures).toContainText('All 3 stations make one network.');
  await failures.getByRole('button', { name: /^Losing Site 1/ }).click();
  await expect(app.section('The failure on the map')).toContainText(/cuts off .*about .* of route/);

  const { transmitters, routes } = await app.plan();
  expect(routes).toMatchObject([{ name: 'Haul road', device: 'handheld' }]);
  expect(transmitters.filter(({ backhaulMHz }) => backhaulMHz)).toHaveLength(4);
  expect(Math.min(...transmitters.map(({ heightM }) => heightM))).toBeGreaterThanOrEqual(10);
});

test('a research station gives 150 sensors a spreading factor and a second gateway', async ({
  app,
  page,
}) => {
  await openLand(app, 'lora-868', 3000, [[0, 0, { id: 'Tower', heightM: 35 }]]);
  const sensors = scatter(150, 1800, 5).map(([x, y], i) => [`Soil ${i + 1}`, x, y]);
  await app.choose(() => app.button('Import receivers').click(), 'soil.csv', csvOf('name,lat,lon', sensors));
  await app.accept();
  await app.tab('Results');
  const links = app.section('Links');
  await expect(links).toContainText(
    /of 150\. With a second as well: 0\. The lowest spreading factor .* at SF7/,
  );
  await app.tab('To cover');
  await app.field('Find a site', 'Goal').selectOption('Survive the loss of any station');
  await app.type('Find a site', 'Sites at most', '2');
  const card = await search(app);
  const [, twice] = /Targets reached: (\d+) of 150/.exec(await card.innerText());
  expect(Number(twice)).toBeGreaterThan(100);
  await app.button('Accept').click();
  await app.tab('Results');
  await expect(links).toContainText(`With a second as well: ${twice}.`);
  await page.getByLabel('Filter by name').fill('soil 21');
  await page.getByRole('rowheader', { name: 'Soil 21' }).click();
  await expect(app.section(/^Receiver$/)).toContainText(/Best.* dB · SF\d+, \d+ msSecond best/);
  await app.tab('Results');
  const rows = parseCsv((await app.download(() => app.button('Export who hears each').click())).text);
  expect(rows.filter(({ stations }) => stations > 1)).toHaveLength(Number(twice));
});

test('a mesh of 25 nodes finds the failure that splits it, and the repeaters that mend that', async ({
  app,
  page,
}) => {
  await openLand(app, 'meshtastic-868', 7000);
  const nodes = scatter(25, 6000).map(([x, y], i) => [
    `Node ${i + 1}`,
    x,
    y,
    12,
    i % 8 === 7 ? 'CLIENT_MUTE' : 'CLIENT',
  ]);
  await app.openFile('nodes.csv', csvOf('name,lat,lon,antenna height,role', nodes));
  await app.accept();
  const failures = app.section('If a station fails');
  await expect(failures).toContainText(/Hops on the longest way: \d+, .* the limit of 3/);
  await failures
    .getByRole('button', { name: /^Losing Node \d+ cuts off (?!nothing)/ })
    .first()
    .click();
  await expect(app.section('The failure on the map')).toBeVisible();
  await expectAccessible(page);
  await app.button('Stop showing this failure').click();
  await app.tab('To cover');
  await app.field('Find a site', 'Goal').selectOption('Survive the loss of any station');
  await app.field('Find a site', 'Masts and relays').selectOption('Of one height');
  await app.type('Find a site', 'Sites at most', '5');
  const card = await search(app);
  await expect(card).toContainText(/sites found.*No single failure cuts off a station/);
  await app.button('Accept').click();
  await app.tab('Results');
  await expect(app.section('Who hears whom')).toContainText(/All \d+ nodes make one network/);
  await expect(failures.getByRole('button', { name: /^Losing .* cuts off (?!nothing)/ })).toHaveCount(0);
});

test('an ecologist surrounds a plot with Yagi stations, and a drone sharpens the fixes', async ({
  app,
  page,
}) => {
  const yagis = [0, 90, 180, 270].map((bearingDeg) => [
    ...[0, 0],
    {
      station: 'Mast',
      gainDbi: 9,
      antenna: { type: 'beam', bearingDeg, beamwidthDeg: 60, frontToBackDb: 15 },
    },
  ]);
  await openLand(app, 'tag-stations', 1500, yagis, { areas: [{ polygon: rectangle(-400, -300, 400, 300) }] });
  const area = app.section('Area of interest');
  await expect(area).toContainText('It cannot be located anywhere in it.');
  await expect(app.field('Find a site', 'Heard by')).toHaveValue('3');
  await app.type('Find a site', 'No higher than', '12');
  const card = await search(app);
  const [claim] = /It can be located in \S+\s%, typically to about \d+ m/.exec(await card.innerText());
  await app.button('Accept').click();
  await expect(app.field('Legend', 'View')).toHaveValue('locate');
  await app.tab('To cover');
  await expect(area).toContainText(claim);
  const errorM = async () => Number(/about (\d+) m/.exec(await area.innerText())[1]);
  const before = await errorM();

  const flight = [-200, 0, 200].flatMap((y, i) => (i % 2 ? [400, -400] : [-400, 400]).map((x) => at(x, y)));
  await app.choose(() => app.button('Import routes').click(), 'flight.gpx', gpxOf('Drone', flight));
  await app.field('In the plan', 'Device').selectOption('tag-station');
  await app.type('In the plan', 'Height above the ground', '60');
  await expect(page.getByRole('dialog')).toContainText('It listens for the tags');
  await app.accept();
  await expect.poll(errorM).toBeLessThan(0.8 * before);
});
