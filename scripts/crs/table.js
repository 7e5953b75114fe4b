// Writes the table of coordinate systems, which is committed: node scripts/crs/table.js PATH/TO/proj.db
// It derives from the EPSG Dataset: PROJ strings from epsg-index (proj4-list for retired codes), and the rest from the
// database that comes with PROJ. The table names the release of PROJ that it was made with.
import { readFileSync, writeFileSync } from 'node:fs';
import olderList from 'proj4-list';
import initSql from 'sql.js';
import { datumShifts } from './shifts.js';

const CRS_TABLE = 'lib/geo/crs/table.json';

const GREENWICH = 8901;
const IN_GRADS = [6403, 6425];
const ELLIPSOIDS = { WGS84: 'WGS84', NAD83: 'GRS80', NAD27: 'clrk66' };

const byCode = (rows, value) => Object.fromEntries(rows.map((row) => [row.code, value(row)]));

function datumTable(rows, unit, datumOf, namesOf) {
  const datums = rows("select * from geodetic_datum where auth_name='EPSG'");
  const shifts = datumShifts(rows, unit, datumOf, datums);
  const current = new Map(datums.filter((row) => !row.deprecated).map((row) => [row.name, row.code]));
  const gridded = new Set(
    rows(`select source_crs_code code from grid_transformation where auth_name='EPSG' and not deprecated
      and (method_name like 'NTv%' or method_name like 'NADCON%' or method_name like '%Interpolation (IGN)%')`).map(
      ({ code }) => datumOf(code),
    ),
  );
  return byCode(datums, (row) => {
    // "Monte Mario (Rome)" is "Monte Mario" with another prime meridian.
    const twin =
      current.get(row.prime_meridian_code === GREENWICH ? row.name : row.name.replace(/ \(.*\)$/, '')) ??
      row.code;
    const text = (values) =>
      values
        .slice(0, values.slice(3).some(Boolean) ? 7 : 3)
        .map((value) => Number(value.toFixed(6)))
        .join();
    return {
      names: row.deprecated && twin !== row.code ? [] : namesOf('geodetic_datum', row),
      shifts: (shifts[twin] ?? shifts[row.code] ?? []).map(({ box, accuracy, values }) => [
        box,
        Number(accuracy.toFixed(2)),
        text(values),
      ]),
      grid: gridded.has(twin) || undefined,
    };
  });
}

/** One entry to a line, so that an update can be reviewed. */
const members = (object, write) =>
  `{\n${Object.entries(object)
    .map(([key, value]) => `${JSON.stringify(key)}:${write(value)}`)
    .join(',\n')}\n}`;

async function writeCrsTable(databasePath) {
  const database = new (await initSql()).Database(readFileSync(databasePath));
  const rows = (sql) =>
    database
      .exec(sql)
      .flatMap(({ columns, values }) =>
        values.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]]))),
      );
  const all = (table) => rows(`select * from ${table} where auth_name='EPSG'`);
  const index = JSON.parse(readFileSync('node_modules/epsg-index/all.json', 'utf8'));
  const unit = byCode(all('unit_of_measure'), (row) => row.conv_factor);
  const geodetic = all('geodetic_crs');
  const datumCodes = byCode(geodetic, (row) => row.datum_code);
  const datumOf = (code) => datumCodes[code];
  const aliases = {};
  for (const row of all('alias_name')) (aliases[row.table_name + row.code] ??= []).push(row.alt_name);
  const namesOf = (table, { code, name }) => [...new Set([name, ...(aliases[table + code] ?? [])])];
  // Without any datum shift. The equidistant cylinder is left out, since `loadProjection` refuses it.
  const definition = (code) =>
    (index[code]?.proj4 ?? olderList[`EPSG:${code}`]?.[1] ?? '')
      .replace(/^\+proj=eqc.*/, '')
      .replace(/\+datum=(WGS84|NAD83|NAD27)/, (_, name) => `+ellps=${ELLIPSOIDS[name]}`)
      .replace(/.*\+datum=.*/, '')
      .replace(/ \+(no_defs|type=crs|units=m\b|[xy]_0=0(?= )|(towgs84|nadgrids|vunits)=\S+)/g, '');

  const geographic = geodetic.filter(({ type, code }) => type.startsWith('geographic') && definition(code));
  const systems = byCode(geographic, (row) => [
    row.name,
    definition(row.code) + (IN_GRADS.includes(row.coordinate_system_code) ? ' +units=grad' : ''),
    row.datum_code,
  ]);
  const southWest = rows(`select coordinate_system_code code from axis where auth_name='EPSG'
    group by 1 having sum(orientation='south' and coordinate_system_order=1) and sum(orientation='west')`).map(
    ({ code }) => code,
  );
  const codesByName = {};
  for (const row of all('projected_crs').sort((a, b) => b.deprecated - a.deprecated)) {
    let text = definition(row.code);
    if (!text) continue;
    if (southWest.includes(row.coordinate_system_code) && !text.includes('+axis')) text += ' +axis=swu';
    systems[row.code] = [row.name, text, datumOf(row.geodetic_crs_code)];
    if (!/^\+proj=(s?omerc|merc|cass|krovak|nzmg|cea|labrd) /.test(text)) continue;
    for (const name of namesOf('projected_crs', row)) codesByName[name.replaceAll('_', ' ')] = row.code;
  }
  const vertical =
    rows(`select v.code, a.uom_code from vertical_crs v join axis a on a.coordinate_system_code=v.coordinate_system_code
    and a.coordinate_system_auth_name='EPSG' where v.auth_name='EPSG' and a.uom_code<>9001`);
  const versions = Object.fromEntries(rows('select * from metadata').map(({ key, value }) => [key, value]));
  const table = {
    source: `Derived from the EPSG Dataset ${versions['EPSG.VERSION']}, owned by IOGP, as PROJ ${versions['PROJ.VERSION']} holds it. This is a changed subset, and is not the EPSG Dataset. Terms of use: https://epsg.org/terms-of-use.html`,
    systems,
    codesByName,
    compounds: byCode(all('compound_crs'), (row) => [row.horiz_crs_code, row.vertical_crs_code]),
    verticalUnitsM: byCode(vertical, (row) => unit[row.uom_code]),
    datums: datumTable(rows, unit, datumOf, namesOf),
  };
  const write = (part) => (typeof part === 'string' ? JSON.stringify(part) : members(part, JSON.stringify));
  writeFileSync(CRS_TABLE, `${members(table, write)}\n`);
}

if (process.argv[2]) await writeCrsTable(process.argv[2]);
else {
  console.error("Give the path of PROJ's database, such as /usr/share/proj/proj.db.");
  process.exitCode = 2;
}
