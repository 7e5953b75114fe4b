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

type LossAt = (eastM: number, northM: number) => number;

/** Synthetic readings over a square of 3 km around latitude −3.08, longitude −59.93, with ± 6 dB of noise. */
export function largeSurveyCsv(count: number, shadowDb: LossAt = () => 0): string {
  const random = seededRandom(1);
  const rows = scatter(count, 1500, 2).map(([x, y]) => {
    const [longitude, latitude] = at(x, y, [-59.93, -3.08]);
    const levelDb = -10 - 32 * Math.log10(Math.hypot(x, y)) - shadowDb(x, y) + 12 * (random() - 0.5);
    return `${latitude.toFixed(6)},${longitude.toFixed(6)},${levelDb.toFixed(1)}`;
  });
  return ['latitude,longitude,rssi', ...rows].join('\n');
}

/** A synthetic walk of one transmitter, to some points in metres: the plan's levels less a loss, with normal noise. */
export function walkOf(
  plan: Plan,
  id: string,
  points: number[][],
  lossDb: LossAt = () => 0,
  { noiseDb = 2, seed = 1, ...more } = {},
) {
  const random = seededRandom(seed, 7);
  const alone = { ...plan, transmitters: plan.transmitters.filter((each) => each.id === id) };
  const readings = predict(
    alone,
    points.map(([x, y]) => at(x, y)),
  ).map(({ position, receivedDbm }, i) => ({
    position,
    levelDb: receivedDbm - lossDb(points[i][0], points[i][1]) + noiseDb * normal(random),
  }));
  return createSurvey({ name: id, unit: 'dBm', transmitter: id, readings, ...more });
}
