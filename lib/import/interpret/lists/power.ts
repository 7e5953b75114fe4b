import type { Range } from '../../../plan/limits';
import { excerpt, msg } from '../../../text/message';
import { settledBy } from '../../answers';
import { POWER_UNITS } from '../../reading';
import { holdsNumbers } from '../numbers';
import { Question } from '../question';
import { median } from '../sample';
import { FAR_END, firstOf, pickColumn, placesWhere, wordsOf, type Sheet } from './columns';
import {
  assumedUnit,
  convertFigures,
  hasBare,
  readWritten,
  statedUnit,
  unitsBeside,
  type Written,
} from './figures';
import { meshOf } from './mesh';

const NAMES = [
  /(?<!max )\b(tx|transmit|output) ?(power|pwr)(dbm|m?w|watts)?\b/,
  /\b(power|pwr|potencia)(dbm|m?w|watts)?\b/,
  /^(tx ?)?(d ?bm|m ?w|w|watts)$|^txp$/,
];
const NO_POWER =
  /\b(rx|rcv|received?|recebida|measured|medida|signal|level|rssi|noise|battery|bateria|source|supply|solar|panel|consumption|metrics|eirp|erp|sensitivity)\b/;
const STATED = /(dbm|dbw|mw|kw|watts?|(?<![a-z])w|(?<=power|pwr|tx)w)(?![a-z])/i;
/** Narrower than a plan allows, so that a wrong column or unit is noticed. */
const RANGE: Range = [-30, 70];

/** Among receivers, a power may well be the one that was received, unless its header says that it is sent. */
function isSent(sheet: Sheet, column: number): boolean {
  const words = wordsOf(sheet, column);
  if (sheet.of === 'transmitters') return !FAR_END.transmitters.test(words);
  if (/\b(tx|transmit|output)/.test(words)) return true;
  return !/^d ?bm$/.test(words) && median(readWritten(sheet, column).map((cell) => cell?.value ?? NaN)) >= 0;
}

/** The unit of bare numbers where nothing states it: that of the other rows, or else dBm. */
function guessUnit(sheet: Sheet, column: number, cells: (Written | undefined)[]): string {
  const beside = unitsBeside(cells).filter((unit) => STATED.test(unit));
  const header = excerpt(sheet.table.headers[column]);
  if (beside.length > 1)
    throw new Question(
      'units',
      settledBy(
        ['powerUnit'],
        msg('"{column}" mixes units, and "{text}" in row {row} has none. Say which it is in.', {
          ...firstOf(
            sheet,
            column,
            placesWhere(cells, (cell) => hasBare([cell])),
          ),
        }),
      ),
      POWER_UNITS.map((powerUnit) => ({
        label: msg('in {unit}', { unit: powerUnit }),
        options: { powerUnit },
      })),
    );
  const unit = POWER_UNITS.find((each) => each.toLowerCase() === beside[0]) ?? beside[0];
  sheet.reading.warnings.push(
    settledBy(
      ['powerUnit'],
      unit
        ? msg('Numbers with no unit in "{column}" are read in {unit}, as in its other rows.', {
            column: header,
            unit,
          })
        : assumedUnit(sheet, column, 'dBm'),
    ),
  );
  return unit ?? 'dBm';
}

/** Each radio's power in dBm. */
export function readPowers(sheet: Sheet): (number | undefined)[] {
  const { table, options, reading } = sheet;
  const column = pickColumn(
    sheet,
    'power',
    { names: NAMES, not: NO_POWER },
    (each) => holdsNumbers(table, each) && isSent(sheet, each),
  );
  if (column === undefined) return [];
  const cells = readWritten(sheet, column);
  const stated = options.powerUnit ?? statedUnit(sheet, column, STATED);
  // Firmware and databases write 0 for "the default". Only a list that states its unit can mean 1 mW by it.
  const unset =
    options.powerUnit || (stated && !meshOf(table))
      ? []
      : placesWhere(cells, (cell) => cell?.value === 0 && !cell.unit);
  for (const place of unset) cells[place] = undefined;
  if (unset.length)
    reading.warnings.push(
      msg(
        'Powers of 0 in "{column}", which are taken as not set: {count}. The first is in row {row}. For 1 mW, write "0 dBm".',
        firstOf(sheet, column, unset),
      ),
    );
  const bare = stated ?? (hasBare(cells) ? guessUnit(sheet, column, cells) : undefined);
  return convertFigures(sheet, column, cells, { unit: 'dBm', bare, range: RANGE });
}
