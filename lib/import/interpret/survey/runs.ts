import { RANGES } from '../../../plan/limits';
import { excerpt, msg, refuse, type Message } from '../../../text/message';
import type { Reading, ReadOptions } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText, isMissing } from '../cells';
import { chosenColumns, columnsLike, indexOfName, joinNames, normaliseHeader } from '../headers';
import { holdsNumbers, readNumbers } from '../numbers';
import { lengthUnit, METRES, unitInHeader } from '../units';

const SENDER = {
  names: [/^(from|preset|sender|transmitter|tx|run|transmissor|emissor|remetente|campanha)(id|name)?$/],
};
/** These may also number the spots, so they part runs only where their values repeat. */
const MAYBE_SENDER = {
  names: [
    /^(node|station|gateway|tag|device|estacao|serie|series)(id|name)?$/,
    /^(freq|frequency|frequencia)([mg]hz)?$/,
    /^(pol|polari[sz]ation|polarizacao)$/,
  ],
};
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

/** The different values, the commonest first. */
function byFrequency<T>(values: T[]): T[] {
  const counts = new Map<T, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

function senderColumns(table: Table): number[] {
  const kinds = (column: number) => new Set(table.rows.map(({ cells }) => cellText(cells[column]))).size;
  const sure = columnsLike(table, SENDER);
  const varying = [
    ...sure,
    ...columnsLike(table, MAYBE_SENDER).filter((column) => kinds(column) <= table.rows.length / 4),
  ].filter((column) => kinds(column) > 1);
  return varying.length ? varying : sure.slice(0, 1);
}

/** The rows of one sender or run: the one asked for, or else the one with most rows. */
export function oneSender(
  table: Table,
  options: ReadOptions & { sender?: string },
  reading: Reading & { senders: string[]; sender?: string },
): Table {
  const columns = chosenColumns(table, options, 'sender') ?? senderColumns(table);
  if (!columns.length) {
    if (options.sender)
      reading.warnings.push(
        msg('No column names senders, so all rows are read, and not only those of "{name}".', {
          name: excerpt(options.sender),
        }),
      );
    return table;
  }
  reading.columns.sender = table.headers[columns[0]];
  const names = table.rows.map(({ cells }) =>
    columns.map((column) => cellText(cells[column]) || '?').join(' '),
  );
  const senders = byFrequency(names);
  const sender = options.sender ? senders[indexOfName(senders, options.sender)] : senders[0];
  if (sender === undefined)
    refuse('There is no sender or run "{name}". Choose one of: {names}.', {
      name: excerpt(options.sender),
      names: joinNames(senders),
    });
  Object.assign(reading, { senders, sender });
  if (senders.length > 1 && !options.sender)
    reading.warnings.push(
      msg(
        'It mixes {count} senders or runs: {names}. Only "{name}" is read. Choose another if that is wrong.',
        { count: senders.length, names: joinNames(senders), name: excerpt(sender) },
      ),
    );
  return { ...table, rows: table.rows.filter((_, i) => names[i] === sender) };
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
