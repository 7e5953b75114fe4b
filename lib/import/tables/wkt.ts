import type { Point } from '../../geo/frame';
import { emptyShape, type Shape } from './features';

const WKT = /^(?:SRID=(\d+);\s*)?(?:MULTI)?(POINT|LINESTRING|POLYGON)\s*(?:ZM?|M)?\s*(\(.*\)|EMPTY)$/is;

const pointsIn = (text: string): Point[] =>
  text.split(',').map((pair) => {
    const [x, y] = pair.replace(/[()]/g, '').trim().split(/\s+/);
    return [x ? Number(x) : NaN, Number(y)];
  });

/** Points, lines and polygons in well-known text, or PostGIS's extension of it. Nothing for other text. */
export function readWkt(text: string): (Shape & { srid?: number }) | undefined {
  const [, srid, type, body] = WKT.exec(text) ?? [];
  if (!type) return undefined;
  const shape = { ...emptyShape(), srid: srid ? Number(srid) : undefined };
  if (!body.startsWith('(')) return shape;
  if (/point/i.test(type)) return { ...shape, points: pointsIn(body) };
  if (/line/i.test(type)) return { ...shape, lines: body.split(/\)\s*,/).map(pointsIn) };
  return {
    ...shape,
    polygons: body.split(/\)\s*\)\s*,/).map((polygon) => polygon.split(/\)\s*,/).map(pointsIn)),
  };
}
