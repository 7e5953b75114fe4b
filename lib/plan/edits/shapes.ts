import { inPolygon } from '../../forest/clearing';
import { forestKindAt } from '../../forest/kinds';
import { keepTrees } from '../../forest/stand';
import type { Position } from '../../geo/frame';
import { refuse } from '../../text/message';
import type { Area, Plan } from '../plan';
import { standOfKind, type StandSettings } from '../presets/stands';

export type ShapeList = 'stands' | 'clearings' | 'tracks' | 'areas' | 'mastAreas' | 'routes';
export type ShapeIn<List extends ShapeList> = NonNullable<Plan[List]>[number];
export type Shape = ShapeIn<ShapeList>;

/** A drawn shape, by its place in the plan. */
export interface ShapeRef<List extends ShapeList = ShapeList> {
  list: List;
  index: number;
}
export type Corner = [ring: number, index: number];

export const shapesIn = (plan: Plan, list: ShapeList): Shape[] => plan[list] ?? [];

export const shapeAt = (plan: Plan, { list, index }: ShapeRef): Shape | undefined =>
  shapesIn(plan, list)[index];

/** Each ring's corners, without the repeat that closes it. */
export const listCorners = (shape: Shape): Position[][] =>
  'line' in shape ? [shape.line] : shape.polygon.map((ring) => ring.slice(0, -1));

export const closeRing = (corners: Position[]): Position[] => [...corners, corners[0]];

/** Adds them at the end of their list. */
export const withNewShapes = <List extends ShapeList>(
  plan: Plan,
  list: List,
  shapes: ShapeIn<List>[],
): Plan => ({
  ...plan,
  [list]: [...shapesIn(plan, list), ...shapes],
});

/** Each gets a seed of its own. */
export function withNewStands(
  plan: Plan,
  outlines: Area[],
  settings: StandSettings = standOfKind(plan.cover?.kind ?? forestKindAt(outlines[0].polygon[0][0][1])),
): Plan {
  const lastSeed = Math.max(0, ...plan.stands.map(({ seed }) => seed));
  const stands = outlines.map((outline, i) => ({
    ...outline,
    ...settings,
    seed: (lastSeed + 1 + i) % 2 ** 32,
  }));
  return withNewShapes(plan, 'stands', stands);
}

export function withShapeChanged<List extends ShapeList>(
  plan: Plan,
  { list, index }: ShapeRef<List>,
  change: Partial<ShapeIn<List>>,
): Plan {
  const before = shapesIn(plan, list)[index];
  const after: Shape = { ...before, ...change };
  const shape = 'seed' in before && 'seed' in after ? keepTrees(before, after) : after;
  return { ...plan, [list]: shapesIn(plan, list).map((each, i) => (i === index ? shape : each)) };
}

export function withoutShape(plan: Plan, { list, index }: ShapeRef): Plan {
  const left = shapesIn(plan, list).toSpliced(index, 1);
  // A file that does not name routes opens in releases that lack them.
  return { ...plan, [list]: list === 'routes' && !left.length ? undefined : left };
}

/** Replaces `count` corners from one on. A hole left with too few goes. */
export function withCornersSpliced(
  plan: Plan,
  ref: ShapeRef,
  [ring, index]: Corner,
  count: number,
  added: Position[],
): Plan {
  const shape = shapeAt(plan, ref)!;
  const rings = listCorners(shape).map((corners, i) =>
    i === ring ? corners.toSpliced(index, count, ...added) : corners,
  );
  if (rings[0].length < ('line' in shape ? 2 : 3))
    refuse('The shape needs these corners. Remove the whole shape instead.');
  return withShapeChanged(
    plan,
    ref,
    'line' in shape
      ? { line: rings[0] }
      : { polygon: rings.filter(({ length }) => length > 2).map(closeRing) },
  );
}

export function withHole(plan: Plan, ref: ShapeRef | undefined, corners: Position[]): Plan {
  const shape = ref && shapeAt(plan, ref);
  if (!ref || !shape || 'line' in shape) return refuse('Select the shape that the hole is in first.');
  const inside = inPolygon(shape.polygon);
  if (!corners.every((corner) => inside(...corner)))
    refuse('A hole must lie inside its shape. To cut across the edge, draw a clearing.');
  return withShapeChanged(plan, ref, { polygon: [...shape.polygon, closeRing(corners)] });
}
