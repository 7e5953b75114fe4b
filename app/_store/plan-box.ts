import { eachTree } from '@/lib/forest/tree-set';
import { circleAround, longitudeNear, type Box, type Position } from '@/lib/geo/frame';
import { boxOf } from '@/lib/geo/polygon';
import { listedTrees } from '@/lib/project/forest';
import type { Plan } from '@/lib/project/plan';

/** A box of degrees around positions, which may run past ±180°. */
export const boxAround = (positions: Position[]): Box =>
  boxOf(positions.map(([x, y]) => [longitudeNear(x, positions[0][0]), y]));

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
