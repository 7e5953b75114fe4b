import { at, scatter } from '../support/plans';
import { CORNER } from '../support/world';
import { expect, expectAccessible, project, test } from './fixtures';

test.use({ expectedErrors: /Failed to load resource/ });

const link = (from, to) => ({
  model: { id: 'canopy' },
  ground: 'flat',
  radio: { frequencyMHz: 868 },
  transmitters: [{ id: 'Base', position: from, heightM: 2, powerDbm: 27 }],
  receiver: { heightM: 2, sensitivityDbm: -125 },
  receivers: [{ id: 'Camp', position: to }],
});

test('a census leaves the forest standing until the user says that it is complete', async ({ app, page }) => {
  await app.open(
    project(at(-250, 0), {
      ...link(at(-250, 0), at(250, 0)),
      cover: { kind: 'tropical', heightM: 30 },
      grid: { radiusM: 700, cellM: 10 },
    }),
  );
  const rows = scatter(1225, 350).map(([x, y, cm]) => `${at(x, y)},${Math.round(40 + cm)},30`);
  await app.openFile('census.csv', ['longitude,latitude,dbh (cm),height (m)', ...rows].join('\n'));
  await expect(page.getByRole('dialog')).toContainText(/about 2\d stems\/ha\. Its thinnest tree is 50.cm/);
  await expect(page.getByLabel('These are all the trees')).not.toBeChecked();
  await app.accept();
  const sources = app.section('What the forest rests on');
  await expect(sources).toContainText(/Listed trees trunks only.*Guessed forest 100.%/);
  await page.getByRole('button', { name: /^Receiver Camp/ }).click();
  const verdict = page.getByTestId('verdict');
  await expect(verdict).toContainText(/^It may reach, but not reliably.*with the listed trees in it/);
  await app.tab('Land');
  await page.getByLabel('“census” lists all the trees there').check();
  await expect(verdict).toContainText(/^It should reach.*% listed trees/);
  await expect(sources).toContainText(/Listed trees [23]\d.%/);
  await expectAccessible(page);
  expect((await app.plan()).layers).toMatchObject([{ complete: true }]);
});

test('a missing canopy file is hatched, and stays in the warnings when a radio moves', async ({
  app,
  page,
  start,
}) => {
  let missing = true;
  await start({
    canopyFault: ({ quadkey }) => (missing && quadkey === '2101010322' ? 'missing' : undefined),
  });
  const [from, to] = [at(-500, 300, CORNER), at(-250, 400, CORNER)];
  await app.open(
    project(from, { ...link(from, to), world: { canopy: {} }, grid: { radiusM: 2500, cellM: 30 } }),
  );
  await app.agree();
  const trouble = page.getByTestId('canopy-trouble');
  await expect(trouble).toContainText('no tiles for part');
  await expect(app.section('Legend')).toContainText(/3\d.% without canopy data, hatched/);

  // Above the mast there is no data, and further east there is. Both are forest.
  const [x, y] = await app.mast();
  const colourAt = await app.pixels();
  const roughness = (east) =>
    Array.from({ length: 56 }, (_, i) =>
      [i, i + 2].map((step) => colourAt(x + east + step, y - 40)[1]),
    ).filter(([one, next]) => Math.abs(one - next) > 12).length;
  expect(roughness(-130)).toBeGreaterThan(roughness(110) + 6);

  await app.drag([x, y], [x - 40, y + 10]);
  await app.settled();
  await expect(trouble).toBeVisible();
  await page.getByRole('button', { name: /^Receiver Camp/ }).click();
  const verdict = page.getByTestId('verdict');
  await expect(verdict).toContainText(/^It may reach, but .*canopy data is missing.*100.% filled in/);
  missing = false;
  await app.button('Fetch the canopy again').click();
  await expect(verdict).toContainText(/100.% on the canopy map/);
  await expect(trouble).toHaveCount(0);
  await expect(app.section('Legend')).not.toContainText('hatched');
});
