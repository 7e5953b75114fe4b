// A network's log of who heard whom.
import { radioFinder } from '../../../calibration/measured/logged-radios';
import { averageRepeats } from '../../../calibration/measured/repeats';
import { LIMITS } from '../../../plan/limits';
import type { KnownRadio, LevelUnit, LoggedLink } from '../../../plan/survey';
import { msg, refuse } from '../../../text/message';
import { round } from '../../../text/numbers';
import { settledBy } from '../../answers';
import type { OpenedFile, Reading, ReadOptions } from '../../reading';
import type { NamedBytes, Table } from '../../table';
import { cellText, filledCells } from '../cells';
import { chosenColumns, columnsLike, otherColumnsWarning } from '../headers';
import { Question } from '../question';
import { openSource, type Interpreter } from '../source';
import { hasRadioLevels, readLevels, type LevelOptions } from './levels';
import { withoutRelayed } from './relays';
import { wholeRows, withoutRows } from './runs';

export interface LinkOptions extends ReadOptions, LevelOptions {
  radios?: KnownRadio[];
}

interface Logged {
  links: LoggedLink[];
  unit: LevelUnit;
  /** The names that none of the `radios` has. */
  unknown: string[];
}

/** Roles: from, to, level. */
export type LinkFileReading = Reading & Logged;

const role = (...words: string[]) => ({
  names: words.map(
    (each) => new RegExp(`^(${each})(node|station|radio)?(id|num|name|longname|shortname|eui)?$`),
  ),
});
const ENDS = {
  from: role(
    'from|sender|tx|transmitter|de|remetente|emissor|transmissor',
    'source|src|origin|origem|neighbou?r|vizinho',
    'dev|device|sensor',
  ),
  // In a log of packets, `to` is where one was bound, and another column says who heard it.
  to: role(
    'heardby|receivedby|listener|receiver|rx|gateway|gw|receptor|ouvinte',
    'to|para',
    'destination|dest|dst|destino|target',
  ),
};
/** In a list of neighbours, the node is the one that heard. */
const NODE = role('node|no');
const BROADCAST = /^(\^all|all|broadcast|\*|!?f{8}|0xf{8}|4294967295)$/i;

const endColumns = (table: Table, end: keyof typeof ENDS): number[] => [
  ...columnsLike(table, ENDS[end]),
  ...(end === 'to' && table.headers.some((header) => /neighbou?r|vizinho/i.test(header))
    ? columnsLike(table, NODE)
    : []),
];

export const isLinkLog = (table: Table): boolean =>
  endColumns(table, 'from').length > 0 && endColumns(table, 'to').length > 0 && hasRadioLevels(table);

/** Of the columns that could name one end, the likeliest among those that name any of the plan's radios. */
function endColumn(table: Table, end: keyof typeof ENDS, options: LinkOptions, reading: Reading): number {
  const find = radioFinder(options.radios ?? []);
  const all =
    chosenColumns(table, options, end) ??
    endColumns(table, end).filter((column) => filledCells(table, column).length);
  const known = all.filter((column) =>
    filledCells(table, column).some((cell) => find(cellText(cell)).length),
  );
  const [column, ...others] = known.length ? known : all;
  if (column === undefined)
    throw new Question(
      'columns',
      settledBy(
        [`${end}Column`],
        end === 'from'
          ? msg(
              'It has no column of the radios that sent, such as "from". Choose the column that holds them.',
            )
          : msg(
              'It has no column of the radios that heard, such as "to". Choose the column that holds them.',
            ),
      ),
    );
  reading.columns[end] = table.headers[column];
  if (others.length)
    reading.warnings.push(settledBy([`${end}Column`], otherColumnsWarning(table, column, others)));
  return column;
}

const LINKS: Interpreter<LinkOptions, Logged> = {
  empty: () => ({ links: [], unit: 'dBm', unknown: [] }),
  suits: (table) => Number(isLinkLog(table)),
  async read(source, options, reading) {
    const ends = (['from', 'to'] as const).map((end) => endColumn(source, end, options, reading));
    const namesIn = (cells: Table['rows'][number]['cells']) => ends.map((column) => cellText(cells[column]));
    const table = withoutRows(withoutRelayed(wholeRows(source, reading), reading), reading, ({ cells }) => {
      const [from, to] = namesIn(cells);
      if (!from || !to) return msg('It does not name both radios.');
      if (BROADCAST.test(to)) return msg('It was sent to all, and does not say who heard it.');
      return from === to ? msg('It is a radio’s own packet.') : undefined;
    });
    if (!table.rows.length) return;
    const { unit, levels } = readLevels(table, options, reading, { ofLinks: true });
    const [heard, silent] = [[] as Required<Omit<LoggedLink, 'count'>>[], new Map<string, LoggedLink>()];
    const keyOf = ({ from, to }: LoggedLink) => JSON.stringify([from, to]);
    table.rows.forEach(({ number: row, cells }, i) => {
      const [[from, to], level] = [namesIn(cells), levels[i]];
      if (typeof level === 'object') reading.skipped.push({ row, reason: level });
      else if (level !== 'unheard') heard.push({ from, to, levelDb: level, row });
      else silent.set(keyOf({ from, to }), { from, to, row });
    });
    for (const link of heard) silent.delete(keyOf(link));
    const averaged = averageRepeats(heard, keyOf).map((link) => ({
      ...link,
      levelDb: round(link.levelDb, 2),
    }));
    const links = [...averaged, ...silent.values()];
    if (links.length > LIMITS.readings)
      refuse('It has {count} links, over the limit of {limit}. Split the file.', {
        count: links.length,
        limit: LIMITS.readings,
      });
    if (averaged.length < heard.length)
      reading.warnings.push(
        msg('Repeats of one link are averaged. Rows: {count}. Links: {links}.', {
          count: heard.length,
          links: averaged.length,
        }),
      );
    const find = radioFinder(options.radios ?? []);
    const unknown = [...new Set(links.flatMap(({ from, to }) => [from, to]))].filter(
      (name) => !find(name).length,
    );
    // The plan's own spelling, which a renamed radio is followed by.
    const spelt = (name: string) => {
      const [first, second] = find(name);
      return first ? (second ? first.station! : first.id) : name;
    };
    Object.assign(reading, {
      unit,
      unknown,
      links: links.map((link) => ({ ...link, from: spelt(link.from), to: spelt(link.to) })),
    });
  },
};

export const openLinks = (
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<LinkOptions, LinkFileReading>> => openSource(files, LINKS, onProgress);
