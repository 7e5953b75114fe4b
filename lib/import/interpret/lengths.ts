import type { Range } from '../../plan/limits';
import { excerpt, msg } from '../../text/message';
import { settledBy, type Answer } from '../answers';
import type { Reading, ReadOptions } from '../reading';
import type { Table } from '../table';
import { isMissing } from './cells';
import { readNumbers, type Numbers } from './numbers';
import type { Located } from './positions/locate';
import { takeSample } from './sample';
import { lengthUnit, METRES, unitInCell, unitInHeader, type LengthUnit } from './units';

/** A column of lengths as written. */
export interface WrittenLengths extends Numbers {
  column: number;
  /** The user's answer or the header's unit. A unit written beside a value overrules it. */
  stated?: LengthUnit;
  /** The values above 0 that have no unit beside them: only a sample, if the unit is stated. */
  bare: number[];
}

interface Measure {
  /** What one metre of the column makes in the result. */
  perMetre: number;
  range: Range;
}

export function readWrittenLengths(
  table: Table,
  column: number,
  located: Located[],
  { perMetre, range }: Measure,
  options: ReadOptions,
  chosen?: LengthUnit,
): WrittenLengths {
  const stated = chosen ?? unitInHeader(table.headers[column]) ?? unitInCell(table.rows[0].cells[column]);
  const { values, units } = readNumbers(
    table,
    column,
    options,
    (value) => value * METRES[stated ?? 'mm'] * perMetre <= range[1],
  );
  const bare: number[] = [];
  for (const { index } of stated ? takeSample(located) : located)
    if (values[index] > 0 && !units[index]) bare.push(values[index]);
  return { column, values, units, stated, bare };
}

/** One length for each row of the table, NaN where it is missing or impossible. `guess` serves where no unit is stated. */
export function convertLengths(
  table: Table,
  { column, values, units, stated, bare }: WrittenLengths,
  located: Located[],
  { perMetre, range: [min, max] }: Measure,
  guess: { unit: LengthUnit; answers: Answer[] },
  reading: Reading,
) {
  const header = table.headers[column];
  const unit =
    stated ?? (bare.length ? guess.unit : lengthUnit(units.find((word) => word && lengthUnit(word)) ?? ''));
  if (!stated && bare.length)
    reading.warnings.push(
      settledBy(
        guess.answers,
        msg('"{column}" names no unit. From its values, {unit} is assumed.', {
          column: excerpt(header),
          unit: guess.unit,
        }),
      ),
    );

  const bad: number[] = [];
  for (const { index } of located) {
    const word = units[index];
    const own = word ? lengthUnit(word) : unit;
    // The rounding undoes binary noise, so that 0.07 m is 7 cm.
    const value = own ? Math.round(values[index] * METRES[own] * perMetre * 1e9) / 1e9 : NaN;
    values[index] = value >= min && value <= max ? value : NaN;
    if (Number.isNaN(values[index]) && !isMissing(table.rows[index].cells[column])) bad.push(index);
  }
  if (bad.length) {
    const { number, cells } = table.rows[bad[0]];
    reading.warnings.push(
      msg(
        'Values in "{column}" that are not a possible size, and count as missing: {count}. The first is "{text}" in row {row}.',
        { column: excerpt(header), count: bad.length, text: excerpt(cells[column]), row: number },
      ),
    );
  }
  return { values, unit };
}
