import { eachTree } from '../forest/tree-set';
import { circleAround, longitudeNear, type Box, type Position } from '../geo/frame';
import { cornersOf } from '../geo/lattice';
import { boxAround } from '../geo/polygon';
import type { GroundRaster } from '../geo/raster';
import { positionsOf } from './extent';
import { listedTrees } from './forest';
import type { Plan } from './plan';
import { routeOutline } from './routes';

/** A terrain from a file, past which nothing is predicted. Fetched terrain grows with the map. */
export const ownTerrain = ({ ground, terrain, world }: Plan): GroundRaster | undefined =>
  ground === 'terrain' && !world?.terrain ? terrain?.elevation : undefined;

/** The rim of the map, as far as it can have values. */
function traceReach(plan: Plan): Position[] {
  const rim = plan.transmitters.flatMap(({ position }) => circleAround(position, plan.grid.radiusM, 8));
  const terrain = ownTerrain(plan);
  if (!terrain) return rim;
  const [west, south, east, north] = boxAround(cornersOf(terrain.lattice));
  const within = (value: number, low: number, high: number) => Math.max(low, Math.min(high, value));
  return [
    ...rim.map(([x, y]): Position => [within(longitudeNear(x, west), west, east), within(y, south, north)]),
    ...positionsOf(plan.transmitters),
  ];
}

/** Where a plan lies: its map or else its land, with its receivers and routes. */
export function planBox(plan: Plan): Box | undefined {
  const reach = traceReach(plan);
  const land = () => [
    ...plan.stands.flatMap(({ polygon }) => polygon[0]),
    ...Array.from(eachTree({ chunks: listedTrees(plan).chunks.slice(0, 2) }), (tree) => tree.position),
    ...[ownTerrain(plan) ?? []].flat().flatMap(({ lattice }) => cornersOf(lattice)),
  ];
  const targets = [...positionsOf(plan.receivers), ...routeOutline(plan.routes)];
  const positions = [...(reach.length ? reach : land()), ...targets];
  return positions.length ? boxAround(positions) : undefined;
}
