import { expect, test } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import {
  coarserGrid,
  widerGrid,
  withFittedGrid,
  withGridFollowing,
  withGridPart,
} from '@/lib/plan/edits/grid';
import { withRadioPreset } from '@/lib/plan/edits/radios';
import { parseProject } from '@/lib/plan/file/parse';
import { exampleProject } from '@/lib/plan/presets/examples';
import { RADIO_PRESET_IDS } from '@/lib/plan/presets/radios';
import { colourCoverage } from '@/lib/render/views';
import { canopyPlan } from '../support/landscapes';
import { at, planWith } from '../support/plans';
import { onTerrain } from '../support/terrain';

const planOf = (mastsEastM: number[], receiverEastM: number) =>
  planWith({
    transmitters: mastsEastM.map((x, i) => ({ id: `T${i}`, position: at(x, 0) })),
    receivers: [{ id: 'R', position: at(receiverEastM, 0) }],
    grid: { radiusM: 250, cellM: 1 },
  });

test('a grid is widened, with as many cells, only to what it misses and can reach', () => {
  expect(widerGrid(planOf([0], 1500))).toEqual({ radiusM: 1700, cellM: 6.8 });
  expect(widerGrid(planOf([0], 240))).toBeUndefined();
  expect(widerGrid(planOf([0], 60_000))).toBeUndefined();
});

test('only the nearest transmitter must reach', () =>
  expect(widerGrid(planOf([900, 400], 0))?.radiusM).toBe(460));

test('cells grow only when the transmitters lie too far apart for them', () => {
  const plan = planOf([0, 200], 0);
  expect(coarserGrid(plan)).toBeUndefined();
  // A box of 8 km by 8 km, in 2,000 cells each way.
  const transmitters = plan.transmitters.with(1, { ...plan.transmitters[1], position: at(7500, 7500) });
  expect(coarserGrid({ ...plan, transmitters })).toEqual({ radiusM: 250, cellM: 4 });
});

const edited = (before, change) => parseProject(withFittedGrid({ ...before, ...change }, before));
const receiverAt = (x) => ({ receivers: [{ id: 'R', position: at(x, 0) }] });

test('a fitted grid follows a receiver, in steps, and leaves what the user has set', () => {
  const plan = edited(withGridFollowing(planOf([0], 200)), receiverAt(3040));
  expect(plan.grid).toEqual({ radiusM: 3800, cellM: 10 });
  expect([3400, 2000].map((x) => edited(plan, receiverAt(x)).grid)).toEqual([plan.grid, plan.grid]);
  expect(edited(plan, receiverAt(400)).grid).toEqual({ radiusM: 500, cellM: 2 });
  const own = edited(plan, withGridPart(plan, 'radiusM', 50_000));
  expect(edited(own, receiverAt(400)).grid).toEqual({ radiusM: 50_000, cellM: 200 });
  expect(withGridPart(own, 'radiusM', undefined).grid).toEqual(plan.grid);
  const fine = edited(plan, withGridPart(plan, 'cellM', 2));
  expect(edited(fine, receiverAt(40_000)).grid).toEqual({ radiusM: 3800, cellM: 2 });
  expect(edited(planOf([0], 200), receiverAt(3000)).grid).toEqual({ radiusM: 250, cellM: 1 });
});

test('a radio’s reach stops at the far side of a terrain file, but not of fetched terrain', () => {
  const radiusM = (more) => {
    const plot = { ...onTerrain(() => 100, 400, 2), transmitters: [{ position: at(-101, 0) }], ...more };
    const before = withGridFollowing(canopyPlan(plot));
    return edited(before, withRadioPreset(before, 'lora-868')).grid.radiusM;
  };
  expect(radiusM({})).toBe(500);
  expect(radiusM({ world: { terrain: {} } })).toBe(10_000);
});

const PLACES = {
  'the first screen': exampleProject(),
  'rain forest': canopyPlan({ cover: { kind: 'tropical', heightM: 28 } }),
  'temperate forest': canopyPlan({
    cover: { kind: 'broadleaf', heightM: 22 },
    transmitters: [{ position: [8, 48] }],
  }),
};

test.each(Object.keys(PLACES))('no radio shows a flat disc in %s', async (place) => {
  const before = withGridFollowing(PLACES[place]);
  for (const id of RADIO_PRESET_IDS) {
    const plan = edited(before, withRadioPreset(before, id));
    const grid = { ...plan.grid, cellM: plan.grid.radiusM / 25 };
    const coverage = await new CoverageEngine().compute(resolvePlan({ ...plan, grid }), {
      treesCrossed: false,
    });
    for (const view of ['power', 'margin']) {
      const pixels = [...coverage.receivedDbm.keys()]
        .map(colourCoverage(view, coverage, resolvePlan(plan)).pixelAt)
        .filter((pixel) => pixel >>> 24);
      expect(pixels.length / coverage.receivedDbm.length, `${id} ${view}`).toBeGreaterThan(0.1);
      const counts = new Map();
      for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
      expect(Math.max(...counts.values()) / pixels.length, `${id} ${view}`).toBeLessThan(0.5);
    }
  }
});
