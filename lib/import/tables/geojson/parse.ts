import type { Point } from '../../../geo/frame';
import { LIMITS } from '../../../plan/limits';
import { refuse } from '../../../text/message';
import { countWord } from '../../count';
import type { Cell, Layer } from '../../table';
import { decodeText } from '../../text';
import { FeatureTable } from '../features';
import { checkRowCount, holdsNothing } from '../layer';
import { isGeoJson, isObject, objectOf, readShape, type Json } from './geometry';

/** OpenStreetMap's `tags` keep their own names; other nested values are named by their path. */
function readFields(properties: Json, prefix = '', fields: [string, Cell][] = []) {
  for (const [key, value] of Object.entries(properties)) {
    const name = prefix + key;
    if (isObject(value)) readFields(value, name === 'tags' ? '' : `${name}.`, fields);
    else if (typeof value === 'string' || typeof value === 'number') fields.push([name, value]);
    else fields.push([name, value === null ? undefined : JSON.stringify(value)]);
  }
  return fields;
}

/** The `crs` member of GeoJSON before RFC 7946. */
function statedCrs(crs: unknown): string | undefined {
  const { name, code } = objectOf(objectOf(crs).properties);
  const text = typeof crs === 'string' ? crs : code ? `EPSG:${code}` : String(name);
  if (/CRS:?84$/i.test(text)) return 'EPSG:4326';
  const epsg = /EPSG(?:[:/][\d.]*)?[:/](\d+)/i.exec(text)?.[1];
  return epsg && `EPSG:${epsg}`;
}

const inDegrees = ([x, y]: Point) => Math.abs(x) <= 180 && Math.abs(y) <= 90;

function parse(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  try {
    return JSON.parse(text);
  } catch {
    return refuse('It is not valid JSON, and may be cut short. Export it again as GeoJSON.');
  }
}

export function openGeoJson(name: string, bytes: Uint8Array): Layer {
  // Every feature has both words. Properties may repeat one, but hardly both.
  if (countWord(bytes, '"Feature"') > LIMITS.trees) checkRowCount(countWord(bytes, '"geometry"'));
  const json = parse(bytes);
  const root = objectOf(json);
  const items = [json, root.features].find(Array.isArray) ?? [root];
  if (!items.length) holdsNothing();
  checkRowCount(items.length);
  if (!items.some(isGeoJson)) refuse('It is JSON, but not GeoJSON. Export it as GeoJSON or CSV.');
  const table = new FeatureTable();
  for (const item of items.map(objectOf))
    table.add(readFields(objectOf(item.properties)), readShape('geometry' in item ? item.geometry : item));
  if (root.crs) return table.layer(name, statedCrs(root.crs));
  // A stray slip among degrees is that row's fault; more than a few mean metres.
  const places = table.rows.flatMap(({ point, polygons, lines }) =>
    point ? [point] : (polygons?.flat(2) ?? lines?.flat() ?? []),
  );
  const beyond = places.filter((place) => place.every(Number.isFinite) && !inDegrees(place)).length;
  return table.layer(name, beyond > places.length / 100 ? undefined : 'EPSG:4326');
}
