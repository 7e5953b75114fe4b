import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { SOARES_PRESETS, type SoaresPresetId } from '@/lib/radio/soares';
import { predict } from '../support/engine';
import { at, planWith, SITE, treesAt } from '../support/plans';

const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');

describe.each<[SoaresPresetId, number, number]>([
  ['brazil-nut-170-h', 0.001, 3.85],
  ['brazil-nut-170-v', 0.001, 5.95],
  ['brazil-nut-245-h', 0.001, 4.36],
  // The thesis's listing reads 244,599 MHz as 244.
  ['brazil-nut-245-v', 0.03, 6.39],
])('asPrinted, %s', (preset, toleranceDb, rmseDb) => {
  const rows = fixture('measurements.csv')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','))
    .filter((row) => row[0] === preset && row[3])
    .map((row) => row.map(Number));
  const { frequencyMHz, polarization } = SOARES_PRESETS[preset];
  const station = { heightM: 6, gainDbi: 6, cableLossDb: 1.5 };
  const plan = planWith({
    radio: { frequencyMHz, polarization },
    model: { preset, asPrinted: true },
    transmitters: [{ position: SITE, powerDbm: 30, ...station }],
    receiver: station,
    trees: treesAt([[12.5, 0, 35.33]]),
  });
  const results = predict(
    plan,
    rows.map((row) => at(row[2], 0)),
  );

  test("gives the thesis's table", () => {
    expect(rows).toHaveLength(9);
    results.forEach(({ pathLossDb }, i) =>
      expect(Math.abs(pathLossDb - rows[i][5])).toBeLessThan(toleranceDb),
    );
  });

  test('gives the published RMSE', () => {
    const squares = results.reduce((sum, { receivedDbm }, i) => sum + (receivedDbm - rows[i][4]) ** 2, 0);
    expect(Math.abs(Math.sqrt(squares / rows.length) - rmseDb)).toBeLessThan(Math.max(0.005, toleranceDb));
  });
});

test('the soares scenes match a separate implementation', () => {
  let checked = 0;
  for (const scene of JSON.parse(fixture('points.json'))) {
    const { model, frequencyMHz, polarization, ground, canopyHeightM } = scene;
    if (model.id !== 'soares') continue;
    const plan = planWith({
      model,
      ground,
      canopyHeightM,
      radio: { frequencyMHz, polarization },
      transmitters: [{ position: SITE, heightM: scene.transmitterHeightM }],
      receiver: { heightM: scene.receiverHeightM },
      trees: treesAt(scene.trees_eastM_northM_diameterCm_heightM),
    });
    for (const [x, y, crossed, lossDb] of scene.receivers_eastM_northM_treesCrossed_pathLossDb) {
      const [result] = predict(plan, [at(x, y)]);
      expect(result.treesCrossed).toBe(crossed);
      expect(Math.abs(result.pathLossDb - lossDb)).toBeLessThan(0.01);
      checked++;
    }
  }
  expect(checked).toBe(48);
});
