import { featureCollection, polygon } from '@turf/helpers';
import { intersect } from '@turf/intersect';
import type { LineString, MultiLineString } from 'geojson';
import { round } from '../text/numbers';
import { longitudeNear, type Position } from './frame';
import type { Rings } from './polygon';

/** Seven decimals: about a centimetre. */
export const roundPosition = ([longitude, latitude]: Position): Position => [
  round(longitude, 7),
  round(latitude, 7),
];

/** A polygon as RFC 7946 wants it: valid, wound by the right-hand rule and cut at the antimeridian. */
export function standardPolygons(rings: Rings): Rings[] {
  const unwrapped = polygon(
    rings.map((ring) => ring.map(([x, y]) => roundPosition([longitudeNear(x, rings[0][0][0]), y]))),
  );
  return [-360, 0, 360].flatMap((turn) => {
    const [west, east] = [turn - 180, turn + 180];
    const world = polygon([
      [
        [west, -90],
        [east, -90],
        [east, 90],
        [west, 90],
        [west, -90],
      ],
    ]);
    const part = intersect(featureCollection([unwrapped, world]))?.geometry;
    const parts = !part ? [] : part.type === 'Polygon' ? [part.coordinates] : part.coordinates;
    return parts.map((piece) => piece.map((ring) => ring.map(([x, y]) => roundPosition([x - turn, y]))));
  });
}

/** A line as RFC 7946 wants it: cut at the antimeridian. */
export function standardLine(positions: Position[]): LineString | MultiLineString {
  const parts: Position[][] = [[roundPosition(positions[0])]];
  for (let i = 1; i < positions.length; i++) {
    const [[x0, y0], [x1, y1]] = [positions[i - 1], positions[i]];
    if (Math.abs(x1 - x0) > 180) {
      const edge = Math.sign(x0) * 180;
      const latitude = round(y0 + ((y1 - y0) * (edge - x0)) / (longitudeNear(x1, x0) - x0 || 1), 7);
      parts.at(-1)!.push([edge, latitude]);
      parts.push([[-edge, latitude]]);
    }
    parts.at(-1)!.push(roundPosition(positions[i]));
  }
  return parts.length === 1
    ? { type: 'LineString', coordinates: parts[0] }
    : { type: 'MultiLineString', coordinates: parts };
}
