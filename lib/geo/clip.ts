import { featureCollection, polygon } from '@turf/helpers';
import { intersect } from '@turf/intersect';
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
