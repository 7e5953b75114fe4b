import { RANGES } from '../../../plan/limits';
import type { LevelUnit } from '../../../plan/survey';
import { excerpt, msg, type Message } from '../../../text/message';
import { settledBy } from '../../answers';
import type { Reading, ReadOptions } from '../../reading';
import type { Table } from '../../table';
import { isMissing } from '../cells';
import { chosenColumns, columnsLike, normaliseHeader, otherColumnsWarning } from '../headers';
import { holdsNumbers, readNumbers } from '../numbers';
import { Question } from '../question';
import { median } from '../sample';
import { inAccountingForm, plainLevels, saysUnheard } from './level-cells';
import { mendedSnrs, withSnrAdded } from './snr';

const LEVEL = {
  names: [
    /rssi|\b(rss|rsl|rsrp)\b/,
    /dbm$/,
    /^(rx|received|measured)?(level|signal|power)(level|strength|power)?(db\w*)?$/,
    /^(nivel|sinal|potencia|intensidade)(d[eo])?(sinal)?(recebid[oa]|medid[oa])?(db\w*)?$/,
    /^(rx|prx?|received)?db$|^prx?$/,
    /\bsnr\b|^(rx)?snr(db)?$|sinalruido/,
  ],
  not: /\b(tx|ptx|transmi\w*|eirp|erp|(?<!sinal )ruido|noise|floor|loss|perda|gain|ganho|sensi\w*|predict\w*|previst\w*|model\w*|threshold|limiar|sd|std|err(or|o)?)\b/,
};
/** No receiver reports less or more; loggers write such as -999 for nothing. */
const HEARD_DBM = [-200, 40];
/** Readings that are mostly stronger than this are not dBm. */
const USUAL_MAX_DBM = 10;
/** Relative levels may well pass through 0, but not from this far away. */
const ZERO_GAP_DB = 25;

export const joinedWords = (header: string) => normaliseHeader(header).replaceAll(' ', '');

const LEVEL_WORDS =
  /\b(rssi|rss|rsl|rsrp|snr|rx|dbm|d bm|db|d b|level|signal|strength|nivel|sinal|received|measured)\b/g;

/** What a header of levels says beside that, such as the station that heard them. */
export const subjectOf = (header: string): string =>
  normaliseHeader(header).replace(LEVEL_WORDS, '').replace(/\s+/g, ' ').trim();

export function unitNamed(header: string): LevelUnit | undefined {
  const name = joinedWords(header);
  if (/snr|sinalruido/.test(name)) return 'snr';
  if (/dbm(?!v)/.test(name)) return 'dBm';
  if (/db(fs|[uµμm]v\w*)?$/.test(name)) return 'dB';
  return /rssi|^(rss|rsl|rsrp)$/.test(name) ? 'dBm' : undefined;
}

/** The columns of levels, the likeliest first. One that a logger left empty or filled with zeros gives way. */
export function levelColumns(table: Table, leastShare = 0.1): number[] {
  const like = columnsLike(table, LEVEL).filter((column) => holdsNumbers(plainLevels(table, column), column));
  const filled = like.map(
    (column) =>
      table.rows.filter(({ cells }) => !isMissing(cells[column]) && Number(cells[column]) !== 0).length,
  );
  return like.filter((_, i) => filled[i] >= leastShare * Math.max(...filled));
}

/** Whether a header names a radio level beyond doubt, as a bare "level" does not. */
export const hasRadioLevels = (table: Table): boolean =>
  levelColumns(table).some(
    (column) => unitNamed(table.headers[column]) || /signal|sinal/.test(joinedWords(table.headers[column])),
  );

function levelColumn(table: Table, options: ReadOptions, reading: Reading): number {
  const [column, ...others] = chosenColumns(table, options, 'level') ?? levelColumns(table);
  if (column === undefined)
    throw new Question(
      'columns',
      settledBy(
        ['level'],
        msg('It has no column of levels, such as "rssi" or "level_db". Choose the column that holds them.'),
      ),
    );
  reading.columns.level = table.headers[column];
  const rivals = others.filter((each) => unitNamed(table.headers[each]) !== 'snr');
  if (rivals.length) reading.warnings.push(settledBy(['level'], otherColumnsWarning(table, column, rivals)));
  return column;
}

const UNIT_NOTES: Partial<Record<LevelUnit, Message>> = {
  dB: msg(
    'The levels are relative. They can show how the signal falls with distance, but not how strong it is.',
  ),
  snr: msg(
    'The levels are signal-to-noise ratios. Where the noise is steady they show how the signal falls with distance, and which model follows it best. They cannot give the level in dBm, the margin or the range. A LoRa radio reports no more than about 10 dB however strong the signal, so readings near the transmitter understate it.',
  ),
};

export const NO_LEVEL = msg('It has no level.');

export const EMPTY_LEVELS = ['skipped', 'unheard'] as const;

export interface LevelOptions {
  levelUnit?: LevelUnit;
  /** What a row with no level, or a placeholder for one, stands for. It is skipped unless told. */
  emptyLevel?: (typeof EMPTY_LEVELS)[number];
}

/** The SNRs that go with a column of RSSIs, if any do. */
function snrsBeside(
  table: Table,
  column: number,
  options: ReadOptions,
  reading: Reading,
): Float64Array | undefined {
  const { headers } = table;
  const all = columnsLike(table, LEVEL).filter((each) => holdsNumbers(plainLevels(table, each), each));
  const [snrs, others] = [true, false].map((wanted) =>
    all.filter((each) => (unitNamed(headers[each]) === 'snr') === wanted),
  );
  const at =
    snrs.find((each) => subjectOf(headers[each]) === subjectOf(headers[column])) ??
    (others.length === 1 ? snrs.at(0) : undefined);
  return at === undefined
    ? at
    : mendedSnrs(
        readNumbers(plainLevels(table, at), at, options, (db) => Math.abs(db) < 300).values,
        headers[at],
        reading,
      );
}

/** For each row, its level or why it has none. `zeroIsNone` is for loggers known to write 0 for no reading. */
export function readLevels(
  table: Table,
  options: ReadOptions & LevelOptions,
  reading: Reading,
  { zeroIsNone = false, ofLinks = false } = {},
): { unit: LevelUnit; levels: (number | 'unheard' | Message)[] } {
  const at = levelColumn(table, options, reading);
  const header = table.headers[at];
  const column = excerpt(header);
  if (
    !options.levelUnit &&
    /%|\b(percent\w*|pct|m ?w|watts?|bars)\b/.test(`${header} ${normaliseHeader(header)}`)
  )
    throw new Question(
      'columns',
      settledBy(
        ['level'],
        msg('"{column}" is not in decibels. Convert it to dBm, or choose another column.', { column }),
      ),
    );
  const { values: written, units } = readNumbers(
    plainLevels(table, at),
    at,
    options,
    (value) => Math.abs(value) <= RANGES.surveyLevelDb[1],
  );
  const isLoss = /loss|perda|at+enua/.test(joinedWords(header));
  const stated = isLoss
    ? 'dB'
    : (options.levelUnit ?? unitNamed(header) ?? (units.includes('dbm') ? 'dBm' : undefined));
  const unit = stated ?? 'dB';
  const values = unit === 'snr' ? mendedSnrs(written, header, reading) : written;
  if (!stated)
    reading.warnings.push(
      settledBy(
        ['levelUnit'],
        msg('"{column}" names no unit, so it is taken as relative. Set the unit if it is dBm.', { column }),
      ),
    );
  if (isLoss)
    reading.warnings.push(
      msg('"{column}" is a loss, so a larger value counts as a weaker signal.', { column }),
    );

  const heard = values.filter((value) => value !== 0 && Math.abs(value) <= RANGES.surveyLevelDb[1]);
  const usual = median(heard);
  const unsigned = unit === 'dBm' && usual > USUAL_MAX_DBM;
  if (unsigned && !options.levelUnit)
    throw new Question(
      'columns',
      settledBy(
        ['levelUnit'],
        msg(
          '"{column}" holds values such as {usual}, but received levels in dBm are negative. Set the unit to dBm if the minus signs were left out, or to dB if larger means stronger.',
          { column, usual },
        ),
      ),
    );
  if (unsigned)
    reading.warnings.push(
      msg('"{column}" is taken to lack its minus signs: {usual} is read as -{usual} dBm.', { column, usual }),
    );
  const odd = table.rows.find(({ cells }) => inAccountingForm(cells[at]));
  if (odd)
    reading.warnings.push(
      msg(
        '"{column}" has levels in brackets or with the minus behind, as accounts do. They are read as negative, such as {text}.',
        { column, text: excerpt(odd.cells[at]) },
      ),
    );
  // The SNR of a link gives its margin.
  const note = ofLinks && unit === 'snr' ? undefined : UNIT_NOTES[unit];
  if (note) reading.warnings.push(note);

  const zeros = values.filter((value) => value === 0).length;
  const dropZeros =
    zeroIsNone || unit === 'dBm' || (zeros > 1 && heard.every((value) => Math.abs(value) > ZERO_GAP_DB));
  const [min, max] = unit === 'dBm' ? HEARD_DBM : RANGES.surveyLevelDb;
  let empty = 0;
  const levels = table.rows.map(({ cells }, i) => {
    const level = unsigned || (isLoss && usual > 0) ? -Math.abs(values[i]) : values[i];
    if (saysUnheard(cells[at])) return 'unheard';
    if (Number.isNaN(level) && !Number.isNaN(written[i])) return msg('Its SNR stands for unknown.');
    const impossible = msg('"{text}" is not a possible level.', { text: excerpt(cells[at]) });
    const none = isMissing(cells[at])
      ? NO_LEVEL
      : level === 0 && dropZeros
        ? msg('Its level is 0, which stands for none.')
        : level < min
          ? impossible
          : undefined;
    if (!none) return level <= max && (units[i] ?? 'db').startsWith('db') ? level : impossible;
    empty++;
    return options.emptyLevel === 'unheard' ? 'unheard' : none;
  });
  if (empty && !options.emptyLevel && !zeroIsNone)
    reading.warnings.push(
      settledBy(
        ['emptyLevel'],
        msg(
          'Rows with no level: {count}. If the receiver listened there and heard nothing, count them as unheard, or the fit may be too hopeful far away.',
          { count: empty },
        ),
      ),
    );
  const snrsDb = unit === 'dBm' && snrsBeside(table, at, options, reading);
  return { unit, levels: snrsDb ? withSnrAdded(levels, snrsDb, reading) : levels };
}
