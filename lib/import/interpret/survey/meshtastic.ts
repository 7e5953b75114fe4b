import { Frame, type Position } from '../../../geo/frame';
import { msg } from '../../../text/message';
import type { Reading, ReadOptions } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText } from '../cells';
import { readNumbers } from '../numbers';
import { median, quantiles, takeSample } from '../sample';
import { distanceColumns, withoutRows } from './runs';

// The columns are those of the firmware's RangeTestModule and of the Android app's export.
const ENDS = ['rx', 'sender'] as const;
const CLOCK = /^[\d?]{2}:[\d?]{2}:[\d?]{2}$/;
/** A radio that stands still wanders less than this by GPS under trees. */
const STILL_M = 50;

const columnOf = ({ headers }: Table, name: string) =>
  headers.findIndex((header) => header.toLowerCase() === name);

export const isRangeTest = (table: Table): boolean =>
  ['from', 'sender lat', 'sender long', 'rx lat', 'rx long', 'rx snr'].every(
    (name) => columnOf(table, name) >= 0,
  );

/** Some firmware writes each packet's RSSI after the line break, at the head of the next row. This puts it back. */
export function withRssiInPlace(table: Table, reading: Reading): Table {
  const width = columnOf(table, 'payload') + 1;
  const leads = (row?: Row) =>
    row &&
    /^-?\d+$/.test(cellText(row.cells[0])) &&
    (CLOCK.test(String(row.cells[1])) || row.cells.slice(1).every((cell) => !cell));
  if (columnOf(table, 'time') !== 0 || !width || !table.rows.some(leads)) return table;
  const rows = table.rows.flatMap((row, i): Row[] => {
    const cells = leads(row) ? row.cells.slice(1) : row.cells;
    if (cells.every((cell) => !cell)) return [];
    if (cells.length !== width)
      return [leads(row) ? { ...row, problem: msg('Its cells do not match the header.') } : row];
    const next = table.rows[i + 1];
    return [{ number: row.number, cells: [...cells, leads(next) ? next.cells[0] : undefined] }];
  });
  reading.headers = [...table.headers.slice(0, width), 'rx rssi'];
  reading.sample = rows
    .slice(0, reading.sample.length)
    .map(({ cells }) => reading.headers.map((_, k) => String(cells[k] ?? '')));
  // The table's own warnings are about the uneven rows.
  reading.warnings = reading.warnings.filter((warning) => !table.warnings.includes(warning));
  reading.warnings.push(
    msg('The log has each RSSI at the start of the following row. They are put back with their packets.'),
  );
  return { ...table, headers: reading.headers, rows };
}

/** One sender's packets, without those that came through a relay: their level is the relay's. */
export function heardDirectly(table: Table, reading: Reading): Table {
  const [limit, start, payload] = ['hop limit', 'hop start', 'payload'].map((name) => columnOf(table, name));
  const hops = ({ cells }: Row, column: number) => parseInt(cellText(cells[column]));
  // Range-test packets may set out with another hop limit than the sender's other packets.
  const kind = ({ cells }: Row) => Number(/^seq \d+/.test(cellText(cells[payload])));
  const highest = [0, 0];
  for (const row of table.rows) highest[kind(row)] = Math.max(highest[kind(row)], hops(row, limit) || 0);
  if (table.rows.some((row) => !hops(row, start) && hops(row, limit) !== 0))
    reading.warnings.push(
      msg(
        'The log does not say which packets were relayed. Those with the highest hop limit are taken as heard directly.',
      ),
    );
  return withoutRows(table, reading, (row) =>
    hops(row, limit) < (hops(row, start) || highest[kind(row)]) ? msg('It came through a relay.') : undefined,
  );
}

/** Where one end mostly was, and how far it strayed from there: -1 if it never had a fix. */
function roaming(table: Table, end: (typeof ENDS)[number], options: ReadOptions) {
  const [x, y] = ['long', 'lat'].map((axis) => columnOf(table, `${end} ${axis}`));
  const [longitudes, latitudes] = [x, y].map(
    (column) => readNumbers(table, column, options, (value) => Math.abs(value) <= 180).values,
  );
  const fixes = takeSample(
    Array.from(longitudes, (longitude, i): Position => [longitude, latitudes[i]]).filter(
      ([east, north]) => Number.isFinite(east + north) && (east || north),
    ),
  );
  const [longitude, latitude] = [0, 1].map((axis) => median(fixes.map((fix) => fix[axis])));
  const frame = new Frame([longitude, latitude]);
  const at = quantiles(fixes.map((fix) => Math.hypot(...frame.toLocal(...fix))));
  return {
    columns: { x: table.headers[x], y: table.headers[y] },
    longitude,
    latitude,
    reachM: fixes.length ? at(0.95) : -1,
  };
}

/** The columns that place a reading: the position of the end that moved, or the distance if both did. */
export function movingEnd(table: Table, options: ReadOptions, reading: Reading): Record<string, string> {
  const [moving, still] = ENDS.map((end) => roaming(table, end, options)).sort((a, b) => b.reachM - a.reachM);
  if (still.reachM > Math.max(STILL_M, moving.reachM / 10)) {
    reading.warnings.push(
      msg('Both radios moved, so the readings are taken by the distance between them, without positions.'),
    );
    return { distance: table.headers[distanceColumns(table)[0]] ?? '', x: '' };
  }
  reading.warnings.push(
    still.reachM < 0
      ? msg(
          'A Meshtastic range test. Only one radio has positions, so the transmitter must stand where the other did.',
        )
      : msg(
          'A Meshtastic range test. One radio stayed at latitude {latitude}, longitude {longitude}: the transmitter must stand there.',
          { latitude: still.latitude, longitude: still.longitude },
        ),
  );
  return moving.columns;
}
