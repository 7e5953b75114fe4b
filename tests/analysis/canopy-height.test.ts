import { expect, test } from 'vitest';
import { lowCanopy } from '@/lib/analysis/canopy-height';
import { activeCalibration } from '@/lib/plan/plan';
import { exampleProject, EXAMPLES } from '@/lib/plan/presets/examples';
import { at, planWith, treesAt } from '../support/plans';

const row = (count, heightM) => treesAt(Array.from({ length: count }, (_, i) => [i / 10, 5, 30, heightM]));
/** One hectare. */
const stand = (stemsPerHa, heightM) => ({
  polygon: [[at(0, 0), at(100, 0), at(100, 100), at(0, 100), at(0, 0)]],
  stemsPerHa,
  diameterCm: 30,
  heightM,
});
const calibrated = (relative) => ({
  trees: row(100, 40),
  calibration: {
    model: 'soares',
    frequencyMHz: 169.87,
    fromM: 10,
    toM: 200,
    spreadDb: 5,
    points: 50,
    relative,
  },
});

test.each([
  ['the model is fitted to absolute levels', calibrated(undefined), undefined],
  ['the model is fitted to relative levels', calibrated(true), 40],
  ['a quarter of an inventory is tall', { trees: [...row(75, 12), ...row(25, 41.4)] }, 41],
  ['a few giants stand over it', { trees: [...row(80, 12), ...row(20, 50)] }, undefined],
  ['it is too large to read whole', { trees: [...row(6000, 12), ...row(3000, 38)] }, 38],
  ['a tall stand outnumbers the listed trees', { trees: row(100, 12), stands: [stand(400, 40)] }, 40],
  ['the listed trees outnumber a tall stand', { trees: row(400, 12), stands: [stand(100, 40)] }, undefined],
  ['the trees are only 5 m taller', { trees: row(100, 30) }, undefined],
  ['the canopy height matches', { trees: row(100, 40), canopyHeightM: 40 }, undefined],
  ['there are a few lone trees', { trees: row(5, 40) }, undefined],
  ['the model has no ceiling', { trees: row(100, 40), model: { id: 'weissberger' } }, undefined],
])('the canopy height to suggest when %s', (_, settings, heightM) => {
  const plan = planWith(settings);
  expect(lowCanopy(plan, activeCalibration(plan))?.heightM).toBe(heightM);
});

test.each(Object.keys(EXAMPLES))('the example %s has a canopy that suits its trees', (name) => {
  expect(lowCanopy(exampleProject(name), undefined)).toBeUndefined();
});
