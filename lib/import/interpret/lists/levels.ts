// The figures of a radio, other than its power, that are a number and a unit.
import { RANGES, type Range } from '../../../plan/limits';
import { excerpt, msg } from '../../../text/message';
import type { Unit } from '../../../text/typed-units';
import { columnsLike } from '../headers';
import { holdsNumbers } from '../numbers';
import { median } from '../sample';
import { FAR_END, pickColumn, warn, wordsOf, type Sheet } from './columns';
import {
  assumedUnit,
  convertFigures,
  hasBare,
  readWritten,
  statedUnit,
  unitsBeside,
  type Written,
} from './figures';

type Figures = (number | undefined)[];

/** A bare number has the unit of the header, or else of the other rows, or else the usual one. */
function readWithUnit(
  sheet: Sheet,
  column: number | undefined,
  unit: Unit,
  units: RegExp,
  range: Range,
): Figures {
  if (column === undefined) return [];
  // "dB" alone does not say over what.
  const cells = readWritten(sheet, column, range).map((cell) =>
    cell?.unit === 'db' ? { value: cell.value } : cell,
  );
  const stated = statedUnit(sheet, column, units);
  const [beside, another] = unitsBeside(cells).filter((each) => units.test(each));
  const bare = stated ?? (beside && !another && beside !== unit.toLowerCase() ? beside : unit);
  if (!stated && hasBare(cells))
    sheet.reading.warnings.push(assumedUnit(sheet, column, bare.replace('db', 'dB')));
  return convertFigures(sheet, column, cells, { unit, bare, range });
}

export function readGains(sheet: Sheet): Figures {
  const own =
    sheet.of === 'transmitters' ? /^txg$|\btx ?(antenn?a )?gain/ : /^rxg$|\b(rx|client) ?(antenn?a )?gain/;
  const names = [own, /\b(ant(enn?a)?)?(gain|ganho)(db[id]?)?\b/, /^(antenn?a ?)?d ?b[id]$/];
  const column = pickColumn(
    sheet,
    'gain',
    { names, not: FAR_END[sheet.of] },
    (each) =>
      !/\b(lna|amp\w*|boost\w*|elevation)\b/.test(wordsOf(sheet, each)) && holdsNumbers(sheet.table, each),
  );
  return readWithUnit(sheet, column, 'dBi', /(db[id])(?![a-z])/i, RANGES.gainDbi);
}

export function readSensitivities(sheet: Sheet): Figures {
  // A station's own sensitivity is often called that of its receiver.
  const not = sheet.of === 'transmitters' ? /\b(client|cpe|subscriber|remote|mobile)\b/ : FAR_END.receivers;
  const column = pickColumn(sheet, 'sensitivity', {
    names: [/\b(rx)?(sensitivity|sensibilidade|sens)\b/],
    not,
  });
  return readWithUnit(sheet, column, 'dBm', /(dbm|[uµμ]v)(?![a-z])/i, [-170, -40]);
}

const NOISE = { names: [/\b(noise|ruido)(db|floor)?\b/], not: /\b(figure|signal|snr|sinal|client)\b/ };

/** How much noise worsens each sensitivity. A floor in dBm is another thing. */
export function readNoise(sheet: Sheet): Figures {
  const { table } = sheet;
  const isFloor = (column: number) =>
    /floor|piso|d ?bm/.test(wordsOf(sheet, column)) ||
    median(readWritten(sheet, column).map((cell) => cell?.value ?? NaN)) < 0;
  const column = pickColumn(sheet, 'noise', NOISE, (each) => holdsNumbers(table, each) && !isFloor(each));
  if (column !== undefined)
    return convertFigures(sheet, column, readWritten(sheet, column), { unit: 'dB', range: [0, 60] });
  const floor = columnsLike(table, NOISE).find((each) => holdsNumbers(table, each) && isFloor(each));
  if (floor !== undefined)
    warn(
      sheet,
      'noise',
      msg(
        '"{column}" is a level of noise, and is not used. Give instead the dB by which noise worsens the sensitivity.',
        {
          column: excerpt(table.headers[floor]),
        },
      ),
    );
  return [];
}

/** A bare number is in whichever of MHz, GHz, kHz and Hz makes it a frequency that a plan can have. */
function inMegahertz(cell: Written | undefined): Written | undefined {
  if (!cell || cell.value === 0) return undefined;
  if (cell.unit && cell.unit !== 'hz') return cell;
  const [min, max] = RANGES.frequencyMHz;
  const values = [cell.value, cell.value * 1e3, cell.value / 1e3, cell.value / 1e6];
  return { value: values.find((value) => value >= min && value <= max) ?? cell.value };
}

export function readFrequencies(sheet: Sheet): Figures {
  const names = [/\btx ?freq/, /\b(freq|frequency|frequencia|frq)(mhz)?\b/, /^m ?hz$/];
  const not = /\b(rx|input|offset|shift|slot|error|tone|ctcss|update|report\w*)\b/;
  const column = pickColumn(sheet, 'frequency', { names, not });
  if (column === undefined) return [];
  return convertFigures(sheet, column, readWritten(sheet, column).map(inMegahertz), {
    unit: 'MHz',
    range: [0, Infinity],
  });
}
