import { clearedBy, inPolygon, onTrack } from '../forest/clearing';
import { findTrees, treeAt } from '../forest/tree-set';
import { DEGREE_M, distanceM, longitudeNear, type Position } from '../geo/frame';
import { RADIANS } from '../radio/angles';
import { shapesIn, type Shape, type ShapeList, type ShapeRef } from './edits/shapes';
import { listedTrees } from './forest';
import type { Plan } from './plan';

/** In the order they are picked: the smaller kinds first. */
const LISTS: ShapeList[] = ['routes', 'tracks', 'clearings', 'mastAreas', 'stands', 'areas'];

function boxTest([x0, y0]: Position, [x1, y1]: Position): (x: number, y: number) => boolean {
  const far = longitudeNear(x1, x0);
  return (x, y) =>
    (y - y0) * (y - y1) <= 0 && (longitudeNear(x, x0) - x0) * (longitudeNear(x, x0) - far) <= 0;
}

/** The trees in the box between two opposite corners. */
export function treesBetween(plan: Plan, from: Position, to: Position): number[] {
  const [inBox, cleared] = [boxTest(from, to), clearedBy(plan)];
  return findTrees(listedTrees(plan), (x, y) => inBox(x, y) && !cleared(x, y));
}

/** The nearest tree within reach of a place. */
export function treeNear(plan: Plan, [x, y]: Position, reachM: number): number | undefined {
  const trees = listedTrees(plan);
  const dy = reachM / DEGREE_M;
  const dx = Math.min(80, dy / Math.cos(y * RADIANS));
  let nearest: number | undefined;
  for (const index of treesBetween(plan, [x - dx, y - dy], [x + dx, y + dy]).slice(0, 2000)) {
    const awayM = distanceM([x, y], treeAt(trees, index)!.position);
    if (awayM <= reachM) [nearest, reachM] = [index, awayM];
  }
  return nearest;
}

type Placed = readonly { id: string; position: Position }[];

/** The ids of the stations or receivers in the box between two opposite corners. */
export const idsBetween = (list: Placed, from: Position, to: Position): string[] =>
  list.filter(({ position }) => boxTest(from, to)(...position)).map(({ id }) => id);

/** The id of the nearest station or receiver within reach of a place. */
export function idNear(list: Placed, place: Position, reachM: number): string | undefined {
  let nearest: string | undefined;
  for (const { id, position } of list) {
    const awayM =
      Math.abs(position[1] - place[1]) * DEGREE_M > 2 * reachM ? Infinity : distanceM(place, position);
    if (awayM <= reachM) [nearest, reachM] = [id, awayM];
  }
  return nearest;
}

export function shapeUnder(plan: Plan, position: Position, reachM: number): ShapeRef | undefined {
  const holds = (shape: Shape) =>
    ('line' in shape
      ? onTrack({ ...shape, widthM: Math.max('widthM' in shape ? shape.widthM : 0, 2 * reachM) })
      : inPolygon(shape.polygon))(...position);
  return LISTS.map((list) => ({ list, index: shapesIn(plan, list).findLastIndex(holds) })).find(
    ({ index }) => index >= 0,
  );
}
