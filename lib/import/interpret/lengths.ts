import type { Range } from '../../plan/limits';
import { excerpt, msg } from '../../text/message';
import type { Reading, ReadOptions } from '../reading';
import type { Table } from '../table';
import { isMissing } from './cells';
import { readNumbers } from './numbers';
import type { Located } from './positions/locate';
import { quantiles, takeSample } from './sample';
import { lengthUnit, METRES, unitInCell, unitInHeader, type LengthUnit } from './units';

interface Measure {
  /** The user's answer. It overrules the header, but not a unit written beside a value. */
  unit?: LengthUnit;
  /** The unit that bare numbers are likeliest to be in, from their quantiles and their count. */
  guess(at: (share: number) => number, count: number): LengthUnit;
  /** What one metre of the column makes in the result. */
  perMetre: number;
  range: Range;
}

/** A column of lengths: one for each row of the table, NaN where it is missing or impossible. */
export function readLengths(
  table: Table,
  column: number,
  located: Located[],
  { unit: chosen, guess, perMetre, range: [min, max] }: Measure,
  options: ReadOptions,
  reading: Reading,
) {
  const header = table.headers[column];
  const stated = chosen ?? unitInHeader(header) ?? unitInCell(table.rows[0].cells[column]);
  const { values, units } = readNumbers(
    table,
    column,
    options,
    (value) => value * METRES[stated ?? 'mm'] * perMetre <= max,
  );
  const bare: number[] = [];
  if (!stated)
    for (const { index } of located) if (values[index] > 0 && !units[index]) bare.push(values[index]);
  const written = lengthUnit(units.find((word) => word && lengthUnit(word)) ?? '');
  const unit = stated ?? (bare.length ? guess(quantiles(takeSample(bare)), bare.length) : written);
  if (bare.length)
    reading.warnings.push(
      msg('"{column}" names no unit. From its values, {unit} is assumed.', {
        column: excerpt(header),
        unit: unit!,
      }),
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
