import { msg, refuse } from '../../../text/message';
import type { Layer, Row } from '../../table';
import { addFeature, emptyShape, type Shape } from '../features';
import { checkRowCount, damaged, lazyLayer, uniqueNames } from '../layer';
import { readWkb } from '../wkb';
import { openSqlite, type SqlTable, type SqlValue } from './sqlite';
import { usesLog, withLog } from './wal';

const ENVELOPE_BYTES = [0, 32, 48, 48, 64];
const KINDS = [
  ['point', /POINT/i],
  ['line', /LINE|^(MULTI|COMPOUND)?CURVE$/i],
  ['polygon', /POLYGON|SURFACE/i],
] as const;

/** A GeoPackage geometry: a header, then well-known binary. */
function readShape(blob: SqlValue): Shape {
  if (!(blob instanceof Uint8Array) || blob[3] & 16) return emptyShape();
  if (blob[0] !== 0x47 || blob[1] !== 0x50) damaged();
  return readWkb(blob.subarray(8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? damaged())));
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

const LOG_MISSING = msg(
  'It keeps its newest rows in a .gpkg-wal file, which did not come with it, so some may be missing. If there is one, choose both files; or close the program that has it open, and copy it again.',
);

export function openGeoPackage(bytes: Uint8Array, log?: Uint8Array): Layer[] {
  const tableOf = openSqlite(log ? withLog(bytes, log) : bytes);
  const warnings = usesLog(bytes) && !log ? [LOG_MISSING] : [];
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
      return { headers: uniqueNames(others(table.columns)), rows, crs, warnings };
    });
  });
}
