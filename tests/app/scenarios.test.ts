import { resolveObjectURL } from 'node:buffer';
import { expect, test, vi } from 'vitest';
import { parseProject } from '@/lib/plan/file/parse';
import { SEASONS, smallNetwork } from '../scenarios/support';
import { at } from '../support/plans';
import { clicked, openPlan, openTab } from './browser';

const scenariosOf = (app) => app.storedPlan().scenarios;
const heightsOf = ({ transmitters }) => transmitters.map(({ heightM }) => heightM);

/** Once the map and every study of the scenario on show have come. */
async function resultsOf(app) {
  const { drawing } = await app.settled();
  await vi.waitFor(() => expect(app.isStale('network')).toBe(false), 60_000);
  const { network, routes } = app.useStudies.getState();
  return { statistics: drawing.statistics, links: app.currentLinks(), network, routes };
}

test('switching back to a scenario traces no path again', { tags: 'long' }, async () => {
  const design = (x) => ({ transmitters: [{ id: 'Solo', position: at(x, 40), heightM: 30 }] });
  const scenarios = [...SEASONS, { name: 'B', design: design(0) }, { name: 'C', design: design(200) }];
  const app = await openPlan(smallNetwork({ scenarios, grid: { radiusM: 1200, cellM: 40 } }));
  const rays = vi.spyOn((await import('@/lib/propagation/ray')).Ray.prototype, 'aim');
  const sectors = vi.spyOn((await import('@/lib/coverage/pool')).Pool.prototype, 'run');
  async function visitAll() {
    const seen = [];
    for (const scenario of [...scenarios, undefined]) {
      app.showScenario(scenario?.name);
      seen.push(await resultsOf(app));
    }
    return seen;
  }
  const first = await visitAll();
  expect(new Set(first.map(({ statistics }) => JSON.stringify(statistics))).size).toBe(8);
  for (const spy of [rays, sectors]) {
    expect(spy).toHaveBeenCalled();
    spy.mockClear();
  }
  expect(await visitAll()).toEqual(first);
  expect([rays.mock.calls.length, sectors.mock.calls.length]).toEqual([0, 0]);
});

test('scenarios survive undo, a reload, a shared link and the project file', async () => {
  const app = await openPlan(smallNetwork());
  for (const scenario of SEASONS) app.addScenario(scenario);
  app.addScenario({ name: 'Taller', design: {} });
  app.editTransmitter('West', { heightM: 40 });
  const stored = app.storedPlan();
  expect([stored, stored.scenarios[5].design].map(heightsOf)).toEqual([
    [22, 22],
    [40, 22],
  ]);

  app.removeScenario(stored.scenarios[5]);
  expect([scenariosOf(app), app.planOnShow().scenario]).toEqual([SEASONS, undefined]);
  app.undo();
  expect(app.planOnShow()).toEqual({ stored, scenario: 'Taller' });
  app.undo();
  expect(heightsOf(app.currentPlan())).toEqual([22, 22]);
  app.redo();

  await app.saveProjectFile();
  expect(parseProject(await resolveObjectURL(clicked.pop().href).text())).toEqual(stored);
  await app.sharePlan();
  const { hash } = new URL(app.useWorkspace.getState().dialog.link);
  await app.save();
  expect((await openTab()).storedPlan()).toEqual(stored);
  expect((await openTab(hash)).storedPlan()).toEqual(stored);
});

test('an edit in a season changes the plan, and brings none of the season into it', async () => {
  const all = { name: 'All', leaves: false, years: 9, felled: ['Pines'], down: ['East'] };
  const plan = smallNetwork({ scenarios: [all] });
  const app = await openPlan(plan);
  app.showScenario('All');
  app.editTransmitter('West', { heightM: 40 });
  expect(app.storedPlan()).toEqual({
    ...plan,
    transmitters: plan.transmitters.with(0, { ...plan.transmitters[0], heightM: 40 }),
  });
});

test('a scenario follows its station and its stand when they are renamed or removed', async () => {
  const { stands } = smallNetwork();
  const unnamed = [0, 1].map((i) => ({
    ...stands[0],
    name: undefined,
    polygon: [stands[0].polygon[0].map(([x, y]) => [x, y + i / 100])],
  }));
  const app = await openPlan(
    smallNetwork({ stands: unnamed, scenarios: [{ name: 'S', felled: ['Stand 2'], down: ['East'] }] }),
  );
  app.editTransmitter('East', { id: 'Ridge' });
  app.edit({ stands: app.currentPlan().stands.slice(1) });
  expect(scenariosOf(app)).toEqual([{ name: 'S', felled: ['Stand 1'], down: ['Ridge'] }]);
  app.edit({ stands: [{ ...app.currentPlan().stands[0], name: 'Oaks' }] });
  app.removeTransmitter('Ridge');
  expect(scenariosOf(app)).toEqual([{ name: 'S', felled: ['Oaks'] }]);
});

test('a design keeps its own radios whole, shares the rest, and can become the plan', async () => {
  const app = await openPlan(smallNetwork());
  app.addScenario({ name: 'Taller', design: {} });
  app.editTransmitter('West', { heightM: 40 });
  app.edit({ fadeMarginDb: 15 });
  app.showScenario();
  const devices = [{ id: 'Truck', powerDbm: 44, heightM: 2, gainDbi: 0, cableLossDb: 0 }];
  app.edit({ radio: { frequencyMHz: 155, polarization: 'vertical' }, devices });
  app.edit({
    cover: { ...app.currentPlan().cover, heightM: 30 },
    receivers: [{ id: 'New', position: at(0, 9), device: 'Truck' }],
  });
  app.showScenario('Taller');
  expect(app.currentPlan()).toMatchObject({
    radio: { frequencyMHz: 868 },
    cover: { heightM: 30 },
    receivers: [{ id: 'New' }],
    devices,
  });
  expect(app.storedPlan().fadeMarginDb).toBe(15);
  app.adoptDesign(scenariosOf(app)[0]);
  expect(app.planOnShow().scenario).toBeUndefined();
  expect(scenariosOf(app)).toMatchObject([
    { name: 'Earlier design', design: { radio: { frequencyMHz: 155 } } },
  ]);
  expect([app.storedPlan(), scenariosOf(app)[0].design].map(heightsOf)).toEqual([
    [40, 22],
    [22, 22],
  ]);
});
