import type { Feature } from 'geojson';
import type { Position } from '@/lib/geo/frame';
import { excerpt } from '@/lib/text/message';
import type { SymbolId } from '../../_ui/symbols';
import { pointName } from '../layers/shapes';
import { MAX_LARGE, MAX_MARKERS, type PlanPoint } from './plan-points';

/** With more than `all` in sight, only those that call for attention are named, and only up to `needy` of them. */
const MAX_NAMED = { stations: { all: 70, needy: 12 }, receivers: { all: 30, needy: 0 } };

const NEEDY: SymbolId[] = ['cutOff', 'critical', 'failing', 'marginal'];

/** The width of each kind's symbols, as map.css has them. */
const SIZES_PX = { stations: [32, 24, 14], receivers: [22, 17, undefined] };

/** The names of the points in sight, which give way to each other and to the symbols. */
export function nameMarks(
  kind: keyof typeof MAX_NAMED,
  points: PlanPoint[],
  selected: string | undefined,
  inSight: (position: Position) => boolean,
): Feature[] {
  const seen = points.filter(({ position }) => inSight(position));
  const { all, needy } = MAX_NAMED[kind];
  const urgent = seen.filter(({ symbol }) => NEEDY.includes(symbol));
  const named = new Set(seen.length <= all ? seen : urgent.length <= needy ? urgent : []);
  const [largePx, smallPx, dotPx] = SIZES_PX[kind];
  const markerPx = points.length > MAX_LARGE ? smallPx : largePx;
  const sizePx = points.length > MAX_MARKERS[kind] ? dotPx : markerPx;
  return seen.flatMap((point) => {
    const { id, name, position, symbol } = point;
    if (id === selected)
      return pointName(position, { text: excerpt(name), rank: 0, sizePx: markerPx, chosen: true });
    if (!named.has(point) && (seen.length > all || !sizePx)) return [];
    return pointName(position, {
      ...(named.has(point) && { text: excerpt(name) }),
      rank: (kind === 'stations' ? 1 : 3) + Number(!NEEDY.includes(symbol)),
      ...(sizePx && { sizePx }),
    });
  });
}
