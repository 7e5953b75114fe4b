import { expect, test } from 'vitest';
import { coarserGrid, widerGrid } from '@/lib/plan/edits/grid';
import { at, planWith } from '../support/plans';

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
