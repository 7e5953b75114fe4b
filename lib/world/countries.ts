import { feature } from 'topojson-client';
import atlas from 'world-atlas/countries-110m.json' with { type: 'json' };
import type { FeatureCollection, MultiPolygon, Polygon } from 'geojson';
import { longitudeNear, RADIANS, type Position } from '../geo/frame';
import { insideTest, type Rings } from '../geo/polygon';

/** The outlines are good to some tens of kilometres, so a place this many degrees off a coast may be on it. */
const MAX_OFFSHORE_DEG = 1;

/** A ring that runs on past the antimeridian, and through the pole if it goes around one. */
function unwrapped(ring: Position[]): Position[] {
  let [[longitude]] = ring;
  const points = ring.map(([x, y]): Position => [(longitude = longitudeNear(x, longitude)), y]);
  const [first] = points;
  return Math.abs(longitude - first[0]) < 180
    ? points
    : [...points, [longitude, -90], [first[0], -90], first];
}

/** Natural Earth's countries at 1:110 million, a polygon at a time. */
export function listLand(): { country: string; polygon: Rings }[] {
  const topology = atlas as unknown as Parameters<typeof feature>[0];
  const { features } = feature(topology, topology.objects.countries) as FeatureCollection<
    Polygon | MultiPolygon,
    { name: string }
  >;
  return features.flatMap(({ geometry, properties }) =>
    (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates).map((rings) => ({
      country: properties.name,
      polygon: (rings as Rings).map(unwrapped),
    })),
  );
}

/** Natural Earth's English name of the country at a place, or of the nearest if it is just offshore. */
export function countryAt([longitude, latitude]: Position): string | undefined {
  let nearest = { country: undefined as string | undefined, degrees: MAX_OFFSHORE_DEG };
  for (const { country, polygon } of listLand()) {
    const x = longitudeNear(longitude, polygon[0][0][0]);
    if (insideTest(polygon)(x, latitude)) return country;
    for (const [east, north] of polygon[0]) {
      const degrees = Math.hypot((east - x) * Math.cos(latitude * RADIANS), north - latitude);
      if (degrees < nearest.degrees) nearest = { country, degrees };
    }
  }
  return nearest.country;
}
