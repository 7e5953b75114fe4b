import { expect, test, vi } from 'vitest';
import { countTrees, createTreeSet } from '@/lib/forest/tree-set';
import { distanceM } from '@/lib/geo/frame';
import { planBox } from '@/lib/plan/bounds';
import { withTerrain } from '@/lib/plan/edits/rasters';
import { rectangle } from '../support/landscapes';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { rasterOf } from '../support/terrain';
import { openPlan, openTab } from './browser';

const ALPS = [6.5, 46.2];

test('a move to another continent leaves the grove and its receiver in a plan of their own', async () => {
  const app = await openTab();
  app.addReceivers([{ position: at(50, 0, app.currentPlan().transmitters[0].position) }]);
  app.edit({ layers: [{ name: 'Plot', hidden: false, trees: createTreeSet(treesAt([[9, 9]], ALPS)) }] });
  const before = app.currentPlan();
  app.placeTransmitter(ALPS);
  const { trees, receivers, layers } = app.currentPlan();
  expect([countTrees(trees), receivers, layers]).toEqual([0, [], before.layers]);
  await vi.waitFor(() =>
    expect(app.notices().join()).toContain('kept under Open, in "Brazil-nut grove (synthetic) (copy)"'),
  );
  const kept = (await app.listPlans()).find(({ name }) => name.endsWith('(copy)'));
  const { plan } = await app.loadPlan(kept.id);
  expect([countTrees(plan.trees), plan.receivers, plan.transmitters]).toEqual([
    420,
    before.receivers,
    before.transmitters,
  ]);
  app.undo();
  expect(app.currentPlan()).toBe(before);
});

test('every kind of thing stays behind, but a shorter move and a far receiver lose nothing', async () => {
  const polygon = rectangle(10, 10, 20, 20);
  const line = [at(0, 5), at(9, 5)];
  const full = planWith({
    ...{
      stands: [{ polygon, stemsPerHa: 100 }],
      clearings: [{ polygon }],
      areas: [{ polygon }],
      mastAreas: [{ polygon }],
    },
    ...{ tracks: [{ line, widthM: 2 }], routes: [{ line }], candidates: [{ position: SITE }] },
    ...{ ground: 'terrain', terrain: { name: 'Hill', elevation: rasterOf(() => 9, 50, 10) } },
    canopyMap: { name: 'Wood', heights: rasterOf(() => 9, 50, 10) },
    survey: { readings: [{ position: at(9, 9), levelDb: -40 }] },
  });
  const app = await openPlan(full);
  app.addReceivers([{ position: ALPS }]);
  app.placeTransmitter(at(200_000, 0));
  const { transmitters, receivers } = app.currentPlan();
  expect(app.currentPlan()).toEqual({ ...full, transmitters, receivers });
  app.placeTransmitter(ALPS);
  const moved = app.currentPlan();
  expect(moved).toEqual({ ...planWith({ ground: 'flat' }), transmitters: moved.transmitters, receivers });
});

test.each(['before', 'after'])(
  'the map fits a small terrain that comes %s the transmitter',
  async (order) => {
    const app = await openTab();
    await app.openAsNew({ ...app.blankPlan('LiDAR'), world: undefined });
    const steps = [
      () => app.edit(withTerrain(app.currentPlan(), { name: 'Plot', elevation: rasterOf(() => 9, 40, 1) })),
      () => app.placeTransmitter(SITE),
    ];
    for (const step of order === 'before' ? steps : steps.reverse()) step();
    expect(app.currentPlan().grid.radiusM).toBeCloseTo(40, -1);
    expect((await app.settled()).drawing.statistics.noElevation).toBeLessThan(0.02);
    app.placeTransmitter(at(35, 35));
    const [west, south, east] = planBox(app.currentPlan());
    expect(distanceM([west, south], [east, south])).toBeLessThan(81);
  },
);
