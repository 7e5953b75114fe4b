import type { Position } from '@/lib/geo/frame';
import {
  shapesIn,
  withCornersSpliced,
  withHole,
  withNewShapes,
  withNewStands,
  withoutShape,
  withShapeChanged,
  type Corner,
  type ShapeIn,
  type ShapeList,
  type ShapeRef,
} from '@/lib/plan/edits/shapes';
import { nameGiver } from '@/lib/plan/names';
import type { Area, Route } from '@/lib/plan/plan';
import type { StandSettings } from '@/lib/plan/presets/stands';
import { namedRoutes } from '@/lib/plan/routes';
import { t } from '../workspace/i18n';
import { select, useWorkspace } from '../workspace/store';
import { currentPlan, edit } from './store';

const selectLast = (list: ShapeList) =>
  select({ kind: 'shape', list, index: shapesIn(currentPlan(), list).length - 1 });

export function addShapes<List extends ShapeList>(
  list: List,
  shapes: ShapeIn<List>[],
  gesture?: object,
): void {
  edit(withNewShapes(currentPlan(), list, shapes), gesture);
  selectLast(list);
}

export function addStands(outlines: Area[], settings?: StandSettings, gesture?: object): void {
  edit(withNewStands(currentPlan(), outlines, settings), gesture);
  selectLast('stands');
}

export function editShape<List extends ShapeList>(ref: ShapeRef<List>, change: Partial<ShapeIn<List>>): void {
  edit(withShapeChanged(currentPlan(), ref, change));
}

export function removeShape(ref: ShapeRef): void {
  select(undefined);
  edit(withoutShape(currentPlan(), ref));
}

export function spliceCorners(
  ref: ShapeRef,
  corner: Corner,
  count: number,
  added: Position[],
  gesture?: object,
): void {
  edit(withCornersSpliced(currentPlan(), ref, corner, count, added), gesture);
  select({ kind: 'shape', list: ref.list, index: ref.index, corner: added.length ? corner : undefined });
}

export function cutHole(corners: Position[]): void {
  const { selection } = useWorkspace.getState();
  edit(withHole(currentPlan(), selection?.kind === 'shape' ? selection : undefined, corners));
}

/** On a phone the panel gives way to the route's chart. */
export function openRoute(index: number): void {
  select({ kind: 'shape', list: 'routes', index });
  useWorkspace.setState({ sheetOpen: false, front: 'inspector' });
}

/** Each gets a name in the user's language, if it has none. */
export function addRoutes(added: Route[]): void {
  const give = nameGiver(
    `${t('Route')} `,
    namedRoutes(currentPlan()).map(({ name }) => ({ id: name })),
  );
  addShapes(
    'routes',
    added.map((route) => ({ ...route, name: give(route.name) })),
  );
}
