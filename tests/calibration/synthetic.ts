import { normal, seededRandom } from '@/lib/forest/random';
import type { Plan } from '@/lib/plan/plan';
import { createSurvey, type LevelUnit } from '@/lib/plan/survey';
import { predict } from '../support/engine';
import { at, planWith, scatter, treesAt } from '../support/plans';

export const WOOD = planWith({ trees: treesAt(scatter(400, 100)), model: { id: 'soares' }, ground: 'none' });

/** A synthetic survey: the plan's levels, less an extra loss, plus normal noise. */
export function surveyed(
  plan: Plan,
  extraDb: (treesDb: number, distanceM: number) => number,
  { count = 300, noiseDb = 2, seed = 1, unit = 'dBm' as LevelUnit } = {},
): Plan {
  const random = seededRandom(seed, 99);
  const positions = scatter(count, 100, seed + 1).map(([x, y]) => at(x, y));
  const open = predict({ ...plan, model: { id: 'free-space' } }, positions);
  const readings = predict(plan, positions).map(({ position, receivedDbm, distanceM }, i) => ({
    position,
    levelDb: receivedDbm - extraDb(open[i].receivedDbm - receivedDbm, distanceM) + noiseDb * normal(random),
  }));
  return { ...plan, survey: createSurvey({ name: 'Synthetic', unit, readings }) };
}
