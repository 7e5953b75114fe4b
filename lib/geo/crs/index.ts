import { msg, type Message } from '../../text/message';
import { longitudeNear, wrapLongitude, type Box, type Point, type Position } from '../frame';
import { loadProjection, type Projection } from './projection';
import { loadRegistry, type Datum, type Shift } from './registry';
import { parseCrs } from './text';

/** x is the east-west coordinate, whatever order the system's own definition has. NaN comes back for what cannot be converted. */
export interface Crs {
  name: string;
  geographic: boolean;
  /** Set when positions may be metres off, or more. */
  warning?: Message;
  toPosition(x: number, y: number): Position;
  fromPosition(position: Position): Point;
}

function degreesOutside([west, south, east, north]: Box, [longitude, latitude]: Position): number {
  const half = (east - west + (east < west ? 360 : 0)) / 2;
  const across = Math.abs(longitudeNear(longitude, west + half) - west - half) - half;
  return Math.max(0, across, south - latitude, latitude - north);
}

/** As PROJ chooses: the most accurate shift that holds at the place. Failing that, the nearest. */
function shiftAt(shifts: Shift[], position: Position): string {
  let best = shifts[0];
  let nearest = Infinity;
  for (const shift of shifts) {
    const outside = degreesOutside(shift[0], position);
    if (outside < nearest) [best, nearest] = [shift, outside];
    if (outside === 0) break;
  }
  return best[2];
}

function doubt(name: string, datum: Datum | undefined, projection: Projection): Message | undefined {
  if (!datum?.shifts.length)
    return projection.ownShift || projection.earthCentred
      ? undefined
      : msg(
          'The shift from {name} to WGS 84 is unknown, so positions may be hundreds of metres off. Check them on the map, or give another EPSG code.',
          { name },
        );
  // Web Mercator is on WGS 84, though it is drawn on a sphere.
  if (projection.earthCentred || datum.names.includes('WGS 84')) return undefined;
  return datum.grid
    ? msg(
        '{name} needs a grid file for an exact shift to WGS 84. A formula was used, so positions may be several metres off, and more in remote places.',
        { name },
      )
    : msg(
        '{name} is on an older datum. Its shift to WGS 84 is good to some metres where it was surveyed, but may be 100 m off or more elsewhere. Check the positions on the map.',
        { name },
      );
}

/** Reads `EPSG:N`, a bare code, a URN, a PROJ string or WKT. Works offline. */
export async function resolveCrs(text: string): Promise<Crs> {
  const { name, definition, datum } = parseCrs(await loadRegistry(), text);

  const projection = await loadProjection(name, definition);
  const shift = (position: Position) =>
    projection.shift(datum?.shifts.length ? shiftAt(datum.shifts, position) : projection.ownShift);
  const guarded = (convert: (pair: Point) => Point, pair: Point): Point => {
    try {
      const result = convert(pair);
      return result.every(Number.isFinite) ? result : [NaN, NaN];
    } catch {
      // proj4 throws for a place outside the projection.
      return [NaN, NaN];
    }
  };
  const toPosition = (point: Point): Position => {
    const own = projection.inverse(point);
    // Left as it is, so that the caller can name the value that is out of range.
    if (Math.abs(own[1]) > 90 || Math.abs(own[0]) > 360) return own;
    const [longitude, latitude] = shift(own)?.forward(own) ?? own;
    return [wrapLongitude(longitude), latitude];
  };
  const fromPosition = (position: Position): Point =>
    projection.forward(shift(position)?.inverse(position) ?? position);
  return {
    name,
    geographic: projection.geographic,
    warning: doubt(name, datum, projection),
    toPosition: (x, y) => guarded(toPosition, [x, y]),
    fromPosition: (position) => guarded(fromPosition, position),
  };
}
