// Works out each datum's shifts to WGS 84 from the EPSG dataset.

const WGS84 = 6326;
const EARTH_CENTRED_ELLIPSOIDS = [7019, 7030];

/** Metres, arc seconds (position vector) and parts per million, as +towgs84 takes them. */
function helmert(row, unit) {
  const move = ['tx', 'ty', 'tz'].map((key) => row[key] * unit[row.translation_uom_code]);
  if (row.rx === null) return [...move, 0, 0, 0, 0];
  const sign = /Coordinate Frame|CF/i.test(row.method_name) ? -1 : 1;
  const [x, y, z] = ['rx', 'ry', 'rz'].map((key) => sign * row[key] * unit[row.rotation_uom_code]);
  const scale = row.scale_difference * unit[row.scale_difference_uom_code];
  // Molodensky-Badekas turns about a pivot.
  const [a, b, c] = [row.px, row.py, row.pz].map(Number);
  const pivot = [scale * a - z * b + y * c, z * a + scale * b - x * c, x * b - y * a + scale * c];
  return [
    ...move.map((part, k) => part - pivot[k]),
    ...[x, y, z].map((turn) => (turn * 648_000) / Math.PI),
    scale * 1e6,
  ];
}

const size = ([west, south, east, north]) => ((east - west + 360) % 360 || 360) * (north - south);
const offshore = ({ area }) => Number(area.includes('offshore') && !area.includes('onshore'));

/** By datum, the best first. A datum with no direct link is reached through one that has. */
export function datumShifts(rows, unit, datumOf, datums) {
  const links = {};
  for (const row of rows(`select h.*, west_lon, south_lat, east_lon, north_lat, x.name area from helmert_transformation h
    join usage on object_table_name='helmert_transformation' and object_auth_name='EPSG' and object_code=h.code
    join extent x on x.auth_name='EPSG' and x.code=extent_code where h.auth_name='EPSG' and not h.deprecated
    and h.code not in (select superseded_code from supersession where same_source_target_crs and superseded_auth_name='EPSG'
      and replacement_table_name='helmert_transformation') order by h.code desc`)) {
    const ends = [datumOf(row.source_crs_code), datumOf(row.target_crs_code)];
    if (ends.includes(undefined)) continue;
    const box = [row.west_lon, row.south_lat, row.east_lon, row.north_lat];
    ends.forEach((from, back) => {
      const values = helmert(row, unit).map((value) => (back ? -value : value));
      (links[from] ??= []).push({
        to: ends[1 - back],
        box,
        accuracy: row.accuracy ?? 999,
        values,
        area: row.area,
      });
    });
  }
  const modern = new Set(
    datums
      .filter((row) => EARTH_CENTRED_ELLIPSOIDS.includes(row.ellipsoid_code))
      .map((row) => String(row.code)),
  );
  const shifts = { [WGS84]: [{ box: [-180, -90, 180, 90], accuracy: 0, values: Array(7).fill(0) }] };
  for (let hops = 0; hops < 3; hops++) {
    const known = { ...shifts };
    for (const [datum, found] of Object.entries(links)) {
      const ways = found.flatMap((link) => {
        const next = known[link.to]?.[0];
        if (!next || (modern.has(datum) && next.values.some(Boolean))) return [];
        return {
          ...link,
          accuracy: link.accuracy + next.accuracy,
          values: link.values.map((value, k) => value + next.values[k]),
        };
      });
      if (ways.length)
        shifts[datum] ??= ways.sort(
          (a, b) => offshore(a) - offshore(b) || a.accuracy - b.accuracy || size(b.box) - size(a.box),
        );
    }
  }
  return shifts;
}
