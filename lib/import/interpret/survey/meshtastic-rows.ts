import { msg } from '../../../text/message';
import type { Reading } from '../../reading';
import type { Cell, Row, Table } from '../../table';
import { TOO_NARROW, TOO_WIDE } from '../../tables/csv/widths';
import { isBlank } from '../../tables/header';
import { cellText } from '../cells';
import { previewRows } from '../sample';

// The columns are those of the firmware's RangeTestModule and of the Android app's export.
export const columnOf = ({ headers }: Table, name: string): number =>
  headers.findIndex((header) => header.toLowerCase() === name);

export const isRangeTest = (table: Table): boolean =>
  ['from', 'sender lat', 'sender long', 'rx lat', 'rx long', 'rx snr'].every(
    (name) => columnOf(table, name) >= 0,
  );

const CLOCK = /^[\d?]{2}:[\d?]{2}:[\d?]{2}$/;
/** Stands between cells, where a comma might stand in one. */
const GAP = '\x1f';

/** What each column can hold, if a comma may have cut it in two. */
const PATTERNS: [header: RegExp, cells: string][] = [
  [/name$/, '.*?'],
  [/payload/, '.*'],
  [/ (lat|long)$/, `-?\\d+\\.\\d+|-?\\d+${GAP}\\d{3,}|0(?:${GAP}0)?|`],
  [/snr/, `-?\\d+(?:[.${GAP}]\\d+)?`],
  [/^hop/, '\\d?'],
  [/distance/, `\\d*(?:\\.\\d+|${GAP}\\d{6})?`],
  [/elevation|rssi/, '-?\\d*'],
  [/./, `[^${GAP}]*`],
];

/** Gives the cells of a row in which commas were not quoted: in the node's name, the payload or a decimal number. */
function rejoiner(headers: string[]): (cells: Cell[]) => Cell[] | undefined {
  const names = headers.map((header) => header.toLowerCase());
  const whole = new RegExp(
    `^${names.map((name) => `(${PATTERNS.find(([header]) => header.test(name))![1]})`).join(GAP)}$`,
    's',
  );
  return (cells) =>
    whole
      .exec(cells.join(GAP))
      ?.slice(1)
      .map((text, i) => text.replaceAll(GAP, /name$|payload/.test(names[i]) ? ',' : '.'));
}

/** Puts the cells of a Meshtastic log under their headers. Some firmware writes each RSSI at the head of the next row. */
export function withCellsInPlace(table: Table, reading: Reading): Table {
  const last = columnOf(table, 'payload');
  const isUneven = ({ problem }: Row) => problem === TOO_WIDE || problem === TOO_NARROW;
  const leads = (row?: Row) =>
    row &&
    row.cells.length > 1 &&
    columnOf(table, 'time') === 0 &&
    /^-?\d+$/.test(cellText(row.cells[0])) &&
    (CLOCK.test(String(row.cells[1]).trim()) || isBlank(row.cells.slice(1)));
  const trailing = table.rows.some(leads);
  if (last < 0 || !(trailing || table.rows.some(isUneven))) return table;

  const narrow = trailing || table.rows.some(({ problem }) => problem === TOO_NARROW);
  const own = narrow ? table.headers.slice(0, last + 1) : table.headers;
  const rejoin = rejoiner(own);
  let rejoined = 0;
  const rows = table.rows.flatMap((row, i): Row[] => {
    const written = leads(row) ? row.cells.slice(1) : row.cells;
    if (isBlank(written)) return [];
    if (row.problem && !isUneven(row)) return [row];
    const cells = written.length === own.length ? written : rejoin(written);
    if (!cells) return [{ ...row, problem: msg('Its cells do not match the header.') }];
    if (cells !== written) rejoined++;
    const next = table.rows[i + 1];
    return [
      { number: row.number, cells: trailing ? [...cells, leads(next) ? next.cells[0] : undefined] : cells },
    ];
  });
  if (!rows.length) return table;
  const headers = trailing ? [...own, 'rx rssi'] : own;
  reading.headers = headers;
  reading.sample = previewRows({ headers, rows });
  // The table's own warnings are about the uneven rows.
  reading.warnings = reading.warnings.filter((warning) => !table.warnings.includes(warning));
  if (trailing)
    reading.warnings.push(
      msg('The log has each RSSI at the start of the following row. They are put back with their packets.'),
    );
  if (rejoined)
    reading.warnings.push(
      msg('Rows in which a comma cut a name or a number in two, and which are joined again: {count}.', {
        count: rejoined,
      }),
    );
  return { ...table, headers, rows };
}
