import type { Point } from '../../../geo/frame';
import { emptyShape, type Shape } from '../features';

export type Json = Record<string, unknown>;

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && !!value && !Array.isArray(value);
export const objectOf = (value: unknown): Json => (isObject(value) ? value : {});
const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const numberOf = (value: unknown) =>
  typeof value === 'number' || (typeof value === 'string' && value.trim()) ? Number(value) : NaN;
const pointOf = (value: unknown): Point => [numberOf(listOf(value)[0]), numberOf(listOf(value)[1])];

const TYPES = /^(Feature|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/i;

/** Whether a value is a feature or a geometry. */
export const isGeoJson = (value: unknown): boolean => TYPES.test(String(objectOf(value).type));

export function readShape(geometry: unknown, shape = emptyShape()): Shape {
  const { type, coordinates, geometries } = objectOf(geometry);
  const kind = String(type).toLowerCase();
  for (const part of kind.startsWith('multi') ? listOf(coordinates) : [coordinates]) {
    if (kind.endsWith('point')) shape.points.push(pointOf(part));
    else if (kind.endsWith('polygon'))
      shape.polygons.push(listOf(part).map((ring) => listOf(ring).map(pointOf)));
    else if (kind.endsWith('linestring')) (shape.lines ??= []).push(listOf(part).map(pointOf));
  }
  for (const part of listOf(geometries)) readShape(part, shape);
  return shape;
}
