/** @module-tag long */
import { expect, test, vi } from 'vitest';
import { resultText } from '@/lib/links/wording';
import { withRowsChanged } from '@/lib/plan/edits/rows';
import { ENGLISH } from '@/lib/text/message';
import { scatteredReceivers } from '../network/support';
import { predictLinks } from '../support/engine';
import { at, planWith, SITE } from '../support/plans';
import { openPlan, openTab } from './browser';

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

/** A chain of three, and one far off. At 30 dBm, each passes with the next alone. */
const chain = (receivers) =>
  planWith({
    model: { id: 'free-space' },
    transmitters: [0, 1200, 2400, 9000].map((x, i) => ({ id: 'ABCD'[i], position: at(x, 0) })),
    receiver: { heightM: 2, sensitivityDbm: -61 },
    receivers: scatteredReceivers(receivers, 4000),
    grid: { radiusM: 500, cellM: 250 },
  });

test('the links of 2,500 receivers arrive whole, and are marked as old from an edit until the next come', async () => {
  const app = await openPlan(chain(2500));
  await until(() => expect(app.areLinksStale()).toBe(false));
  expect(app.currentLinks()).toEqual(predictLinks(app.currentPlan()));
  app.edit({ name: 'Another name' });
  expect(app.areLinksStale()).toBe(false);
  app.edit(withRowsChanged(app.currentPlan(), 'stations', ['A', 'B'], { powerDbm: 10 }));
  expect(app.areLinksStale()).toBe(true);
  await until(() => expect(app.areLinksStale()).toBe(false));
  expect(app.currentLinks()).toEqual(predictLinks(app.currentPlan()));
  await until(() => expect(app.isStale('network')).toBe(false));
  expect(app.useStudies.getState().network.receivers).toHaveLength(2500);
});

test('a mesh has its backbone and its roles with no tab open, and rows go in one undo step', async () => {
  const app = await openPlan(chain(0));
  await until(() => expect(app.isStale('network')).toBe(false));
  const studies = app.useStudies.getState();
  expect(studies.mesh.backbone).toEqual([
    [0, 1],
    [1, 2],
  ]);
  expect(studies.network.stations[1].neighbours).toEqual(['A', 'C']);
  expect(Object.fromEntries(app.findRoles(app.currentPlan(), studies))).toEqual({
    B: 'critical',
    D: 'cutOff',
  });
  app.selectRows('stations', ['A', 'C']);
  app.removeSelected();
  expect(app.currentPlan().transmitters.map(({ id }) => id)).toEqual(['B', 'D']);
  app.undo();
  expect(app.currentPlan().transmitters).toHaveLength(4);
});

test('a change to many receivers is checked like any other', async () => {
  const app = await openPlan(chain(50));
  const change = (part) => () =>
    app.edit(withRowsChanged(app.currentPlan(), 'receivers', ['R7', 'R9'], part));
  expect(change({ heightM: -1 })).toThrow(/heightM/);
  expect(change({ device: 'none' })).toThrow(/not among the devices/);
  expect(() => app.editReceiver('R7', { id: 'R8' })).toThrow(/used twice/);
});

test('a link through a relay names the feed that holds it down, and not its own margin', () => {
  const results = (base) =>
    predictLinks(
      planWith({
        model: { id: 'free-space' },
        transmitters: [
          { id: 'Base', position: SITE, ...base },
          { id: 'Relay', position: at(20_000, 0), fedBy: 'Base' },
        ],
        receiver: { heightM: 2, sensitivityDbm: -60 },
        receivers: [{ id: 'Camp', position: at(20_010, 0) }],
      }),
    ).map((link) => resultText(link, ENGLISH));
  expect(results({ hidden: true })).toEqual(['its feeder is off', 'its feeder is off']);
  // 30 dBm less free space over 20 km at 169.87 MHz is −73.1 dBm.
  expect(results({})).toEqual(['fails at the feed of Relay', 'fails, −13.1 dB']);
});

test('an imported list is fitted again once its table has taken room, but not after the user has zoomed', async () => {
  const app = await openTab();
  const { followCamera } = await import('@/app/_map/follow/camera');
  const [listeners, fit] = [{}, vi.fn()];
  let zoom = 12;
  const on = (name, listener) => (listeners[name] = listener);
  followCamera({ fit, map: { on, getCenter: () => ({ toArray: () => [0, 0] }), getZoom: () => zoom } });
  app.openTable('receivers');
  app.useWorkspace.setState({ focus: [0, 0, 1, 1] });
  async function fitsOnResize() {
    fit.mockClear();
    listeners.resize();
    await new Promise((done) => setTimeout(done));
    return fit.mock.calls;
  }
  expect(await fitsOnResize()).toEqual([[[0, 0, 1, 1]]]);
  zoom++;
  expect(await fitsOnResize()).toEqual([]);
});
