import { excerpt, msg, refuse } from '../../../text/message';
import { settledBy } from '../../answers';
import type { Reading, ReadOptions } from '../../reading';
import type { Row, Table } from '../../table';
import { cellText } from '../cells';
import { chosenColumns, columnsLike, indexOfName, joinNames } from '../headers';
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

/** The columns that tell senders apart, each with its text in every row. */
function guessColumns(table: Table, hopping: boolean) {
  const frequencies = hopping ? columnsLike(table, FREQUENCY) : [];
  const read = (column: number) => {
    const written = textsOf(table, column);
    const bands = frequencies.includes(column) ? bandsOf(written) : new Map<string, string>();
    const texts = written.map((text) => bands.get(text) ?? text);
    return { column, texts, kinds: new Set(texts).size, hops: bands.size > 0 };
  };
  const [sure, maybe] = [SENDER, MAYBE_SENDER].map((role) => columnsLike(table, role).map(read));
  const varying = [...sure, ...maybe.filter(({ kinds }) => kinds <= table.rows.length / 4)].filter(
    ({ kinds }) => kinds > 1,
  );
  return {
    columns: varying.length ? varying : sure.slice(0, 1),
    hopped: maybe.find(({ hops }) => hops)?.column,
  };
}

const namesOf = (columns: { texts: string[] }[]) =>
  columns[0]?.texts.map((_, i) => columns.map(({ texts }) => texts[i]).join(' ')) ?? [];

/** The rows of one sender or run: the one asked for, or else the one with most rows that are `usable`. */
export function oneSender(
  table: Table,
  options: ReadOptions & { sender?: string },
  reading: Reading & { senders: string[]; sender?: string },
  usable: (row: Row) => boolean = () => true,
): Table {
  const chosen = chosenColumns(table, options, 'sender')?.map((column) => ({
    column,
    texts: textsOf(table, column),
  }));
  const isIn = (guess: ReturnType<typeof guessColumns>) =>
    !options.sender || indexOfName(namesOf(guess.columns), options.sender) >= 0;
  // A single channel can still be asked for.
  const guesses = chosen ? [] : [true, false].map((hopping) => guessColumns(table, hopping));
  const { columns, hopped } = guesses.find(isIn) ?? guesses[0] ?? { columns: chosen };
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
  const sender = options.sender ? senders[indexOfName(senders, options.sender)] : senders[0];
  if (sender === undefined)
    refuse('There is no sender or run "{name}". Choose one of: {names}.', {
      name: excerpt(options.sender),
      names: joinNames(senders),
    });
  Object.assign(reading, { senders, sender });
  if (senders.length > 1 && !options.sender)
    reading.warnings.push(
      settledBy(
        ['sender', 'senderColumn'],
        msg(
          'It mixes {count} senders or runs: {names}. Only "{name}" is read. Choose another if that is wrong.',
          { count: senders.length, names: joinNames(senders), name: excerpt(sender) },
        ),
      ),
    );
  return { ...table, rows: table.rows.filter((_, i) => names[i] === sender) };
}
