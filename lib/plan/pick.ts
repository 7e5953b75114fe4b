import { clearedBy, inPolygon, onTrack } from '../forest/clearing';
import { findTrees, treeAt } from '../forest/tree-set';
import { DEGREE_M, distanceM, longitudeNear, type Position } from '../geo/frame';
import { RADIANS } from '../radio/angles';
import { shapesIn, type Shape, type ShapeList, type ShapeRef } from './edits/shapes';
import { listedTrees } from './forest';
import type { Plan } from './plan';

/** In the order they are picked: the smaller kinds first. */
const LISTS: ShapeList[] = ['routes', 'tracks', 'clearings', 'mastAreas', 'stands', 'areas'];

/** The trees in the box between two opposite corners. */
export function treesBetween(plan: Plan, [x0, y0]: Position, [x1, y1]: Position): number[] {
  const far = longitudeNear(x1, x0);
  const cleared = clearedBy(plan);
  return findTrees(
    listedTrees(plan),
    (x, y) =>
      (y - y0) * (y - y1) <= 0 &&
      (longitudeNear(x, x0) - x0) * (longitudeNear(x, x0) - far) <= 0 &&
      !cleared(x, y),
  );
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

/** The id of the nearest receiver within reach of a place. */
export function receiverNear({ receivers }: Plan, place: Position, reachM: number): string | undefined {
  let nearest: string | undefined;
  for (const { id, position } of receivers) {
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
