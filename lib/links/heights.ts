import type { Plan, Receiver } from '../plan/plan';
import { predict } from '../propagation/point';
import type { Prediction } from '../propagation/prediction';

export type Place = Pick<Receiver, 'position' | 'heightM'>;

/** `predict`, for places that may each have a height of their own. */
export function predictAtHeights(plan: Plan, places: Place[]): Prediction[] {
  const groups = new Map<number, number[]>();
  places.forEach(({ heightM = plan.receiver.heightM }, i) => {
    if (!groups.get(heightM)?.push(i)) groups.set(heightM, [i]);
  });
  const predictions = new Array<Prediction>(places.length);
  for (const [heightM, indices] of groups)
    predict(
      { ...plan, receiver: { ...plan.receiver, heightM } },
      indices.map((i) => places[i].position),
    ).forEach((prediction, k) => (predictions[indices[k]] = prediction));
  return predictions;
}
