import { msg } from '../../../text/message';
import type { Reading } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText } from '../cells';
import { columnOf } from './meshtastic-rows';
import { withoutRows } from './runs';

const hops = ({ cells }: Row, column: number) => parseInt(cellText(cells[column]));

/** Tells the packets that may serve. A phone's log holds mostly others: relayed ones, and its own radio's, with no SNR. */
export function usablePacket(table: Table): (row: Row) => boolean {
  const [limit, start, snr] = ['hop limit', 'hop start', 'rx snr'].map((name) => columnOf(table, name));
  return (row) => !(hops(row, limit) < hops(row, start)) && Number(row.cells[snr]) !== 0;
}

/** The firmware writes 0 for no level. The phone's export, which has dates, leaves out packets that have none. */
export function zeroIsNone(table: Table): boolean {
  const snr = columnOf(table, 'rx snr');
  return columnOf(table, 'date') < 0 || table.rows.every(({ cells }) => Number(cells[snr]) === 0);
}

/** One sender's packets, without those that came through a relay: their level is the relay's. */
export function heardDirectly(table: Table, reading: Reading): Table {
  const [limit, start, payload] = ['hop limit', 'hop start', 'payload'].map((name) => columnOf(table, name));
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
