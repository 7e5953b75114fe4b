// Keys and clicks that must do only what the user meant.
import { at, SITE } from '../../support/plans';
import { rectangle } from '../../support/landscapes';
import { expect, project, test } from '../fixtures';

test('a double click plants one tree, a clearing stops a dragged one, and keys take back a corner', async ({
  app,
  page,
}) => {
  await app.open(project(SITE, { clearings: [{ polygon: rectangle(-90, -40, -30, 40) }] }));
  const [x, y] = await app.mast();
  await app.tool('Tree');
  await page.mouse.dblclick(x + 60, y + 60);
  await app.tool('Select');
  await app.drag([x + 60, y + 60], [x - 200, y + 60], 12);
  await expect(app.fault).toContainText('No tree stands in a clearing');
  expect(await app.treeCount()).toBe(1);

  const corners = [
    [100, -100],
    [200, -100],
    [200, -200],
    [100, -200],
  ];
  await app.tab('To cover');
  for (const keys of [[], ['Backspace', 'Control+z']]) {
    await app.button('Draw an area').click();
    if (keys.length) await page.keyboard.press('Backspace');
    for (const [dx, dy] of [...corners, [50, -150]]) await page.mouse.click(x + dx, y + dy);
    for (const key of keys) await page.keyboard.press(key);
    await app.button('Finish').click();
  }
  const { areas, trees } = await app.plan();
  expect(areas.map(({ polygon }) => polygon[0].length - 1)).toEqual([5, 3]);
  expect(trees).toHaveLength(1);
  expect(trees[0].position[0]).toBeGreaterThan(at(-30, 0)[0]);
});

test('a dialog keeps the keys and gives back the focus, and a typed name outlasts a reload', async ({
  app,
  page,
}) => {
  await app.open(project(SITE));
  await app.type('Transmitter', 'Power', '20');
  await app.button('Transmitter T1').click();
  await app.menu('Open', 'All plans');
  const dialog = page.getByRole('dialog');
  const rows = dialog.getByRole('listitem');
  const press = (name) => rows.first().getByRole('button', { name, exact: true }).click();
  await press('Duplicate');
  await expect(rows).toHaveCount(2);
  await press('Rename');
  await page.keyboard.press('Escape');
  await expect(page.getByLabel('New name')).toHaveCount(0);
  await press('Delete');
  await expect(rows.first()).toContainText('Deleted');
  await page.keyboard.press('Delete');
  await page.keyboard.press('Control+z');
  await expect(rows).toHaveText([/^Test plan \(copy\)/, /^Test plan/]);
  await rows.first().getByRole('button').first().press('Delete');
  await expect(rows.first()).toContainText('Deleted');
  await page.keyboard.press('Escape');
  await expect(dialog).toHaveCount(0);
  await expect(app.button('Open')).toBeFocused();
  await app.button('Help').click();
  await dialog.getByRole('button', { name: 'Close' }).click();
  await expect(app.button('Help')).toBeFocused();

  await page.getByLabel('Plan name').clear();
  await page.keyboard.type('Ridge survey');
  await app.reload();
  expect(await app.plan()).toMatchObject({ name: 'Ridge survey', transmitters: [{ powerDbm: 20 }] });
});

test.describe('with a search that fails at first', () => {
  test.use({ expectedErrors: /Failed to load resource/ });
  test('Enter tries again', async ({ app, page, context, start }) => {
    await start();
    await context.route('**/api/**', (route) => route.abort());
    await app.open(project(SITE));
    await app.button('Search a place').click();
    await page.getByRole('combobox', { name: 'Name, position or map link' }).fill('Quatro');
    await expect(page.getByRole('dialog').getByRole('status')).not.toBeEmpty();
    await context.unroute('**/api/**');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toHaveCount(0);
  });
});
