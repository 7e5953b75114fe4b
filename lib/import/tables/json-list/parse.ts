import { refuse } from '../../../text/message';
import type { Layer } from '../../table';
import { decodeText } from '../../text';
import { isGeoJson, isObject, objectOf, type Json } from '../geojson/geometry';
import { openGeoJson } from '../geojson/parse';
import { holdsNothing } from '../layer';
import { layerOfRecords, type Records } from './records';
import { withoutWrapping } from './wrapping';

const MAX_WRAPPERS = 4;
const LATITUDE = /(^|[^a-z])lat(itude)?([^a-z]|i?$)|[a-z]Lat(itude)?(?![a-z])|^LAT|^Lat(itude)?(?![a-z])/;
const WRAPPER = /^(data|results?|response|body|mesh|network)$/i;
/** The parts of one record, which are no list however alike they are. */
const PART = /^(position|location|coord\w*|gps|geo\w*|user)$/i;

/** Python writes these for a missing number, though JSON has no such words. */
const withoutNonNumbers = (text: string): string =>
  /NaN|Infinity/.test(text)
    ? text.replace(/"(?:[^"\\]|\\.)*"|NaN|-?Infinity/g, (token) => (token[0] === '"' ? token : 'null'))
    : text;

/** One document, or else one on each line. */
function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    try {
      return text.split(/[\r\n]+/).flatMap((line): unknown[] => (line.trim() ? [JSON.parse(line)] : []));
    } catch {
      return refuse('It is not valid JSON, and may be cut short. Export it again.');
    }
  }
}

/** Whether it has a position of its own, as against holding records that do. */
const isPlace = (value: unknown): boolean =>
  Object.entries(objectOf(value)).some(([key, inner]) =>
    isObject(inner)
      ? PART.test(key) && (isGeoJson(inner) || isPlace(inner))
      : LATITUDE.test(key) || PART.test(key),
  );

/** The arrays of objects, and the objects of places by their ids, under any wrappers. Each is named by its path. */
function findLists(value: unknown, path: string[]): [name: string, records: Records][] {
  const name = path.join('.');
  if (Array.isArray(value))
    return value.some(isObject) ? [[name, value.map((item) => [undefined, item])]] : [];
  if (!isObject(value) || path.length > MAX_WRAPPERS) return [];
  const entries = Object.entries(value);
  const nested = entries.flatMap(([key, inner]) =>
    isPlace(inner) && !WRAPPER.test(key) ? [] : findLists(inner, [...path, key]),
  );
  // These go first, since a wrapper may state a position of its own, such as the middle of its map.
  const ofPlaces = nested.filter(([, records]) => records.some(([, item]) => isPlace(item)));
  if (ofPlaces.length) return ofPlaces;
  if (entries.some(([key, inner]) => !PART.test(key) && isPlace(inner)))
    return [[name, entries.filter(([, inner]) => isObject(inner))]];
  return isPlace(value) ? [[name, [[undefined, value]]]] : nested;
}

const isGeoJsonDocument = (json: unknown, root: Json): boolean =>
  Array.isArray(root.features) || [json].flat().some((item) => isGeoJson(item) && !isPlainRecord(item));

/** A list may well call its rows "point". */
const isPlainRecord = (item: unknown): boolean =>
  !['coordinates', 'geometry', 'geometries'].some((key) => key in objectOf(item));

export function openJsonList(stem: string, bytes: Uint8Array): Layer[] {
  const json = parse(withoutNonNumbers(withoutWrapping(decodeText(bytes))));
  const root = objectOf(json);
  if (isGeoJsonDocument(json, root)) return [openGeoJson(stem, bytes)];
  if (root.format === 'understory') refuse('It is a plan, and not a list. Open it as a project.');
  if (Array.isArray(json) && !json.length) holdsNothing();
  const lists = findLists(json, []);
  if (!lists.length)
    refuse(
      'It is JSON, but not GeoJSON, and holds no list of objects with positions. Export it as GeoJSON or CSV.',
    );
  return lists.map(([name, records]) => layerOfRecords(name || stem, records));
}
