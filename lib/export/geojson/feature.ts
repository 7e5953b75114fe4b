import type { Feature, Geometry } from 'geojson';
import { roundPosition, standardLine, standardPolygons } from '../../geo/clip';
import type { Position } from '../../geo/frame';
import type { Rings } from '../../geo/polygon';

export const feature = (kind: string, geometry: Geometry, properties: object): Feature => ({
  type: 'Feature',
  properties: { kind, ...properties },
  geometry,
});

export const marker = <Own extends { position: Position }>(
  kind: string,
  colour: string,
  { position, ...properties }: Own,
): Feature =>
  feature(
    kind,
    { type: 'Point', coordinates: roundPosition(position) },
    { ...properties, 'marker-color': colour },
  );

export function shape(kind: string, colour: string, { polygon, ...properties }: { polygon: Rings }): Feature {
  const parts = standardPolygons(polygon);
  return feature(
    kind,
    parts.length === 1
      ? { type: 'Polygon', coordinates: parts[0] }
      : { type: 'MultiPolygon', coordinates: parts },
    { ...properties, fill: colour, 'fill-opacity': 0.15, stroke: colour },
  );
}

/** None if all its positions are one, as for a receiver at the mast: a LineString needs two distinct points. */
export const lineFeatures = (kind: string, line: Position[], properties: object): Feature[] =>
  line.some((position) => roundPosition(position).join() !== roundPosition(line[0]).join())
    ? [feature(kind, standardLine(line), properties)]
    : [];
