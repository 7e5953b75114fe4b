// Takes the pictures in docs/pictures from the production build, on synthetic land.
import { serializeProject } from '@/lib/plan/file/serialize';
import { expect, test } from '../e2e/fixtures';
import { repeaterJob } from '../scenarios/jobs';
import { forestWith, windingRoad, withStationsAt } from '../network/support';
import { canopyPlan, hills, patchyForest, withCanopyMap } from '../support/landscapes';
import { at } from '../support/plans';
import { onTerrain } from '../support/terrain';

const sample = (name) => `docs/samples/synthetic-${name}`;

/** `name` ends in .jpg for a map, and in .png for text and charts. */
const take = (subject, name, options = {}) =>
  subject.screenshot({
    path: `docs/pictures/${name}`,
    ...(name.endsWith('.jpg') && { quality: 80 }),
    ...options,
  });

/** Two Meshtastic nodes, with a wooded hill between them. */
const woodedHills = () =>
  canopyPlan({
    name: 'Synthetic wooded hills',
    ...onTerrain(hills(4, 5000, 0.045), 9000, 30),
    ...withCanopyMap(patchyForest(4), 9000, 20),
    radio: { frequencyMHz: 915 },
    transmitters: [{ id: 'House', position: at(-1300, 0), heightM: 12, powerDbm: 22, gainDbi: 2 }],
    receiver: { heightM: 1.5, gainDbi: 2, sensitivityDbm: -131, powerDbm: 22 },
    receivers: [{ id: 'Cabin', position: at(1500, 200) }],
    thresholdsDbm: [-111, -121, -131],
    grid: { radiusM: 5000, cellM: 12 },
  });

async function openHills(app) {
  await app.start();
  await app.openFile('hills.understory.json', serializeProject(woodedHills()));
  await expect(app.page.getByLabel('Plan name')).toHaveValue('Synthetic wooded hills');
  await app.settled();
}

async function openNetwork(app) {
  await app.start();
  await app.button('See a whole network').click();
  await expect(app.section('If a station fails')).toBeVisible({ timeout: 60_000 });
}

async function dismissNotices({ page }) {
  for (const button of await page.getByRole('button', { name: 'Dismiss' }).all()) await button.click();
}

/** Lets the map, the detailed side view and the charts finish. */
async function rest(app) {
  await app.settled();
  await app.page.mouse.move(1, 1);
  await app.page.waitForTimeout(3000);
}

async function tilt(app) {
  await app.button('3D').click();
  await expect(app.page.getByTestId('scene')).toHaveAttribute('data-built', 'true', { timeout: 60_000 });
  await rest(app);
}

test('the first screen', async ({ app, page }) => {
  await app.start();
  await rest(app);
  await take(page, 'grove.jpg');
});

test.describe('low enough for the first screen of the README', () => {
  test.use({ viewport: { width: 1440, height: 680 } });

  test('the overview of a network in wooded hills', async ({ app, page }) => {
    await openNetwork(app);
    await tilt(app);
    const canvas = page.getByTestId('scene').locator('canvas');
    // Looks up the valley from low down, at all ten stations. Each move must end before the next.
    for (const key of [...Array(4).fill('Shift+ArrowRight'), 'Shift+ArrowUp']) {
      await canvas.press(key);
      await page.waitForTimeout(2500);
    }
    await canvas.blur();
    await page.mouse.move(600, 560);
    await page.mouse.down();
    await page.mouse.move(600, 480, { steps: 2 });
    // A pause, so that the map does not glide on.
    await page.waitForTimeout(1000);
    await page.mouse.up();
    await rest(app);
    await take(page, 'overview.jpg');
  });
});

test.describe('with room for the inspector', () => {
  test.use({ viewport: { width: 1440, height: 820 } });

  test('a link over wooded hills', async ({ app, page }) => {
    await openHills(app);
    await app.tab('To cover');
    await page.getByRole('button', { name: /^House ↔ Cabin/ }).click();
    await expect(page.getByTestId('verdict')).toContainText('put a relay', { timeout: 60_000 });
    await app.button('Zoom in').click();
    await rest(app);
    await dismissNotices(app);
    await rest(app);
    await take(app.section('Link inspector'), 'verdict.png');

    await app.button('Show places for a relay').click();
    await expect(app.section('Sites found')).toBeVisible({ timeout: 60_000 });
    await rest(app);
    await take(app.map, 'relay.jpg');
    await app.button('Discard').click();

    await page.getByRole('button', { name: /^Raise both/ }).click();
    await expect(page.getByTestId('verdict')).toContainText('reach.');
    await app.button('Make it taller').click();
    await rest(app);
    await take(app.section('Link inspector'), 'heights.png');
  });
});

test('the example network, and one of its links in 3-D', async ({ app, page }) => {
  await openNetwork(app);
  await app.button('Table').click();
  await app.section('Table').getByRole('button', { name: 'Stations' }).click();
  await page.getByRole('grid').getByRole('button', { name: 'Result' }).click();
  await app.button('Zoom out').click();
  await rest(app);
  await take(page, 'network.jpg');

  await app.section('Table').getByRole('button', { name: 'Receivers' }).click();
  await page
    .getByRole('row', { name: /Sensor 3\b/ })
    .getByRole('button')
    .first()
    .click();
  await tilt(app);
  await take(page.getByRole('main'), 'relief.jpg');
});

test('the reliability view', async ({ app, page }) => {
  await openHills(app);
  await app.field('Legend', 'View').selectOption('reliability');
  await dismissNotices(app);
  await rest(app);
  await take(page.getByRole('main'), 'reliability.jpg');
});

test('scenarios, and the report', async ({ app, page }) => {
  await app.start();
  await app.open(JSON.parse(serializeProject(repeaterJob())));
  const { text } = await app.exported('HTML report');
  await app.tab('Results');
  await app.button('Compare in the table').click();
  await page.getByLabel('Scenario on show').selectOption('In year 10');
  await expect(page.getByRole('table', { name: 'Scenarios' })).toBeVisible({ timeout: 60_000 });
  await page.getByRole('radiogroup').evaluate((list) => list.scrollIntoView({ block: 'center' }));
  await dismissNotices(app);
  await rest(app);
  await take(page, 'scenarios.jpg');

  await page.route('**/report.html', (route) => route.fulfill({ contentType: 'text/html', body: text }));
  await page.setViewportSize({ width: 1440, height: 960 });
  await page.goto('report.html');
  // Its first two pages, side by side.
  await page.addStyleTag({
    content: `body { margin: 0 0 0 16px } section.page { position: absolute; top: 12px; left: 740px; width: 673px }
      section.page ~ *, .appendix { display: none }`,
  });
  await take(page, 'report.jpg');
});

test('a road', async ({ app, page }) => {
  const plan = withStationsAt(
    forestWith('vhf-repeater', 16_000, 1, 60),
    [[-2000, 6500, { id: 'Ridge', heightM: 40 }]],
    {
      name: 'Synthetic concession',
      routes: [{ name: 'Haul road', line: windingRoad(25_000, 12_000, 3) }],
      grid: { radiusM: 14_000, cellM: 50 },
    },
  );
  await app.start();
  await app.open(JSON.parse(serializeProject(plan)));
  await app.tab('To cover');
  await app
    .section('Routes')
    .getByRole('button', { name: /Haul road/ })
    .click();
  const chart = page.getByRole('slider', { name: 'Place along the route' });
  await dismissNotices(app);
  for (let press = 0; press < 4; press++) await chart.press('PageUp');
  await chart.blur();
  await rest(app);
  await take(page.getByRole('main'), 'route.jpg');
});

test('the preview of an inventory', async ({ app, page }) => {
  await app.start();
  await app.newPlan();
  await app.openFile(sample('parcela.csv'));
  await app.type('Place', 'Coordinate system', '21S');
  await expect(app.section(/^300 trees/)).toBeVisible();
  await take(page.getByRole('dialog'), 'import.png');
});

test('a calibration', async ({ app, page }) => {
  await app.start();
  await app.openFile(['walk.csv', 'terrain.tif', 'canopy.tif'].map(sample));
  for (const found of [/Ground from/, /\d{4} trees/, /Spots measured/]) {
    await expect(page.getByRole('dialog')).toContainText(found);
    await app.button('Import').click();
  }
  await app.tab('Radios');
  await page.getByLabel('Kind of radio').selectOption({ label: 'LoRaWAN EU868' });
  await app.type('Transmitter', 'Position', '48.2, 8.2');
  await app.tab('Results');
  await app.button('Calibrate').click();
  await expect(app.button('Apply the calibration')).toBeVisible({ timeout: 60_000 });
  await take(page.getByRole('dialog'), 'calibration.png');
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 390, height: 720 }, hasTouch: true, isMobile: true });

  test('where am I', async ({ app, page, context }) => {
    await openHills(app);
    const [longitude, latitude] = at(-300, -900);
    await context.grantPermissions(['geolocation']);
    await context.setGeolocation({ longitude, latitude, accuracy: 9 });
    await app.button('Where am I').tap();
    await expect(app.section('Where am I')).toContainText('dBm');
    await dismissNotices(app);
    await rest(app);
    await take(page, 'phone.jpg');
  });
});
