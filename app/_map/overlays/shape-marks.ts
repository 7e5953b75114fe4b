import type { Feature } from 'geojson';
import { distanceM, Frame, longitudeNear, wrapLongitude, type Position } from '@/lib/geo/frame';
import { listCorners, shapeAt, shapesIn, type ShapeRef } from '@/lib/plan/edits/shapes';
import type { Plan } from '@/lib/plan/plan';
import { spliceCorners } from '../../_store/plan/shape-edits';
import { t } from '../../_store/workspace/i18n';
import {
  select,
  selectedIds,
  useWorkspace,
  type LayerId,
  type Selection,
} from '../../_store/workspace/store';
import { HIGHLIGHT, POINTER } from '../../_ui/colours';
import { line } from '../layers/shapes';
import type { Handle } from './handles';

const COLOURS: Record<ShapeRef['list'], string> = {
  stands: '#1c6b45',
  clearings: '#a3620a',
  tracks: '#a3620a',
  areas: '#1a56a0',
  mastAreas: '#7b3294',
  routes: '#3d4a44',
};
const MAX_HANDLES = 120;
/** A longer route shows its handles once the map is so near that no more lie within reach of its middle. */
const MAX_ROUTE_HANDLES = 40;
const ROUTE_REACH_PX = 500;

export const shapeMarks = (plan: Plan, selection: Selection | undefined, hidden: LayerId[]): Feature[] =>
  (Object.keys(COLOURS) as ShapeRef['list'][])
    .filter((list) => !hidden.includes(list === 'routes' ? list : 'shapes'))
    .flatMap((list) =>
      shapesIn(plan, list).flatMap((shape, index) => {
        const selected =
          list === 'routes'
            ? selectedIds(selection, list).includes(String(index))
            : selection?.kind === 'shape' && selection.list === list && selection.index === index;
        // A route's cover is drawn over it, and leaves its rim to show.
        const rim =
          list === 'routes' && selected ? line(listCorners(shape)[0], { colour: POINTER, width: 11 }) : [];
        return [
          rim,
          ('line' in shape ? [shape.line] : shape.polygon).flatMap((ring) => [
            line(ring, { colour: '#ffffff', width: 3.5, opacity: 0.8 }),
            line(ring, { colour: selected ? HIGHLIGHT : COLOURS[list], width: 1.8 }),
          ]),
        ].flat();
      }),
    );

function midway(from: Position, to: Position): Position {
  const frame = new Frame(from);
  const [eastM, northM] = frame.toLocal(...to);
  const [longitude, latitude] = frame.toPosition(eastM / 2, northM / 2);
  return [wrapLongitude(longitude), latitude];
}

/** Drags that began on an edge, and have made their corner. */
const inserted = new WeakSet<object>();

/** The selected shape's corners, and a spot on each edge that makes a new one. Of very many, those nearest the map's middle. */
export function shapeHandles(plan: Plan, selection: Selection | undefined, metresPerPixel: number): Handle[] {
  const { tool, centre } = useWorkspace.getState();
  const shape = selection?.kind === 'shape' && shapeAt(plan, selection);
  if (!shape || (tool !== 'select' && tool !== 'erase')) return [];
  const handles = listCorners(shape).flatMap((corners, ring) =>
    corners.flatMap((position, i): Handle[] => {
      const corner: Handle = {
        key: `corner ${ring} ${i}`,
        kind: 'corner',
        position,
        label: t('Corner {number}', { number: i + 1 }),
        selected: selection.corner?.join() === [ring, i].join(),
        pick: () =>
          tool === 'erase'
            ? spliceCorners(selection, [ring, i], 1, [])
            : select({ ...selection, corner: [ring, i] }),
        move: (to, gesture) => spliceCorners(selection, [ring, i], 1, [to], gesture),
      };
      if ('line' in shape && i === corners.length - 1) return [corner];
      const middle = midway(position, corners[(i + 1) % corners.length]);
      const edge: Handle = {
        key: `edge ${ring} ${i}`,
        kind: 'edge',
        position: middle,
        label: t('Add a corner after corner {number}', { number: i + 1 }),
        pick: () => spliceCorners(selection, [ring, i + 1], 0, [middle]),
        move(to, gesture) {
          spliceCorners(selection, [ring, i + 1], inserted.has(gesture) ? 1 : 0, [to], gesture);
          inserted.add(gesture);
        },
      };
      return [corner, edge];
    }),
  );
  // An imported road has hundreds of corners, which would hide its cover.
  if (selection.list === 'routes' && handles.length > MAX_ROUTE_HANDLES) {
    const near = handles.filter(
      ({ position }) => distanceM(position, centre) < ROUTE_REACH_PX * metresPerPixel,
    );
    return near.length > MAX_ROUTE_HANDLES ? [] : near;
  }
  const away = ({ position: [x, y] }: Handle) =>
    Math.hypot(longitudeNear(x, centre[0]) - centre[0], y - centre[1]);
  return handles.length > MAX_HANDLES
    ? handles.sort((a, b) => away(a) - away(b)).slice(0, MAX_HANDLES)
    : handles;
}
