import { expect, test, vi } from 'vitest';
import { seededRandom } from '@/lib/forest/random';
import { extractRadios } from '@/lib/plan/edits/radios';
import { planWith, treesAt } from '../support/plans';
import { deliverBetweenTabs, openPlan, openTab } from './browser';

const planNamed = (name) => planWith({ name, trees: treesAt([[5, 0]]), grid: { radiusM: 10, cellM: 5 } });
const RADIOS = extractRadios(planNamed('Any'));
const idOf = (app) => app.usePlanStore.getState().id;
const statusOf = (app) => app.useSaving.getState().status;
const listed = async (app) => (await app.listPlans()).filter(({ deleted }) => !deleted);
const storedSettings = () => JSON.parse(localStorage.getItem('understory')).state;

/** Both have the plan "Mine" open. */
async function twoTabs() {
  const first = await openPlan(planNamed('Mine'));
  await first.save();
  const tabs = [first, await openTab()];
  return { tabs, hear: () => (deliverBetweenTabs(), Promise.all(tabs.map((tab) => tab.save()))) };
}

test('settings reach the other tab, but for how its map is coloured', async () => {
  const { tabs } = await twoTabs();
  const [first, second] = tabs;
  first.saveRadios('Barn', RADIOS);
  first.prefer({ theme: 'dark', view: 'reliability' });
  await second.openAsNew(planNamed('Other'));
  second.saveRadios('Mill', RADIOS);
  deliverBetweenTabs();
  const shared = { theme: 'dark', ownRadios: [{ name: 'Mill' }, { name: 'Barn' }] };
  expect([storedSettings(), ...tabs.map((tab) => tab.usePreferences.getState())]).toMatchObject([
    shared,
    { ...shared, view: 'reliability' },
    { ...shared, view: 'power' },
  ]);
});

test('a plan that another tab deletes is not called saved or kept, and can be kept', async () => {
  const { tabs } = await twoTabs();
  const [first, second] = tabs;
  const id = idOf(first);
  await first.deletePlan({ id });
  deliverBetweenTabs();
  await vi.waitFor(() => expect(statusOf(second)).toBe('failed'), 60_000);
  await first.undoDeletion(id);
  deliverBetweenTabs();
  await vi.waitFor(() => expect([statusOf(second), second.notices()]).toEqual(['saved', []]), 60_000);

  // This time the second tab hears nothing.
  await first.deletePlan({ id });
  await first.endDeletions();
  vi.stubGlobal('confirm', () => false);
  await second.openAsNew(planNamed('Other'));
  expect([idOf(second), second.notices()]).toEqual([
    id,
    [expect.stringContaining('Another tab has deleted')],
  ]);
  await second.useNotices.getState().notices[0].action.run();
  expect([statusOf(second), (await first.loadPlan(id)).plan.name]).toEqual(['saved', 'Mine']);
});

test('a deletion is made final by its own tab, or by another after a day', async () => {
  const { tabs } = await twoTabs();
  const [first, second] = tabs;
  const id = idOf(first);
  await first.deletePlan({ id });
  await second.endDeletions();
  await first.undoDeletion(id);
  await first.deletePlan({ id });
  vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 25 * 3600e3);
  await second.endDeletions();
  await expect(first.undoDeletion(id)).rejects.toThrow(/no longer in this browser/);
});

test.each([1, 2, 3])(
  'whatever two tabs do in turn, nothing that was stored is lost: seed %d',
  async (seed) => {
    const random = seededRandom(seed);
    const pick = (list) => list[Math.floor(random() * list.length)];
    const { tabs, hear } = await twoTabs();
    vi.stubGlobal('confirm', () => true);
    // What the user has stored and not removed. Each edit of a plan adds a receiver of its own name.
    const [settings, radios, hosts, edits] = [{}, new Set(), new Set(), new Set()];
    const undoable = new Map(tabs.map((tab) => [tab, new Map()]));
    const editsIn = (plan) => plan.receivers.map(({ id }) => id);
    const actions = {
      async edit(tab, name) {
        const { receivers, transmitters } = tab.currentPlan();
        tab.edit({ receivers: [...receivers, { id: name, position: transmitters[0].position }] });
        expect(await tab.save()).toBe(true);
        for (const each of editsIn(tab.currentPlan())) edits.add(each);
      },
      create: (tab, name) => tab.openAsNew(planNamed(name)),
      open: async (tab) => tab.openStored(pick(await listed(tab)).id),
      rename: async (tab, name) => tab.renamePlan(pick(await listed(tab)), name),
      duplicate: async (tab) => tab.duplicatePlan(pick(await listed(tab))),
      async remove(tab) {
        const plan = pick(await listed(tab));
        await tab.deletePlan(plan);
        for (const each of editsIn(plan.skeleton)) edits.delete(each);
        for (const ids of undoable.values()) ids.delete(plan.id);
        undoable.get(tab).set(plan.id, editsIn(plan.skeleton));
      },
      async undo(tab) {
        for (const [id, held] of undoable.get(tab)) {
          await tab.undoDeletion(id);
          for (const each of held) edits.add(each);
        }
        undoable.get(tab).clear();
      },
      closeList: (tab) => (undoable.get(tab).clear(), tab.endDeletions()),
      saveRadio: (tab, name) => [tab.saveRadios(name, RADIOS), radios.add(name)],
      forgetRadio(tab) {
        const name = pick([...radios]);
        if (radios.delete(name)) tab.saveRadios(name);
      },
      agree: (tab, name) => [tab.setConsent([name], true), hosts.add(name)],
      set(tab, name) {
        const change = pick([{ theme: pick(['light', 'dark']) }, { opacity: random() }, { placesUrl: name }]);
        tab.prefer(change);
        Object.assign(settings, change);
      },
      hear,
    };
    const names = ['edit', 'edit', ...Object.keys(actions)];
    for (let step = 0; step < 120; step++) {
      const [tab, action] = [pick(tabs), pick(names)];
      await actions[action](tab, `Step ${step}`);
      const saved = await tab.save();
      const plans = await listed(tab);
      const where = `after ${action} at step ${step}`;
      expect(
        plans.flatMap(({ skeleton }) => editsIn(skeleton)),
        where,
      ).toEqual(expect.arrayContaining([...edits]));
      if (!tab.isUntouched(tab.storedPlan()))
        expect([saved, statusOf(tab) === 'saved'], where).toEqual(
          Array(2).fill(plans.some(({ id }) => id === idOf(tab))),
        );
      const { ownRadios = [], agreedHosts = [], ...others } = storedSettings();
      expect([new Set(ownRadios.map(({ name }) => name)), new Set(agreedHosts)], where).toEqual([
        radios,
        hosts,
      ]);
      expect(others, where).toMatchObject(settings);
    }
    for (const { id } of await listed(tabs[0]))
      expect((await tabs[0].loadPlan(id)).plan.trees.chunks).not.toEqual([]);
  },
);
