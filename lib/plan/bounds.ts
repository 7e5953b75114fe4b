import { eachTree } from '../forest/tree-set';
import { circleAround, type Box } from '../geo/frame';
import { boxAround } from '../geo/polygon';
import { listedTrees } from './forest';
import type { Plan } from './plan';
import { routeOutline } from './routes';

/** Where a plan lies: its map or else its forest, with its receivers and routes. */
export function planBox(plan: Plan): Box | undefined {
  const reach = plan.transmitters.flatMap(({ position }) => circleAround(position, plan.grid.radiusM, 8));
  const forest = () => [
    ...plan.stands.flatMap(({ polygon }) => polygon[0]),
    ...Array.from(eachTree({ chunks: listedTrees(plan).chunks.slice(0, 2) }), (tree) => tree.position),
  ];
  const targets = [...plan.receivers.map(({ position }) => position), ...routeOutline(plan.routes)];
  const positions = [...(reach.length ? reach : forest()), ...targets];
  return positions.length ? boxAround(positions) : undefined;
}
