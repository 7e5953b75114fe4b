import { RADIANS } from '../../../geo/frame';
import { excerpt, msg, type Message } from '../../../text/message';
import { settledBy, type Doubt } from '../../answers';
import { HEIGHT_UNITS, type ReadOptions } from '../../reading';
import type { Table } from '../../table';
import { columnsLike, normaliseHeader } from '../headers';
import { coordinateProblem, holdsNumbers, readNumbers } from '../numbers';
import { Question } from '../question';
import { quantiles, takeSample } from '../sample';
import { lengthUnit, METRES, UNIT_NAMES, unitInHeader, usesFeetAt } from '../units';
import { anyOf, asWord } from '../vocabulary';
import type { Coordinates } from './types';

const ROLES = (['azimuth', 'distance'] as const).map((meaning) => ({ names: [asWord(anyOf(meaning))] }));
/** No plot that is measured from its centre reaches further. */
const WIDEST_M = 100;

/** The columns that give each row's azimuth and distance from the centre of a plot. */
export function polarColumns(table: Table): [azimuth: number, distance: number] | undefined {
  const [azimuth, distance] = ROLES.map((role) =>
    columnsLike(table, role).find((column) => holdsNumbers(table, column)),
  );
  return azimuth === undefined || distance === undefined ? undefined : [azimuth, distance];
}

/** 360 for degrees, or 400 for gon. */
function fullCircle(header: string, angles: Float64Array, warnings: Doubt[]): number {
  const words = normaliseHeader(header);
  if (/\b(gons?|grades|neugrad)\b/.test(words)) return 400;
  if (/[°º]/.test(header) || /\b(deg\w*|graus|grados)\b/.test(words)) return 360;
  const column = excerpt(header);
  const inGon = angles.filter((angle) => angle > 360 && angle <= 400).length > angles.length / 50;
  warnings.push(
    inGon
      ? msg('"{column}" passes 360, so it is read in gon: 400 to the circle.', { column })
      : msg(
          '"{column}" is read in degrees, clockwise from north. If it is in gon, write that in its header.',
          { column },
        ),
  );
  return inGon ? 400 : 360;
}

function distanceUnit(
  header: string,
  distances: Float64Array,
  { plotUnit, origin }: ReadOptions,
  warnings: Doubt[],
) {
  const stated = plotUnit ?? unitInHeader(header);
  if (stated) return stated;
  const far = quantiles(takeSample(distances))(0.95);
  const column = excerpt(header);
  if (far > WIDEST_M || (origin && usesFeetAt(origin)))
    throw new Question(
      'units',
      settledBy(
        ['plotUnit'],
        msg(
          '"{column}" names no unit, and its distances of up to {far} need not be metres. Choose the unit.',
          { column, far },
        ),
      ),
      HEIGHT_UNITS.map((unit) => ({ label: UNIT_NAMES[unit], options: { plotUnit: unit } })),
    );
  warnings.push(settledBy(['plotUnit'], msg('"{column}" names no unit, so metres are assumed.', { column })));
  return 'm';
}

/** Metres east and north of the centre. */
export function readPolar(table: Table, columns: [number, number], options: ReadOptions): Coordinates {
  const [azimuth, distance] = columns;
  const angles = readNumbers(table, azimuth, options, (value) => value <= 400);
  const distances = readNumbers(table, distance, options);
  const warnings: Doubt[] = [];
  const circle = fullCircle(table.headers[azimuth], angles.values, warnings);
  const unit = distanceUnit(table.headers[distance], distances.values, options, warnings);
  const [x, y] = [0, 1].map(() => new Float64Array(table.rows.length).fill(NaN));
  const problems = new Map<number, Message>();
  table.rows.forEach(({ cells }, i) => {
    const own = distances.units[i] ? lengthUnit(distances.units[i]) : unit;
    const [angle, metres] = [angles.values[i], own ? distances.values[i] * METRES[own] : NaN];
    if (Number.isNaN(angle + metres))
      problems.set(i, coordinateProblem(cells[Number.isNaN(angle) ? azimuth : distance]));
    else if (angle < 0 || angle > circle || angles.units[i] || metres < 0)
      problems.set(i, msg('Its azimuth or its distance is impossible. Check both.'));
    else [x[i], y[i]] = [Math.sin, Math.cos].map((part) => metres * part((360 / circle) * angle * RADIANS));
  });
  return { columns, kind: 'local', polar: true, x, y, unitM: 1, problems, warnings };
}
