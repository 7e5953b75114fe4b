import { execFileSync, spawnSync } from 'node:child_process';
import { parse } from 'node:path';
import { STRICT } from '../../scripts/strict.js';

export const skipGdal = !STRICT && spawnSync('ogr2ogr', ['--version']).status !== 0;
if (skipGdal) console.warn('Skipping the checks by GDAL: install gdal-bin to run them.');

/** The rows of a SpatiaLite query on a vector file, whose layer is written as LAYER. */
export function ogrQuery(path: string, sql: string) {
  const query = sql.replaceAll('LAYER', `"${parse(path).name}"`);
  const text = execFileSync(
    'ogr2ogr',
    ['-f', 'GeoJSON', '/vsistdout/', path, '-dialect', 'SQLite', '-sql', query],
    {
      encoding: 'utf8',
      maxBuffer: 1e8,
    },
  );
  return JSON.parse(text).features.map(({ properties }) => properties);
}

/** What GEOS and PROJ make of each coverage feature. The area is true, on an equal-area map centred on `site`. */
export function ogrCoverage(path: string, [longitude, latitude]: number[]) {
  const equalArea = `+proj=laea +lon_0=${longitude} +lat_0=${latitude} +datum=WGS84`;
  return ogrQuery(
    path,
    `SELECT thresholdDbm, areaM2, ST_IsValidReason(geometry) AS validity, ST_IsPolygonCCW(geometry) AS rightHand,
       ST_Area(ST_Transform(geometry, 0, NULL, '+proj=longlat +datum=WGS84', '${equalArea}')) AS drawnM2
     FROM LAYER WHERE kind = 'coverage'`,
  );
}
