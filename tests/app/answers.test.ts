import { expect, onTestFinished, test, vi } from 'vitest';
import { treesInView } from '@/app/_workers/trees-in-view';
import { createTreeSet } from '@/lib/forest/tree-set';
import { at, planWith, scatter, treesAt } from '../support/plans';
import { openPlan, openTab } from './browser';

test('a refusal goes with the next success, but not with one of the same action', async () => {
  const app = await openPlan(planWith());
  app.attempt(() => app.edit({ fadeMarginDb: -1 }));
  app.edit({ fadeMarginDb: 5 });
  expect(app.notices()).toHaveLength(1);
  app.noteAction();
  app.edit({ fadeMarginDb: 6 });
  expect(app.notices()).toEqual([]);
});

test('a run of notices pushes out news and refusals, but no warning that is given only once', async () => {
  const app = await openTab();
  app.notify({ message: { text: 'Not saved' }, fault: true });
  app.notify({ message: { text: 'Home Screen' }, onDismiss() {} });
  app.attempt(() => app.edit({ fadeMarginDb: -1 }));
  for (const text of ['1', '2', '3', '4']) app.notify({ message: { text } });
  expect(app.notices()).toEqual(['Not saved', 'Home Screen', '2', '3', '4']);
});

test('a position on another continent starts a new plan, and leaves no trees behind in it', async () => {
  const app = await openTab();
  expect((await app.settled()).drawing.openLand).toBeUndefined();
  app.edit({ grid: { radiusM: 5000, cellM: 100 }, fitted: undefined });
  expect((await app.settled()).drawing.openLand.text).toMatch(/^Most of this map/);
  await app.placeTyped([-59.931, -3.08]);
  expect(app.currentPlan().trees.chunks).not.toEqual([]);
  await app.placeTyped([8, 48]);
  expect(app.currentPlan()).toMatchObject({
    transmitters: [{ position: [8, 48] }],
    trees: { chunks: [] },
    world: { canopy: {}, terrain: {} },
  });
  expect((await app.settled()).drawing.openLand.text).toBe('No forest on this map');
});

test('a far position announces no new plan if the user stays with one that cannot be saved', async () => {
  const app = await openTab();
  vi.spyOn(IDBDatabase.prototype, 'transaction').mockImplementation(() => {
    throw new DOMException('Full', 'QuotaExceededError');
  });
  onTestFinished(() => vi.restoreAllMocks());
  vi.stubGlobal('confirm', () => false);
  app.edit({ fadeMarginDb: 5 });
  const plan = app.currentPlan();
  await app.placeTyped([8, 48]);
  expect(app.currentPlan()).toBe(plan);
  expect(app.notices()).toEqual([expect.stringMatching(/storage is full/)]);
});

test('trees are dots only while they can be told apart, and then a texture without holes', () => {
  const { chunks } = createTreeSet(treesAt(scatter(13_000, 250)));
  const view = (halfM) => treesInView(chunks, [...at(-halfM, -halfM), ...at(halfM, halfM)], 1200);
  expect(view(60).dots.dots.length / 3).toBeCloseTo((13_000 * 60 ** 2) / 250 ** 2, -2);
  const { dots, density } = view(250);
  const alphas = density.pixels.filter((_, i) => i % 4 === 3);
  expect(dots).toBeUndefined();
  expect(alphas.filter((alpha) => alpha > 200).length / alphas.length).toBeGreaterThan(0.98);
});
