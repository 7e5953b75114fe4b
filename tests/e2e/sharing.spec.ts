import { App, expect, keepOnLoopback, project, test } from './fixtures';

test.use({ drawn: false });

const rename = async ({ page }, name) => {
  await page.getByLabel('Plan name').fill(name);
  await page.getByLabel('Plan name').press('Enter');
};

async function linkOf(app) {
  await app.menu('Export', 'Share by link');
  const link = await app.page.getByLabel('Address').inputValue();
  await app.button('Close').click();
  return link;
}

test('a link opens whole in a fresh profile, unseen by the server, and never overwrites a plan', async ({
  app,
  page,
  browser,
}) => {
  await app.start();
  await rename(app, 'Shared </script> & co');
  const [link, shared] = [await linkOf(app), await app.plan()];

  const profile = await browser.newContext({ locale: 'en-GB', serviceWorkers: 'block' });
  await keepOnLoopback(profile);
  const asked = [];
  profile.on('request', (request) => asked.push(request.url() + (request.postData() ?? '')));
  const other = new App(await profile.newPage());
  await other.start(link);
  expect(await other.plan()).toEqual(shared);
  expect(asked.filter((text) => text.includes(link.slice(-30)))).toEqual([]);
  await profile.close();

  await rename(app, 'My own');
  await page.goto(link);
  await expect(page.getByLabel('Plan name')).toHaveValue(shared.name);
  await app.reload();
  await app.menu('Open', 'All plans');
  await expect(page.getByRole('dialog').getByRole('listitem')).toHaveText([/Shared/, /My own/]);
});

test('a plan too large for a link is offered as a file', async ({ app, page }) => {
  await app.start();
  const trees = Array.from({ length: 9000 }, (_, i) => ({
    position: [10 + Math.sin(i) / 1e3, 50 + Math.sin(i * i) / 1e3],
  }));
  await app.open(project([10, 50], { trees }));
  await app.menu('Export', 'Share by link');
  await expect(page.getByRole('dialog')).toContainText('too large for a link');
  const file = await app.download(() => app.button('Project file').click());
  expect(JSON.parse(file.text).trees).toHaveLength(9000);
});

test('plans are renamed, duplicated and deleted, and a deletion can be undone, also by another tab', async ({
  app,
  page,
  context,
}) => {
  await app.open(project([10, 50], { trees: [{ position: [10.0002, 50] }] }));
  await app.menu('Open', 'All plans');
  const rows = page.getByRole('dialog').getByRole('listitem');
  const press = (row, name) => rows.nth(row).getByRole('button', { name, exact: true }).click();
  await press(0, 'Duplicate');
  await expect(rows).toHaveText([/Test plan \(copy\)/, /Test planOpen now/]);
  await press(0, 'Rename');
  await page.getByLabel('New name').fill('Second');
  await page.keyboard.press('Enter');
  await press(0, 'Delete');
  await expect(rows.first()).toContainText('Deleted "Second"');
  await press(0, 'Undo');
  await press(1, 'Delete');
  await expect(rows).toHaveText([/SecondOpen now/, /Deleted "Test plan"/]);
  await app.button('Close').click();
  await app.reload();
  expect(await app.plan()).toMatchObject({ name: 'Second', trees: [{ position: [10.0002, 50] }] });
  await app.menu('Open', 'All plans');
  await expect(rows).toHaveText([/Second/]);

  const other = new App(await context.newPage());
  await other.start();
  await other.button('Language, units and theme').click();
  await other.page.getByRole('menuitemradio', { name: 'Dark' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await press(0, 'Delete');
  await expect(other.page.getByTestId('save-status')).toHaveText('Not saved');
  await other.button('Keep it').click();
  await expect(rows.filter({ hasText: 'Second' }).getByRole('button', { name: 'Rename' })).toBeVisible();
});
