import { groupBy } from '../../../lists/group';
import { excerpt, msg, refuse } from '../../../text/message';
import { settledBy } from '../../answers';
import type { Reading, ReadOptions } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText } from '../cells';
import { chosenColumns, columnsLike, indexOfName, joinNames } from '../headers';
import { joinedWords } from './levels';
import { byFrequency } from './runs';

const LABEL = '(id|name|eui|addr|address|mac|key)?';
const SENDER = {
  names: [
    /^(from|preset|sender|transmitter|tx|run|transmissor|emissor|remetente|campanha)(id|name)?$/,
    new RegExp(
      `^(rxinfo|rxmetadata)?\\d*(gateway|gatewayids|gw|gtw|hotspot)(gateway)?${LABEL}$|^(bssid|deveui|sendernodeid)$`,
    ),
  ],
};
const FREQUENCY = { names: [/^(freq|frequency|frequencia)([kmg]?hz)?$/] };
/** These may also number the spots, so they part runs only where their values repeat. */
const MAYBE_SENDER = {
  names: [
    new RegExp(
      `^(node|station|tag|device|dev|estacao|serie|series|beacon|anchor|receiver|callsign)${LABEL}$`,
    ),
    ...FREQUENCY.names,
    /^(pol|polari[sz]ation|polarizacao)$/,
  ],
};

/** LoRaWAN hops among channels this close, from here upwards. Below, a few kilohertz tell one animal's tag from another. */
const HOPPING = { share: 0.03, fromMHz: 400 };

/** From any of the units that loggers use. */
function megahertz(text: string): number {
  const value = parseFloat(text.replace(',', '.'));
  return value > 1e7 ? value / 1e6 : value > 1e4 ? value / 1e3 : value < 10 ? value * 1e3 : value;
}

/** For each of some frequencies, its band: the first and the last of the channels that belong together. */
function bandsOf(texts: string[]): Map<string, string> {
  const bands: string[][] = [];
  for (const text of [...new Set(texts)]
    .filter((each) => megahertz(each) >= HOPPING.fromMHz)
    .sort((a, b) => megahertz(a) - megahertz(b))) {
    const band = bands.at(-1);
    if (band && megahertz(text) <= (1 + HOPPING.share) * megahertz(band[0])) band.push(text);
    else bands.push([text]);
  }
  return new Map(
    bands.flatMap((band) => (band.length > 1 ? band.map((text) => [text, `${band[0]}–${band.at(-1)}`]) : [])),
  );
}

const textsOf = ({ rows }: Table, column: number) => rows.map(({ cells }) => cellText(cells[column]) || '?');

const stemOf = (header: string) =>
  joinedWords(header)
    .replace(/^sender/, 'from')
    .replace(/(node)?(id|eui|addr|address|mac|key|name)$/, '') || 'node';

/** The column of ids that a column of names goes with. The id says who sent a row, whatever it was called at the time. */
function idColumnOf({ headers }: Table, column: number, among: number[]): number | undefined {
  const isName = (each: number) => joinedWords(headers[each]).endsWith('name');
  return isName(column)
    ? among.find((each) => !isName(each) && stemOf(headers[each]) === stemOf(headers[column]))
    : undefined;
}

/** The columns that tell senders apart, each with its text in every row. Unless `merging`, every channel and name counts. */
function guessColumns(table: Table, merging: boolean) {
  const frequencies = merging ? columnsLike(table, FREQUENCY) : [];
  const [sureColumns, maybeColumns] = [SENDER, MAYBE_SENDER].map((role) => columnsLike(table, role));
  const ids = new Set<number>();
  const read = (column: number) => {
    const written = textsOf(table, column);
    const bands = frequencies.includes(column) ? bandsOf(written) : new Map<string, string>();
    const texts = written.map((text) => bands.get(text) ?? text);
    const id = merging ? idColumnOf(table, column, [...sureColumns, ...maybeColumns]) : undefined;
    if (id !== undefined) {
      const keys = textsOf(table, id);
      ids.add(id);
      for (const [key, rows] of groupBy(keys.keys(), (i) => keys[i])) {
        const [usual] = byFrequency(rows.map((i) => written[i]));
        if (key !== '?') for (const i of rows) texts[i] = usual;
      }
    }
    return {
      column,
      texts,
      written: id === undefined ? undefined : written,
      kinds: new Set(texts).size,
      hops: bands.size > 0,
    };
  };
  const [sure, maybe] = [sureColumns.map(read), maybeColumns.map(read)];
  const varying = [...sure, ...maybe.filter(({ kinds }) => kinds <= table.rows.length / 4)].filter(
    ({ kinds }) => kinds > 1,
  );
  return {
    columns: varying.length
      ? varying
      : [...sure, ...maybe.filter(({ column, kinds }) => ids.has(column) && kinds === 1)].slice(0, 1),
    /** What the senders were called, row by row. */
    called: [...sure, ...maybe].flatMap(({ written }) => (written ? { texts: written } : [])),
    hopped: maybe.find(({ hops }) => hops)?.column,
  };
}

const namesOf = (columns: { texts: string[] }[]) =>
  columns[0]?.texts.map((_, i) => columns.map(({ texts }) => texts[i]).join(' ')) ?? [];

type Texts = { texts: string[] }[];

/** For each sender's name, all that its rows call it. */
function aliasesOf({ columns, called = [] }: { columns: Texts; called?: Texts }): Map<string, string[]> {
  const names = namesOf(columns);
  return new Map(
    [...groupBy(names.keys(), (i) => names[i])].map(([name, rows]) => [
      name,
      [...new Set([...columns, ...called].flatMap(({ texts }) => rows.map((i) => texts[i])))],
    ]),
  );
}

/** The sender with a name: its whole name, or what one column calls it and no other. */
function senderNamed(found: Parameters<typeof aliasesOf>[0], wanted: string): string | undefined {
  const aliases = aliasesOf(found);
  const names = [...aliases.keys()];
  const alike = names.filter((name) => indexOfName(aliases.get(name)!, wanted) >= 0);
  return names[indexOfName(names, wanted)] ?? (alike.length === 1 ? alike[0] : undefined);
}

const chosenSenders = (table: Table, options: ReadOptions) =>
  chosenColumns(table, options, 'sender')?.map((column) => ({ column, texts: textsOf(table, column) }));

/** The senders or runs of a table, each with what its columns call it. */
export function listSenders(table: Table, options: ReadOptions): Map<string, string[]> {
  const columns = chosenSenders(table, options);
  return aliasesOf(columns ? { columns } : guessColumns(table, true));
}

/** The rows of one sender or run: the one asked for, or else the one with most rows that are `usable`. */
export function oneSender(
  table: Table,
  options: ReadOptions & { sender?: string },
  reading: Reading & { senders: string[]; sender?: string },
  usable: (row: Row) => boolean = () => true,
): Table {
  const chosen = chosenSenders(table, options);
  const isIn = (guess: ReturnType<typeof guessColumns>) =>
    !options.sender || senderNamed(guess, options.sender) !== undefined;
  // A single channel can still be asked for.
  const guesses = chosen ? [] : [true, false].map((merging) => guessColumns(table, merging));
  const found = guesses.find(isIn) ?? guesses[0] ?? { columns: chosen };
  const { columns, hopped } = found;
  if (hopped !== undefined)
    reading.warnings.push(
      settledBy(
        ['senderColumn'],
        msg(
          'The channels in "{column}" lie close together, and are read as one run. If each is another transmitter, choose it as the column of senders.',
          { column: excerpt(table.headers[hopped]) },
        ),
      ),
    );
  if (!columns.length) {
    if (options.sender)
      reading.warnings.push(
        settledBy(
          ['senderColumn'],
          msg('No column names senders, so all rows are read, and not only those of "{name}".', {
            name: excerpt(options.sender),
          }),
        ),
      );
    return table;
  }
  reading.columns.sender = table.headers[columns[0].column];
  const names = namesOf(columns);
  const senders = [
    ...new Set([...byFrequency(names.filter((_, i) => usable(table.rows[i]))), ...byFrequency(names)]),
  ];
  const sender = options.sender ? senderNamed(found, options.sender) : senders[0];
  if (sender === undefined)
    refuse('There is no sender or run "{name}". Choose one of: {names}.', {
      name: excerpt(options.sender),
      names: joinNames(senders),
    });
  Object.assign(reading, { senders, sender });
  if (senders.length > 1 && !options.sender)
    reading.warnings.push(
      settledBy(
        ['sender', 'heard', 'senderColumn'],
        msg(
          'It mixes {count} senders or runs: {names}. Only "{name}" is read. Choose another if that is wrong.',
          { count: senders.length, names: joinNames(senders), name: excerpt(sender) },
        ),
      ),
    );
  return { ...table, rows: table.rows.filter((_, i) => names[i] === sender) };
}
