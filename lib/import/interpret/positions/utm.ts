import { resolveCrs, type Crs } from '../../../geo/crs';
import { utmCode, utmZoneAt } from '../../../geo/crs/utm-zones';
import { DEGREE_M, distanceM, type Position } from '../../../geo/frame';
import { excerpt, msg } from '../../../text/message';
import { settledBy } from '../../answers';
import type { Table } from '../../table';
import { cellText, filledCells } from '../cells';
import { columnsLike } from '../headers';
import { Question } from '../question';
import { median } from '../sample';
import { medianPoint, sampleRows } from './coordinates';
import type { Coordinates } from './types';

const utm = (zone: number, south: boolean) => `EPSG:${utmCode(zone, south)}`;

/** The step that degrees were rounded to, in metres. The slack allows for 32-bit floats. */
export function roundingM(degrees: Coordinates): number {
  const values = sampleRows(degrees).flatMap((i) => [degrees.x[i], degrees.y[i]]);
  const fits = (step: number) =>
    values.every(
      (value) => Math.abs(value - step * Math.round(value / step)) < 1e-9 + 7e-8 * Math.abs(value),
    );
  return DEGREE_M * ([1e-2, 1e-3, 1 / 3600, 1e-4].find(fits) ?? 1e-5);
}

/** The usual distance between a row's projected position and its degrees. */
export function gapM(projected: Coordinates, crs: Crs, degrees: Coordinates): number {
  return median(
    sampleRows(projected, degrees).map((i) =>
      distanceM([degrees.x[i], degrees.y[i]], crs.toPosition(projected.x[i], projected.y[i])),
    ),
  );
}

/** The WGS 84 UTM zone in which projected columns agree with the degrees beside them. */
export async function zoneFromDegrees(
  projected: Coordinates,
  degrees: Coordinates,
): Promise<Crs | undefined> {
  const [longitude, latitude] = medianPoint(degrees);
  if (!(Math.abs(longitude) <= 180 && Math.abs(latitude) <= 85)) return undefined;
  // A survey near a zone's edge, or the equator, may keep to its neighbour's grid.
  for (const step of [0, -1, 1])
    for (const south of [latitude < 0, latitude >= 0]) {
      const crs = await resolveCrs(utm(utmZoneAt(longitude + 6 * step), south));
      if (gapM(projected, crs, degrees) <= roundingM(degrees) + 2) return crs;
    }
  return undefined;
}

const ZONE = /^(?:utm\s*)?0?([1-9]|[1-5]\d|60)\s*([c-hj-np-x]|north|south|norte|sul)?$/i;
/** The northings of latitude band S, 32° to 40° north, where "17S" does not mean south. */
const BAND_S = [3_540_000, 4_435_000];

/** Each row's position from a column of UTM zones, if the table has one. */
export async function zonesFromColumn(table: Table, { x, y }: Coordinates) {
  const find = (name: RegExp) => columnsLike(table, { names: [name] });
  const column = find(/^(utm ?)?(zone|zona|fuso)( ?utm)?$/).find((each) =>
    filledCells(table, each).some((cell) => ZONE.test(cellText(cell))),
  );
  if (column === undefined) return undefined;
  const [hemisphere] = find(/^hemis/);
  const datum = find(/^datum$/)
    .flatMap((each) => filledCells(table, each))
    .find((cell) => !/wgs|sirgas|etrs|nad\W?83/i.test(String(cell)));
  if (datum)
    throw new Question(
      'crs',
      settledBy(
        ['crs'],
        msg('Its datum is "{datum}". Give the coordinate system as an EPSG code.', { datum: excerpt(datum) }),
      ),
    );
  const systems = new Map<string, Crs>();
  const byRow: (Crs | undefined)[] = [];
  for (const [i, { cells }] of table.rows.entries()) {
    const [text, zone, band] = ZONE.exec(cellText(cells[column])) ?? [];
    if (!text || Number.isNaN(x[i] + y[i])) continue;
    const side = (band ?? cellText(cells[hemisphere])).toLowerCase();
    if (!side || (band && side === 's' && y[i] > BAND_S[0] && y[i] < BAND_S[1]))
      throw new Question(
        'crs',
        settledBy(
          ['crs'],
          msg(
            'UTM zone "{text}" could be north or south of the equator. Give the coordinate system: {north} or {south}.',
            { text, north: utm(Number(zone), false), south: utm(Number(zone), true) },
          ),
        ),
      );
    const code = utm(Number(zone), side < 'n' || side.startsWith('s'));
    if (!systems.has(code)) systems.set(code, await resolveCrs(code));
    byRow[i] = systems.get(code);
  }
  return {
    column,
    name: [...systems.values()].map(({ name }) => name).join(', '),
    toPosition: (east: number, north: number, row: number): Position | undefined =>
      byRow[row]?.toPosition(east, north),
  };
}
