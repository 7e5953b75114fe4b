import { excerpt, msg } from '../../../text/message';
import type { Reading } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText } from '../cells';
import { columnsLike } from '../headers';
import { withoutRows } from './runs';

/** A last word of a header, as after `packet.` in a flattened log. */
const named = (words: string) => ({ names: [new RegExp(`^(packet|rx|decoded|payload)?(${words})$`)] });

const RELAYS = named('hopsaway|hops?used|hopstaken|pathlen(gth)?|relays|relaycount');
/** Some loggers count the direct hop as one. */
const HOPS = named('hops?|hopcount|numhops|nhops|saltos');
const FLAGS = named('(via|is)?mqtt|(is)?relayed|viarelay|retransmitido');
const [START, LIMIT] = [named('hopstart'), named('hoplimit')];

const RELAYED = msg('It came through a relay.');

/** The rows that were heard directly, by whatever columns mark the others. The level of a relayed packet is the relay's. */
export function withoutRelayed(table: Table, reading: Reading): Table {
  const text = ({ cells }: Row, column: number) => cellText(cells[column]);
  const count = (row: Row, column: number) => parseInt(text(row, column));
  const counts = (column: number) => table.rows.map((row) => count(row, column)).filter((each) => each >= 0);
  const [[start], limits] = [columnsLike(table, START), columnsLike(table, LIMIT)];
  const tests: [column: number, isRelayed: (row: Row) => boolean][] = [];
  for (const column of columnsLike(table, RELAYS)) tests.push([column, (row) => count(row, column) > 0]);
  for (const column of columnsLike(table, FLAGS))
    tests.push([column, (row) => /^(true|t|yes|y|sim|1|verdadeiro)$/i.test(text(row, column))]);
  for (const column of columnsLike(table, HOPS)) {
    const all = counts(column);
    const direct = all.includes(0) || all.length < table.rows.length || !all.includes(1) ? 0 : 1;
    if (direct)
      reading.warnings.push(
        msg('"{column}" is never 0, so rows with 1 are taken as heard directly.', {
          column: excerpt(table.headers[column]),
        }),
      );
    tests.push([column, (row) => count(row, column) > direct]);
  }
  for (const column of limits) {
    const highest = counts(column).reduce((most, each) => Math.max(most, each), 0);
    const setOutWith = (row: Row) => (start === undefined ? highest : count(row, start));
    if (start === undefined && counts(column).some((each) => each < highest))
      reading.warnings.push(
        msg(
          'The log does not say which packets were relayed. Those with the highest hop limit are taken as heard directly.',
        ),
      );
    // A hop limit of 0 is often left out.
    tests.push([
      column,
      (row) =>
        (count(row, column) || 0) < setOutWith(row) && (start !== undefined || count(row, column) >= 0),
    ]);
  }
  const marking = tests.filter(([, isRelayed]) => table.rows.some(isRelayed));
  const direct = withoutRows(table, reading, (row) =>
    marking.some(([, isRelayed]) => isRelayed(row)) ? RELAYED : undefined,
  );
  if (marking.length)
    reading.warnings.push(
      msg('Rows left out because "{column}" marks them as relayed: {count}.', {
        column: marking.map(([column]) => excerpt(table.headers[column])).join('", "'),
        count: table.rows.length - direct.rows.length,
      }),
    );
  return direct;
}
