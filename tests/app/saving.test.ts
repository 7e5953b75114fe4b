import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test, vi } from 'vitest';
import { shareFragment } from '@/lib/export/share-link';
import { serializeProject } from '@/lib/plan/file/serialize';
import { CANOPY_PLAN, PREFERENCES } from '../plan/format-1-canopy-plan';
import { PLAN, withTreesListed } from '../plan/format-1-plan';
import { LATER_PREFERENCES, WHOLE_PLAN } from '../plan/format-1-whole-plan';
import { planWith, treesAt } from '../support/plans';
import { openPlan, openTab } from './browser';

const own = () => planWith({ name: 'Mine', trees: treesAt([[5, 0]]) });
const storedNames = async (app) => (await app.listPlans()).map(({ name }) => name).sort();

test('an edit is saved by itself, and the next tab opens it whole', async () => {
  const app = await openPlan(own());
  app.editPart('radio', { frequencyMHz: 151 });
  expect(app.hasUnsavedWork()).toBe(true);
  await vi.waitFor(() => expect(app.hasUnsavedWork()).toBe(false), 60_000);
  expect(serializeProject((await openTab()).currentPlan())).toBe(serializeProject(app.currentPlan()));
});

test('an example is kept only once it has been changed', async () => {
  const app = await openTab();
  app.edit({ name: app.currentPlan().name });
  await app.openExample('rubber');
  app.edit({ name: 'Changed' });
  await app.openAsNew(own());
  await app.save();
  expect(await storedNames(app)).toEqual(['Changed', 'Mine']);
});

test('two tabs on one plan both keep their edits', async () => {
  const first = await openPlan(own());
  await first.save();
  const second = await openTab();
  second.editTransmitter('T1', { heightM: 11 });
  await second.save();
  first.editTransmitter('T1', { heightM: 22 });
  await first.save();
  expect(first.notices()).toEqual([expect.stringContaining('Another tab has changed this plan')]);
  const heights = (await first.listPlans()).map(({ name, skeleton }) => [
    name,
    skeleton.transmitters[0].heightM,
  ]);
  expect(Object.fromEntries(heights)).toEqual({ Mine: 11, 'Mine (copy)': 22 });
  first.undo();
  expect(first.currentPlan()).toMatchObject({ name: 'Mine (copy)', transmitters: [{ heightM: 6 }] });
});

test.each([
  ['QuotaExceededError', () => [IDBObjectStore.prototype, 'put'], 'storage is full'],
  ['SecurityError', () => [indexedDB, 'open'], 'blocks storage'],
])(
  'a store that fails with %s is reported, and the plan is not left unasked',
  async (name, method, words) => {
    vi.spyOn(...method()).mockImplementation(() => {
      throw new DOMException('refused', name);
    });
    const app = await openTab();
    app.editPart('radio', { frequencyMHz: 151 });
    expect(await app.save()).toBe(false);
    expect(app.notices()).toEqual([expect.stringContaining(words)]);
    vi.stubGlobal(
      'confirm',
      vi.fn(() => false),
    );
    await app.openExample('rubber');
    expect(confirm).toHaveBeenCalledOnce();
    expect(app.currentPlan().radio.frequencyMHz).toBe(151);
  },
);

test('saving goes on after an open that failed, and after a connection that died without a word', async () => {
  const open = vi.spyOn(indexedDB, 'open').mockImplementation((name) => {
    // An upgrade that is cut off fails the request, as a lost connection does.
    const request = IDBFactory.prototype.open.call(indexedDB, name, 1);
    request.addEventListener('upgradeneeded', () => queueMicrotask(() => request.transaction.abort()));
    return request;
  });
  const app = await openTab();
  app.edit({ name: 'First' });
  expect(await app.save()).toBe(false);
  open.mockRestore();
  expect([await app.save(), app.notices()]).toEqual([true, []]);

  const { transaction } = IDBDatabase.prototype;
  const opening = vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(function (...args) {
    if (this === opening.mock.contexts[0]) throw new DOMException('Connection lost', 'InvalidStateError');
    return transaction.apply(this, args);
  });
  app.edit({ name: 'Second' });
  expect([await app.save(), app.notices(), await storedNames(app)]).toEqual([true, [], ['Second']]);
});

test('the browser is asked to keep the store only after the user has changed something, and once', async () => {
  const persist = vi.fn(async () => true);
  Object.assign(navigator, { storage: { persist }, userActivation: { hasBeenActive: false } });
  const app = await openTab(await shareFragment(own()));
  await app.save();
  expect(persist).not.toHaveBeenCalled();
  navigator.userActivation.hasBeenActive = true;
  for (const name of ['One', 'Two']) {
    app.edit({ name });
    await app.save();
  }
  expect(persist).toHaveBeenCalledOnce();
});

test('a damaged link says so, and leaves the own plan open', async () => {
  await (await openPlan(own())).save();
  const app = await openTab((await shareFragment(planWith())).slice(0, -20));
  expect(app.notices()).toEqual([expect.stringContaining('damaged or was cut short')]);
  expect(app.currentPlan().name).toBe('Mine');
});

/** Fills the browser's storage from a folder of fixtures, and gives the database's name. */
async function restoreBrowser(folder) {
  // A typed array is written as its type and its numbers in text, since JSON has no NaN.
  const { name, version, stores, ...kept } = JSON.parse(
    gunzipSync(readFileSync(`tests/fixtures/${folder}/browser.json.gz`)).toString(),
    (_, value) =>
      value?.typedArray ? globalThis[value.typedArray].from(value.numbers.split(','), Number) : value,
  );
  for (const [key, text] of Object.entries(kept.localStorage ?? {})) localStorage.setItem(key, text);
  const request = indexedDB.open(name, version);
  request.onupgradeneeded = () => {
    for (const { name, keyPath, records } of stores) {
      const store = request.result.createObjectStore(name, { keyPath });
      for (const record of records) store.put(record);
    }
  };
  await new Promise((done) => (request.onsuccess = done));
  request.result.close();
  return name;
}

test('a browser that holds a canopy plan opens it whole, with its settings and saved radios', async () => {
  await restoreBrowser('format-1-canopy');
  const app = await openTab();
  expect(app.currentPlan()).toMatchObject(CANOPY_PLAN);
  expect(app.usePreferences.getState()).toMatchObject(PREFERENCES);
});

test('a browser that holds a whole network opens it with its settings, and does not bring back a deleted plan', async () => {
  await restoreBrowser('format-1-whole');
  const app = await openTab();
  expect(app.usePlanStore.getState().stored).toMatchObject(WHOLE_PLAN);
  expect(app.usePreferences.getState()).toMatchObject(LATER_PREFERENCES);
  const shown = (await app.listPlans()).filter(({ deleted }) => !deleted);
  expect(shown.map(({ name }) => name)).toEqual([WHOLE_PLAN.name]);
});

test('a plan that version 1 left in the browser opens whole, and the store can be upgraded', async () => {
  const name = await restoreBrowser('format-1');
  const app = await openTab();
  expect(withTreesListed(app.currentPlan())).toMatchObject(PLAN);

  await app.save();
  const upgrade = indexedDB.open(name, 1000);
  const outcome = await new Promise(
    (done) => (upgrade.onsuccess = upgrade.onblocked = ({ type }) => done(type)),
  );
  expect(outcome).toBe('success');
});
