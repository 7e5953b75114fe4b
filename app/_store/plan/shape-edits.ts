import { inPolygon, onTrack } from '@/lib/forest/clearing';
import type { Position } from '@/lib/geo/frame';
import type { Rings } from '@/lib/geo/polygon';
import type { Plan } from '@/lib/plan/plan';
import { STAND_PRESETS, type StandSettings } from '@/lib/plan/presets/stands';
import { refuse } from '@/lib/text/message';
import { currentPlan, edit } from './store';
import { select, useWorkspace, type Corner, type ShapeRef } from '../workspace/store';

type List = ShapeRef['list'];
type Shape = Plan[List][number];

/** In the order they are picked: the smaller kinds first. */
const LISTS: List[] = ['tracks', 'clearings', 'mastAreas', 'stands', 'areas'];

export const shapeAt = (plan: Plan, { list, index }: ShapeRef): Shape | undefined => plan[list][index];

/** Each ring's corners, without the repeat that closes it. */
export const listCorners = (shape: Shape): Position[][] =>
  'line' in shape ? [shape.line] : shape.polygon.map((ring) => ring.slice(0, -1));

export const closed = (corners: Position[]): Position[] => [...corners, corners[0]];

export function addShapes<L extends List>(list: L, shapes: Plan[L], gesture?: object): void {
  edit({ [list]: [...currentPlan()[list], ...shapes] }, gesture);
  select({ kind: 'shape', list, index: currentPlan()[list].length - 1 });
}

export function addStands(
  outlines: { name?: string; polygon: Rings }[],
  settings: StandSettings = STAND_PRESETS.tropical.settings,
  gesture?: object,
): void {
  const lastSeed = Math.max(0, ...currentPlan().stands.map(({ seed }) => seed));
  addShapes(
    'stands',
    outlines.map((outline, i) => ({ ...outline, ...settings, seed: (lastSeed + 1 + i) % 2 ** 32 })),
    gesture,
  );
}

export function editShape<L extends List>(
  { list, index }: { list: L; index: number },
  change: Partial<Plan[L][number]>,
  gesture?: object,
): void {
  edit(
    { [list]: currentPlan()[list].map((shape, i) => (i === index ? { ...shape, ...change } : shape)) },
    gesture,
  );
}

export function removeShape({ list, index }: ShapeRef): void {
  select(undefined);
  edit({ [list]: currentPlan()[list].toSpliced(index, 1) });
}

/** Replaces `count` corners from one on. A hole left with too few goes. */
export function spliceCorners(
  ref: ShapeRef,
  [ring, index]: Corner,
  count: number,
  added: Position[],
  gesture?: object,
): void {
  const shape = shapeAt(currentPlan(), ref)!;
  const rings = listCorners(shape).map((corners, i) =>
    i === ring ? corners.toSpliced(index, count, ...added) : corners,
  );
  if (rings[0].length < ('line' in shape ? 2 : 3))
    refuse('The shape needs these corners. Remove the whole shape instead.');
  editShape(
    ref,
    'line' in shape ? { line: rings[0] } : { polygon: rings.filter(({ length }) => length > 2).map(closed) },
    gesture,
  );
  select({
    kind: 'shape',
    list: ref.list,
    index: ref.index,
    corner: added.length ? [ring, index] : undefined,
  });
}

export function cutHole(corners: Position[]): void {
  const { selection } = useWorkspace.getState();
  const shape = selection?.kind === 'shape' ? shapeAt(currentPlan(), selection) : undefined;
  if (selection?.kind !== 'shape' || !shape || 'line' in shape)
    return refuse('Select the shape that the hole is in first.');
  const inside = inPolygon(shape.polygon);
  if (!corners.every((corner) => inside(...corner)))
    refuse('A hole must lie inside its shape. To cut across the edge, draw a clearing.');
  editShape(selection, { polygon: [...shape.polygon, closed(corners)] });
}

export function shapeUnder(position: Position, reachM: number): ShapeRef | undefined {
  const holds = (shape: Shape) =>
    ('line' in shape
      ? onTrack({ ...shape, widthM: Math.max(shape.widthM, 2 * reachM) })
      : inPolygon(shape.polygon))(...position);
  return LISTS.map((list) => ({ list, index: currentPlan()[list].findLastIndex(holds) })).find(
    ({ index }) => index >= 0,
  );
}
