import { eachTree } from '../forest/tree-set';
import { circleAround, type Box } from '../geo/frame';
import { boxAround } from '../geo/polygon';
import { listedTrees } from './forest';
import type { Plan } from './plan';

/** Where a plan lies: its map, or else its forest. */
export function planBox(plan: Plan): Box | undefined {
  const reach = plan.transmitters.flatMap(({ position }) => circleAround(position, plan.grid.radiusM, 8));
  const forest = () => [
    ...plan.stands.flatMap(({ polygon }) => polygon[0]),
    ...Array.from(eachTree({ chunks: listedTrees(plan).chunks.slice(0, 2) }), (tree) => tree.position),
  ];
  const positions = reach.length ? [...reach, ...plan.receivers.map(({ position }) => position)] : forest();
  return positions.length ? boxAround(positions) : undefined;
}
