import type { Range } from '../../../plan/limits';
import { excerpt, InputError, msg } from '../../../text/message';
import { parseQuantity, type Unit } from '../../../text/typed-units';
import { cellText, isMissing } from '../cells';
import { readNumbers } from '../numbers';
import { firstOf, type Sheet } from './columns';

/** A cell of a column of numbers. */
export interface Written {
  /** NaN if it is no number. */
  value: number;
  /** What follows the number, in lower case. */
  unit?: string;
}

/** Nothing for an empty cell. */
export function readWritten(
  { table, options, located }: Sheet,
  column: number,
  range?: Range,
): (Written | undefined)[] {
  const { values, units } = readNumbers(table, column, options, (value) => !range || value <= range[1]);
  return located.map(({ index }) =>
    isMissing(table.rows[index].cells[column]) ? undefined : { value: values[index], unit: units[index] },
  );
}

/** The unit in a column's header, or in a row of units below it. */
export function statedUnit({ table }: Sheet, column: number, units: RegExp): string | undefined {
  const below = cellText(table.rows[0].cells[column]);
  return (units.exec(table.headers[column]) ?? units.exec(/\d/.test(below) ? '' : below))?.[1].toLowerCase();
}

function converted({ value, unit }: Written, bare: string, wanted: Unit): number {
  if ((unit ?? bare).toLowerCase() === wanted.toLowerCase()) return value;
  try {
    return parseQuantity(`${value} ${unit ?? bare}`, wanted);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return NaN;
  }
}

/** Each value in `unit`. A number that has none of its own is in `bare`. Those outside `range` are named and left out. */
export function convertFigures(
  sheet: Sheet,
  column: number,
  cells: (Written | undefined)[],
  { unit, bare = unit, range }: { unit: Unit; bare?: string; range: Range },
): (number | undefined)[] {
  const bad: number[] = [];
  const figures = cells.map((cell, place) => {
    if (!cell) return undefined;
    const value = converted(cell, bare, unit);
    if (value >= range[0] && value <= range[1]) return value;
    bad.push(place);
    return undefined;
  });
  if (bad.length)
    sheet.reading.warnings.push(
      msg(
        'Values in "{column}" that are not possible, and give way to the plan’s radio: {count}. The first is "{text}" in row {row}.',
        firstOf(sheet, column, bad),
      ),
    );
  return figures;
}

export const hasBare = (cells: (Written | undefined)[]): boolean =>
  cells.some((cell) => cell && !cell.unit && !Number.isNaN(cell.value));

/** The units that stand beside some of the numbers. */
export const unitsBeside = (cells: (Written | undefined)[]): string[] => [
  ...new Set(cells.flatMap((cell) => cell?.unit?.replace(/^watts?$/, 'w') ?? [])),
];

export const assumedUnit = ({ table }: Sheet, column: number, unit: string) =>
  msg('"{column}" names no unit, so {unit} is assumed. For another, write it in the header.', {
    column: excerpt(table.headers[column]),
    unit,
  });
