import { expect } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import type { Plan } from '@/lib/plan/plan';
import { predict } from '@/lib/propagation/point';
import { cellsOf } from './plans';

export async function expectMapToMatchPoints(plan: Plan) {
  const cells = cellsOf(await new CoverageEngine().compute(plan));
  const points = predict(
    plan,
    cells.map(({ position }) => position),
  );
  const wrong = cells.filter(
    (cell, i) =>
      cell.treesCrossed !== points[i].treesCrossed ||
      cell.extrapolated > 0 !== points[i].extrapolated ||
      !(Math.abs(cell.receivedDbm - points[i].receivedDbm) <= 1e-6 + 2e-7 * Math.abs(cell.receivedDbm)),
  );
  expect(cells.length).toBeGreaterThan(0);
  expect(wrong).toEqual([]);
  return cells;
}
