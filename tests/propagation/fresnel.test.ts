import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { resolvePlan } from '@/lib/land/resolve';
import { Fresnel } from '@/lib/propagation/models/fresnel/model';
import { Ray } from '@/lib/propagation/ray';
import { freeSpaceDb } from '@/lib/radio/wave';
import { predict } from '../support/engine';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';

const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
const rowsOf = (name: string) =>
  fixture(name)
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map(Number));
const model = { id: 'fresnel' };

test('the fresnel scenes match a separate implementation', () => {
  let checked = 0;
  for (const scene of JSON.parse(fixture('points.json'))) {
    if (scene.model.id !== 'fresnel') continue;
    const { frequencyMHz, polarization, ground, canopyHeightM } = scene;
    const transmitters = [{ position: SITE, heightM: scene.transmitterHeightM }];
    const link = {
      transmitters,
      radio: { frequencyMHz, polarization },
      receiver: { heightM: scene.receiverHeightM },
    };
    const trees = treesAt(scene.trees_eastM_northM_diameterCm_heightM);
    const plan = planWith({ model, ground, canopyHeightM, trees, ...link });
    const receivers = scene.receivers_eastM_northM_treesCrossed_pathLossDb;
    predict(
      plan,
      receivers.map(([x, y]) => at(x, y)),
    ).forEach(({ treesCrossed, pathLossDb }, i) => {
      expect(treesCrossed).toBe(receivers[i][2]);
      expect(Math.abs(pathLossDb - receivers[i][3])).toBeLessThan(0.002);
      checked++;
    });
  }
  expect(checked).toBe(36);
});

test.each([
  ['170-v', 169.87, 'vertical', 2.06],
  ['170-h', 169.87, 'horizontal', 1.81],
  ['245-v', 244.599, 'vertical', 2.29],
])('is within 2.5 dB of the exact wave solution %s', (name, frequencyMHz, polarization, statedDb) => {
  const plan = planWith({
    model,
    radio: { frequencyMHz, polarization },
    trees: treesAt(rowsOf(`full-wave/${name}-trees.csv`)),
  });
  const rows = rowsOf(`full-wave/${name}-excess.csv`);
  const errors = predict(
    plan,
    rows.map(([x, y]) => at(x, y)),
  ).map(({ pathLossDb, distanceM }, i) => pathLossDb - freeSpaceDb(distanceM, frequencyMHz) - rows[i][2]);
  const rmseDb = Math.hypot(...errors) / Math.sqrt(errors.length);
  expect(rmseDb).toBeLessThanOrEqual(2.5);
  expect(rmseDb).toBeCloseTo(statedDb, 2);
});

test('swapping the two ends leaves the loss unchanged', () => {
  const trees = treesAt(scatter(600, 100));
  const metres = fc.integer({ min: -100, max: 100 });
  const end = fc.record({
    position: fc.tuple(metres, metres).map(([x, y]) => at(x, y)),
    heightM: fc.integer({ min: 1, max: 40 }),
  });
  fc.assert(
    fc.property(end, end, fc.integer({ min: 30, max: 6000 }), (a, b, frequencyMHz) => {
      const [there, back] = [
        [a, b],
        [b, a],
      ].map(([from, { position, heightM }]) => {
        const settings = {
          model,
          trees,
          ground: 'flat',
          radio: { frequencyMHz },
          transmitters: [from],
          receiver: { heightM },
        };
        return predict(planWith(settings), [position])[0].pathLossDb;
      });
      expect(there).toBeCloseTo(back, 3);
    }),
    { numRuns: 30 },
  );
});

test('the budget names each tree that counts, with its term', () => {
  // Behind the mast, too short, in line at mid-path, beyond the receiver.
  const plan = planWith({
    model,
    trees: treesAt([
      [-5, 0],
      [20, 0, 35, 3],
      [50, 0, 35.33],
      [101, 0],
    ]),
  });
  const { land } = resolvePlan(plan);
  const { forest } = land.scene;
  const setup = land.setup(plan.transmitters[0], plan.receiver.heightM);
  const ray = new Ray(setup, 0);
  ray.aim(100, 0);
  const terms = [];
  new Fresnel(setup, forest).parts(ray, (block, tree, db) =>
    terms.push([forest.blocks[block].values[4 * tree], db]),
  );
  const db = (0.5 * 4.343 * 1.4113) / Math.sqrt(1.76483 * 25 + 1.4113 ** 2);
  expect(terms).toEqual([[expect.closeTo(50, 3), expect.closeTo(db, 3)]]);
});

test.each([
  [2400, false],
  [2401, true],
])('at %i MHz, extrapolated is %s', (frequencyMHz, expected) => {
  expect(predict(planWith({ model, radio: { frequencyMHz } }), [at(900, 0)])[0].extrapolated).toBe(expected);
});
