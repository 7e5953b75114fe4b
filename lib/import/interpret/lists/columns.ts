import { excerpt, msg, type Message } from '../../../text/message';
import { settledBy, type ListRole } from '../../answers';
import type { ListOptions, Reading } from '../../reading';
import type { Table } from '../../table';
import { cellText, filledCells } from '../cells';
import {
  chosenColumns,
  columnsLike,
  joinNames,
  normaliseHeader,
  otherColumnsWarning,
  type Role,
} from '../headers';
import { holdsNumbers } from '../numbers';
import type { Located } from '../positions/locate';

/** A list while it is read. */
export interface Sheet {
  table: Table;
  options: ListOptions;
  reading: Reading;
  /** The rows that have a position. What is read from a column comes in their order. */
  located: Located[];
  of: 'transmitters' | 'receivers';
}

/** A planner's list of sites often describes the radio at the far end too. */
export const FAR_END = {
  transmitters: /\b(rx|client|receiver?|receptor|cpe|subscriber|remote|mobile)\b/,
  receivers: /\b(tx|transmitter|transmissor|tower|base|gateway)\b/,
};

export const wordsOf = ({ table }: Sheet, column: number): string => normaliseHeader(table.headers[column]);

export const isChosen = ({ options }: Sheet, role: ListRole): boolean => Boolean(options.columns?.[role]);

export const warn = ({ reading }: Sheet, role: ListRole, message: Message): void =>
  void reading.warnings.push(settledBy([`${role}Column`], message));

/** The user's column for a role, or else the likeliest that `suits` and has no other use. It is noted in the reading. */
export function pickColumn(
  sheet: Sheet,
  role: ListRole,
  header: Role,
  suits = (column: number) => holdsNumbers(sheet.table, column),
): number | undefined {
  const { table, options, reading } = sheet;
  // A station's column may well give the names too.
  const taken = Object.entries({ ...options.columns, ...reading.columns }).flatMap(([use, name]) =>
    use === 'name' ? [] : name.toLowerCase(),
  );
  const [column, ...others] =
    chosenColumns(table, options, role) ??
    columnsLike(table, header).filter(
      (each) =>
        !taken.includes(table.headers[each].toLowerCase()) && filledCells(table, each).length && suits(each),
    );
  if (column === undefined) return undefined;
  reading.columns[role] = table.headers[column];
  if (others.length) warn(sheet, role, otherColumnsWarning(table, column, others));
  return column;
}

export const textsIn = ({ table, located }: Sheet, column?: number): (string | undefined)[] =>
  column === undefined
    ? []
    : located.map(({ index }) => cellText(table.rows[index].cells[column]) || undefined);

/** For a warning about some of the rows that have a position: how many they are, and the first. */
export function firstOf({ table, located }: Sheet, column: number, places: number[]) {
  const { number, cells } = table.rows[located[places[0]].index];
  return {
    column: excerpt(table.headers[column]),
    count: places.length,
    text: excerpt(cells[column]),
    row: number,
  };
}

/** The places in a list at which something holds. */
export const placesWhere = <Item>(items: Item[], holds: (item: Item, place: number) => unknown): number[] =>
  items.flatMap((item, place) => (holds(item, place) ? [place] : []));

/** Names the columns of numbers that have no use, apart from those that a warning has named already. */
export function noteUnusedColumns({ table, reading }: Sheet): void {
  const used = Object.values(reading.columns);
  const named = reading.warnings.map(({ values }) => values?.column);
  const unused = table.headers.filter(
    (header, column) =>
      !used.includes(header) &&
      !named.includes(excerpt(header)) &&
      !/^(N|#|key)$/.test(header) &&
      holdsNumbers(table, column),
  );
  if (unused.length)
    reading.warnings.push(
      settledBy(
        ['listColumns'],
        msg('Columns of numbers that are not used: {names}. If one describes the radios, choose it.', {
          names: joinNames(unused),
        }),
      ),
    );
}

const FIGURE = /power|pwr|potencia|height|altura|gain|ganho|length|freq/;

/** The table with each value followed by its unit, where a column of units stands beside its own. */
export function withUnitsJoined(table: Table): Table {
  const isFigure = (column: number) =>
    FIGURE.test(normaliseHeader(table.headers[column] ?? '')) && holdsNumbers(table, column);
  const units = columnsLike(table, { names: [/\b(units?|unidade)$/] }).filter(
    (column) => isFigure(column - 1) && !holdsNumbers(table, column),
  );
  if (!units.length) return table;
  const rows = table.rows.map((row) => ({
    ...row,
    cells: row.cells.map((cell, i) =>
      units.includes(i + 1) && /\d$/.test(cellText(cell)) ? `${cell} ${cellText(row.cells[i + 1])}` : cell,
    ),
  }));
  return { ...table, rows };
}
