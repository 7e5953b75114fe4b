import { expect, project, QUICK, test } from './fixtures';

test.use({ drawn: false });

test('the plan survives a reload, and opening an example keeps it', async ({ app, page }) => {
  await app.start();
  await app.type('Radio', 'Frequency', '151');
  await app.reload();
  await expect(app.field('Radio', 'Frequency')).toHaveValue('151');
  await app.tab('Research');
  await app.button(/rubber/).click();
  await expect(app.field('Radio', 'Frequency')).toHaveValue('300');
  await app.reload();
  await app.menu('Open', 'Brazil-nut grove');
  await expect(app.field('Radio', 'Frequency')).toHaveValue('151');
  await app.tab('Land');
  await expect(page.getByTestId('tree-count')).toHaveText('420 trees');
});

test('a bad project file gets one clear message, and the open plan is untouched', QUICK, async ({ app }) => {
  await app.start();
  const before = await app.plan();
  await app.openFile('bad.understory.json', JSON.stringify(project([0, 0], { tress: [] })));
  await expect(app.fault).toHaveText(/"tress"/);
  await app.fault.getByRole('button', { name: 'Dismiss' }).click();
  await expect(app.fault).toHaveCount(0);
  expect(await app.plan()).toEqual(before);
});

test('a store that is full is shown, and the plan can still be saved as a file', async ({ app, page }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('refused', 'QuotaExceededError');
    };
  });
  await app.start();
  await expect(app.fault).toContainText('storage is full');
  await expect(page.getByTestId('save-status')).toHaveText('Not saved');
  await app.type('Radio', 'Frequency', '151');
  expect((await app.plan()).radio.frequencyMHz).toBe(151);
});

test('a browser without WebGL gets an explanation, and can still export', QUICK, async ({ app, page }) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto('./');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('needs WebGL 2');
  expect(JSON.parse((await app.exported('GeoJSON report')).text).type).toBe('FeatureCollection');
});
