import { msg, refuse } from '../../../text/message';
import type { Cell, Layer, Row } from '../../table';
import { MAX_COLUMNS } from '../features';
import { isGeoJson, isObject, type Json } from '../geojson/geometry';
import { checkRowCount, lazyLayer, uniqueNames } from '../layer';

/** Each item of a list, with its key if the list is an object. */
export type Records = [key: string | undefined, item: unknown][];

const NO_RECORD = msg('It is not an object with named values.');
/** Meshtastic's whole numbers of 1e-7 degrees. */
const WHOLE_DEGREES = /^(latitude|longitude)(I|_i)$/;

/** An object with such keys lists other things, such as a node's neighbours, and would make a column of each. */
const ID = /^[!\d]|\/|^[\da-f]{8,}$/i;

const isPoint = (value: unknown): value is { coordinates: unknown[] } =>
  isObject(value) && value.type === 'Point' && Array.isArray(value.coordinates);

/** Nested values are named by their path. */
function readFields(record: Json, prefix = '', fields: [string, Cell][] = []) {
  for (const [key, value] of Object.entries(record)) {
    const axis = WHOLE_DEGREES.exec(key)?.[1];
    if (axis && /^-?\d+$/.test(String(value))) fields.push([prefix + axis, Number(value) / 1e7]);
    else if (value === null) continue;
    else if (isPoint(value))
      readFields(
        { longitude: value.coordinates[0] ?? null, latitude: value.coordinates[1] ?? null },
        `${prefix}${key}.`,
        fields,
      );
    else if (isObject(value) && !isGeoJson(value) && !Object.keys(value).some((name) => ID.test(name)))
      readFields(value, `${prefix}${key}.`, fields);
    else if (typeof value === 'string' || typeof value === 'number') fields.push([prefix + key, value]);
    else fields.push([prefix + key, JSON.stringify(value)]);
  }
  return fields;
}

/** A row for each record, and a column for each name that any of them has. */
export const layerOfRecords = (name: string, records: Records): Layer =>
  lazyLayer({ name, rows: records.length }, () => {
    checkRowCount(records.length);
    const columns = new Map<string, number>();
    const rows = records.map(([key, item], i): Row => {
      if (!isObject(item)) return { number: i + 1, cells: [], problem: NO_RECORD };
      const fields = readFields(item);
      if (key !== undefined) fields.unshift(['key', key]);
      const cells: Cell[] = [];
      for (const [field, value] of fields) {
        if (!columns.has(field)) columns.set(field, columns.size);
        cells[columns.get(field)!] ??= value;
      }
      if (columns.size > MAX_COLUMNS)
        refuse('It has more than {limit} columns. Export only those you need.', { limit: MAX_COLUMNS });
      return { number: i + 1, cells };
    });
    return { headers: uniqueNames([...columns.keys()]), rows, warnings: [] };
  });
