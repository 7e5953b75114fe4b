import type { Point } from '../../../geo/frame';
import { refuse } from '../../../text/message';
import type { Layer, Row } from '../../table';
import { addFeature, emptyShape, type Shape } from '../features';
import { checkRowCount, damaged, dataView, lazyLayer, uniqueNames } from '../layer';
import { openSqlite, type SqlTable, type SqlValue } from './sqlite';

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const KINDS = [
  ['point', /POINT/i],
  ['line', /LINE|^(MULTI|COMPOUND)?CURVE$/i],
  ['polygon', /POLYGON|SURFACE/i],
] as const;

/** A GeoPackage geometry: a header, then well-known binary. */
function readShape(blob: SqlValue): Shape {
  const shape = emptyShape();
  if (!(blob instanceof Uint8Array) || blob[3] & 16) return shape;
  if (blob[0] !== 0x47 || blob[1] !== 0x50) damaged();
  const view = dataView(blob);
  let at = 8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? damaged());
  const read = () => {
    const little = view.getUint8(at++) === 1;
    const int = () => view.getUint32((at += 4) - 4, little);
    const code = int();
    // Z and M show in the thousands (ISO) or in the top bits (extended).
    const plain = code & 0xffff;
    const extras = [0, 1, 1, 2][Math.floor(plain / 1000)] + (code >>> 31) + ((code >>> 30) & 1);
    const point = (): Point => {
      const from = at;
      at += 16 + 8 * extras;
      return [view.getFloat64(from, little), view.getFloat64(from + 8, little)];
    };
    const many = <T>(item: () => T) => {
      const count = int();
      return count > blob.length ? damaged() : Array.from({ length: count }, item);
    };
    const type = plain % 1000;
    if (type === 1) shape.points.push(point());
    else if (type === 2) shape.line = many(point).length > 0;
    else if (type === 3) shape.polygons.push(many(() => many(point)));
    else if ([4, 5, 6, 7, 11, 12].includes(type)) many(() => shape.curved || read());
    else shape.curved = true;
  };
  read();
  return shape;
}

const recordsOf = (table: SqlTable | undefined): Record<string, SqlValue>[] =>
  table
    ? [...table.rows()].map((row) =>
        Object.fromEntries(table.columns.map((name, i) => [name.toLowerCase(), row[i]])),
      )
    : [];

function readCrs(system: Record<string, SqlValue> | undefined): string | undefined {
  if (!system || Number(system.srs_id) <= 0 || /^undefined/i.test(String(system.srs_name))) return undefined;
  if (/^epsg$/i.test(String(system.organization))) return `EPSG:${system.organization_coordsys_id}`;
  return [system.definition, system.definition_12_063].map(String).find((wkt) => wkt.includes('['));
}

export function openGeoPackage(bytes: Uint8Array): Layer[] {
  const tableOf = openSqlite(bytes);
  const contents =
    tableOf('gpkg_contents') ??
    refuse('It is a database, but not a GeoPackage. Export it as GeoPackage or CSV.');
  const geometries = recordsOf(tableOf('gpkg_geometry_columns'));
  const systems = recordsOf(tableOf('gpkg_spatial_ref_sys'));
  const listed = recordsOf(contents).filter(
    (entry) =>
      /^(features|attributes|aspatial)$/.test(String(entry.data_type)) && entry.table_name !== 'layer_styles',
  );
  return listed.map((entry) => {
    const name = String(entry.table_name);
    const table = tableOf(name);
    const spatial = geometries.find((other) => String(other.table_name).toLowerCase() === name.toLowerCase());
    const geometry = KINDS.find(([, pattern]) => pattern.test(String(spatial?.geometry_type_name)))?.[0];
    const count = table?.count();
    return lazyLayer({ name, geometry, rows: count }, () => {
      if (!table) refuse('The layer is a view or a special table. Export it as a layer of its own.');
      checkRowCount(count ?? 0);
      const sought = spatial && String(spatial.column_name).toLowerCase();
      const column = table.columns.findIndex((other) => other.toLowerCase() === sought);
      const others = <T>(list: T[]) => list.filter((_, i) => i !== column);
      const rows: Row[] = [];
      let number = 0;
      for (const values of table.rows()) {
        const cells = others(values).map((value) => (value instanceof Uint8Array ? undefined : value));
        if (spatial) addFeature(rows, ++number, cells, readShape(values[column]));
        else rows.push({ number: ++number, cells });
      }
      const crs = spatial && readCrs(systems.find((system) => system.srs_id === spatial.srs_id));
      return { headers: uniqueNames(others(table.columns)), rows, crs, warnings: [] };
    });
  });
}
