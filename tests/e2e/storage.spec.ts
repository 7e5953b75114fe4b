import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { parseProject } from '../../lib/plan/file/parse';
import { PLAN, withTreesListed } from '../plan/format-1-plan';
import { expect, project, test } from './fixtures';

test('the plan survives a reload, and opening an example keeps it', async ({ app, page }) => {
  await app.start();
  await app.type('Radio', 'Frequency', '151');
  await app.reload();
  await expect(app.field('Radio', 'Frequency')).toHaveValue('151');
  await app.menu('Examples', 'rubber');
  await expect(app.field('Radio', 'Frequency')).toHaveValue('300');
  await app.reload();
  await app.menu('Open', 'Brazil-nut grove');
  await expect(app.field('Radio', 'Frequency')).toHaveValue('151');
  await app.tab('Forest');
  await expect(page.getByTestId('tree-count')).toHaveText('420 trees');
});

test('a plan that version 1 left in the browser opens whole, and the store can be upgraded', async ({
  app,
  page,
}) => {
  const frozen = gunzipSync(readFileSync('tests/fixtures/format-1/browser.json.gz')).toString();
  await page.goto('icon.svg');
  await page.evaluate(async (frozen) => {
    // A typed array is written as its type and its numbers in text, since JSON has no NaN.
    const { name, version, stores } = JSON.parse(frozen, (_, value) =>
      value?.typedArray ? window[value.typedArray].from(value.numbers.split(','), Number) : value,
    );
    const request = indexedDB.open(name, version);
    request.onupgradeneeded = () => {
      for (const { name, keyPath, records } of stores) {
        const store = request.result.createObjectStore(name, { keyPath });
        for (const record of records) store.put(record);
      }
    };
    await new Promise((done) => (request.onsuccess = done));
    request.result.close();
  }, frozen);
  await app.start();
  expect(withTreesListed(parseProject(await app.plan()))).toMatchObject(PLAN);

  // The open tab makes way for a later version of the store.
  const upgrade = () =>
    new Promise((done) => {
      const request = indexedDB.open('understory', 1000);
      request.onsuccess = request.onblocked = ({ type }) => done(type);
    });
  expect(await page.evaluate(upgrade)).toBe('success');
});

test('a bad project file gets one clear message, and the open plan is untouched', async ({ app }) => {
  await app.start();
  const before = await app.plan();
  const text = (more) => JSON.stringify(project([0, 0], more));
  for (const [content, message] of [
    [text().slice(0, 70), /not complete JSON/],
    [text({ version: 2 }), /newer/],
    [text({ grid: { radiusM: 1e6 } }), /radiusM.*50,000/],
    [text({ tress: [] }), /"tress"/],
  ]) {
    await app.openFile('bad.understory.json', content);
    await expect(app.fault).toHaveText(message);
    await app.fault.getByRole('button', { name: 'Dismiss' }).click();
  }
  expect(await app.plan()).toEqual(before);
});

for (const [name, words] of [
  ['QuotaExceededError', 'storage is full'],
  ['SecurityError', 'blocks storage'],
]) {
  test(`a store that fails with ${name} is reported, and the app still works`, async ({ app, page }) => {
    await page.addInitScript((name) => {
      const [owner, method] = name === 'SecurityError' ? [IDBFactory, 'open'] : [IDBObjectStore, 'put'];
      owner.prototype[method] = () => {
        throw new DOMException('refused', name);
      };
    }, name);
    await app.start();
    await expect(app.fault).toContainText(words);
    await expect(page.getByTestId('save-status')).toHaveText('Not saved');
    await app.type('Radio', 'Frequency', '151');
    // The question about leaving an unsaved plan is answered with no.
    await Promise.all([
      page.waitForEvent('dialog').then((dialog) => dialog.dismiss()),
      app.menu('Examples', 'rubber'),
    ]);
    expect((await app.plan()).radio.frequencyMHz).toBe(151);
  });
}

test('a browser without WebGL gets an explanation, and can still export', async ({ app, page }) => {
  await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await page.goto('./');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('needs WebGL 2');
  expect(JSON.parse((await app.exported('GeoJSON report')).text).type).toBe('FeatureCollection');
});
