import { RANGES } from '../../../plan/limits';
import { excerpt, msg, type Message } from '../../../text/message';
import type { Reading, ReadOptions } from '../../reading';
import type { Row, Table } from '../../table';
import { cellsNeeded, TOO_NARROW } from '../../tables/csv/widths';
import { isMissing } from '../cells';
import { columnsLike, normaliseHeader } from '../headers';
import { holdsNumbers, readNumbers } from '../numbers';
import { lengthUnit, METRES, unitInHeader } from '../units';

const TREE_AT = { names: [/^(treeat|treedistance|distanciada?arvore|arvore(a|em))(m|ft|km)?$/] };
const DISTANCE = {
  names: [/^(distance|distancia|dist|range|alcance|d)(m|km|ft|mi)?$/, /\b(distance|distancia|dist)\b/],
  not: /\b(tree|arvore|walked|travell?ed|percorrida|total|cumulative)\b/,
};
const LONG_UNITS: [RegExp, number][] = [
  [/\b(km|(kil|quil)omet(er|re|ro)s?)\b/, 1000],
  [/\b(mi|miles?|milhas?)\b/, 1609.344],
];

/** The table without the rows that have a fault, which are noted in `reading`. */
export function withoutRows(
  table: Table,
  reading: Reading,
  fault: (row: Row, index: number) => Message | undefined,
): Table {
  const rows = table.rows.filter((row, index) => {
    const reason = fault(row, index);
    if (reason) reading.skipped.push({ row: row.number, reason });
    return !reason;
  });
  return { ...table, rows };
}

/** The rows that have all their cells. A logger that drops an empty cell shifts the level to another column. */
export function wholeRows(table: Table, reading: Reading, uneven = false): Table {
  const needed = table.delimiter && !uneven ? cellsNeeded(table.headers) : 0;
  return withoutRows(
    table,
    reading,
    ({ problem, cells }) => problem ?? (cells.length < needed ? TOO_NARROW : undefined),
  );
}

/** The different values, the commonest first. */
export function byFrequency<T>(values: T[]): T[] {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

const longUnitM = (words: string) => LONG_UNITS.find(([name]) => name.test(words))?.[1];

/** Metres for each row; NaN where there is no possible distance. */
export function readDistances(
  table: Table,
  column: number,
  options: ReadOptions,
  reading: Reading,
): number[] {
  const header = table.headers[column];
  const short = unitInHeader(header);
  const statedM = longUnitM(normaliseHeader(header)) ?? (short && METRES[short]);
  const [min, max] = RANGES.surveyDistanceM;
  const { values, units } = readNumbers(table, column, options, (value) => value * (statedM ?? 1) <= max);
  if (!statedM && values.some((value, i) => value > 0 && !units[i]))
    reading.warnings.push(
      msg('"{column}" names no unit, so metres are assumed.', { column: excerpt(header) }),
    );
  return Array.from(values, (value, i) => {
    const word = units[i];
    const own = word && lengthUnit(word);
    const unitM = word ? (longUnitM(word) ?? (own ? METRES[own] : NaN)) : (statedM ?? 1);
    const metres = Math.round(value * unitM * 1e6) / 1e6;
    return metres >= min && metres <= max ? metres : NaN;
  });
}

export const distanceColumns = (table: Table): number[] =>
  columnsLike(table, DISTANCE).filter((column) => holdsNumbers(table, column));

/** Where a column gives the tree's distance, as in the thesis's table: the rows that share one tree. */
export function behindOneTree(
  table: Table,
  options: ReadOptions,
  reading: Reading & { treeAtM?: number },
): Table {
  const [column] = columnsLike(table, TREE_AT);
  if (column === undefined) return table;
  const distances = readDistances(table, column, options, reading);
  const [treeAtM] = byFrequency(distances.filter((metres) => metres > 0));
  if (treeAtM === undefined) return table;
  reading.treeAtM = treeAtM;
  return withoutRows(table, reading, ({ cells }, i) => {
    if (distances[i] === treeAtM) return undefined;
    return isMissing(cells[column])
      ? msg('It has no tree in the way, so it is not part of the run.')
      : msg('Its tree is not the one at {treeAtM} m, so it is not part of the run.', { treeAtM });
  });
}
