import { deepStrictEqual, ok } from 'node:assert';
import { CoverageEngine } from '@/lib/coverage/engine';
import { seededRandom } from '@/lib/forest/random';
import { resolvePlan } from '@/lib/land/resolve';
import type { Plan } from '@/lib/plan/plan';
import { predict } from './engine';
import { cellsOf } from './plans';

export async function expectMapToMatchPoints(plan: Plan) {
  const cells = cellsOf(await new CoverageEngine().compute(resolvePlan(plan)));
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
  ok(cells.length > 0);
  deepStrictEqual(wrong, []);
  return cells;
}

/** How far about a thousand cells of a map lie from their point predictions. */
export async function gapsToPoints(plan: Plan) {
  const all = cellsOf(await new CoverageEngine().compute(resolvePlan(plan)));
  const random = seededRandom(7);
  const cells = Array.from({ length: 1000 }, () => all[Math.floor(random() * all.length)]);
  const points = predict(
    plan,
    cells.map(({ position }) => position),
  );
  const gapsDb = Float64Array.from(cells, (cell, i) =>
    Math.abs(cell.receivedDbm - points[i].receivedDbm),
  ).sort();
  return { cells, points, medianDb: gapsDb[500], highDb: gapsDb[950], largestDb: gapsDb[999] };
}
