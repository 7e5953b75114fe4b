import { excerpt, msg, type Message } from '../../text/message';
import { notANumber, plainMinus } from '../../text/numbers';
import { settledBy } from '../answers';
import type { ReadOptions } from '../reading';
import type { Cell, Table } from '../table';
import { filledCells, isMissing } from './cells';
import { markIn, plainNumber } from './plain-number';
import { Question } from './question';
import { takeSample } from './sample';

type Mark = NonNullable<ReadOptions['decimalMark']>;

interface Written {
  /** The value if the decimal mark is a point, and if it is a comma. They differ only for such as 1,234. */
  '.': number;
  ',': number;
  /** The decimal mark that the text proves. */
  mark?: Mark;
  /** What follows the number, in lower case. */
  unit: string;
}

const NUMBER = /^([-+]?)\s?([.,]?\d(?:[\d.,]|[\s'’](?=\d{3}))*)(e[-+]?\d{1,3})?\s*(\p{L}*|["″”'′’]|'')\.?$/iu;
const FEET_AND_INCHES = /^(\d+)\s*(?:['′’]|ft)\s*(\d\d?(?:\.\d+)?)\s*(?:["″”]|in)$/;
const GROUPED = {
  '.': /^(\d*|[1-9]\d{0,2}([,\s'’]\d{3})+)(\.\d*)?$/,
  ',': /^(\d*|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d*)?$/,
};
const LONGEST = 64;
const FULL_WIDTH = /[\uFF0B-\uFF19]/g;

const certain = (value: number, mark?: Mark, unit = ''): Written => ({ '.': value, ',': value, mark, unit });

function parse(cell: Cell): Written | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? certain(cell) : undefined;
  if (cell === undefined || cell.length > LONGEST) return undefined;
  const plain = plainNumber(cell);
  if (!Number.isNaN(plain)) return certain(plain, markIn(cell));
  const text = plainMinus(cell)
    .replace(FULL_WIDTH, (wide) => wide.normalize('NFKC'))
    .trim();
  const imperial = FEET_AND_INCHES.exec(text);
  if (imperial) return certain(Number(imperial[1]) + Number(imperial[2]) / 12, undefined, 'ft');
  const match = NUMBER.exec(text);
  if (!match) return undefined;
  const [, sign, digits, exponent = '', suffix] = match;
  const unit = suffix.toLowerCase();
  const marks = (['.', ','] as const).filter(
    (mark) => GROUPED[mark].test(digits) && (!exponent || !digits.includes(mark === '.' ? ',' : '.')),
  );
  const values = marks.map((mark) =>
    Number(sign + digits.replace(mark === '.' ? /[^\d.]/g : /[^\d,]/g, '').replace(',', '.') + exponent),
  );
  if (!values.length || !values.every(Number.isFinite)) return undefined;
  return marks.length === 1 ? certain(values[0], marks[0], unit) : { '.': values[0], ',': values[1], unit };
}

/** Whether most of the cells that are filled hold numbers, as opposed to dates, codes or words. */
export function holdsNumbers(table: Table, column: number): boolean {
  const cells = filledCells(table, column);
  return cells.length > 0 && cells.filter(parse).length >= cells.length / 2;
}

/** The numbers among some cells, each as it reads with either decimal mark: enough to judge them by, with no question. */
export const roughNumbers = (cells: Cell[]): { values: number[]; unit: string }[] =>
  cells.flatMap((cell) => {
    const written = parse(cell);
    return written ? [{ values: [written['.'], written[',']], unit: written.unit }] : [];
  });

/** The one decimal mark that the rest of the file uses. */
function markOfTable({ rows, delimiter }: Table, doubtful: string): Mark | undefined {
  if (
    (delimiter ?? ',') === ',' &&
    doubtful.includes('.') &&
    !rows.some(({ cells }, i) => i < 200 && cells.some((cell) => parse(cell)?.mark === ','))
  )
    return '.';
  const marks = new Set(
    takeSample(rows).flatMap(({ cells }) => cells.flatMap((cell) => parse(cell)?.mark ?? [])),
  );
  return marks.size === 1 ? [...marks][0] : undefined;
}

export interface Numbers {
  /** One for each row; NaN where it is missing or not a number. */
  values: Float64Array;
  /** The text after the number, in lower case, at the rows that have any. */
  units: (string | undefined)[];
}

/**
 * Reads a column. Whether 1,234 has a decimal or a thousands mark is settled by the user's answer, the column's
 * other values, which reading is `possible`, or the rest of the file, in that order; failing all, it is asked.
 */
export function readNumbers(
  table: Table,
  column: number,
  { decimalMark }: ReadOptions,
  possible: (value: number) => boolean = () => true,
): Numbers {
  const values = new Float64Array(table.rows.length).fill(NaN);
  const units: Numbers['units'] = [];
  const votes = { '.': 0, ',': 0 };
  const doubts: [number, Written][] = [];
  table.rows.forEach(({ cells, problem }, i) => {
    const written = problem ? undefined : parse(cells[column]);
    if (!written) return;
    values[i] = written['.'];
    if (written.unit) units[i] = written.unit;
    if (written.mark) votes[written.mark]++;
    else if (written['.'] !== written[',']) doubts.push([i, written]);
  });
  if (!doubts.length) return { values, units };
  const winner = (score: (mark: Mark) => number) =>
    score('.') === score(',') ? undefined : score('.') > score(',') ? '.' : ',';
  const [first, example] = doubts[0];
  const text = String(table.rows[first].cells[column]);
  const mark =
    decimalMark ??
    winner((each) =>
      Number(
        votes[each] > 0 &&
          !votes[each === '.' ? ',' : '.'] &&
          doubts.some(([, written]) => possible(written[each])),
      ),
    ) ??
    winner((each) => Number(doubts.every(([, written]) => possible(written[each])))) ??
    markOfTable(table, text);
  if (!mark)
    throw new Question(
      'decimalMark',
      settledBy(
        ['decimalMark'],
        msg('"{text}" in "{column}" could be {small} or {large}. Say which decimal mark the file uses.', {
          text: excerpt(text),
          column: excerpt(table.headers[column]),
          small: Math.abs(example['.']) < Math.abs(example[',']) ? example['.'] : example[','],
          large: Math.abs(example['.']) < Math.abs(example[',']) ? example[','] : example['.'],
        }),
      ),
    );
  for (const [i, written] of doubts) values[i] = written[mark];
  return { values, units };
}

export const coordinateProblem = (cell: Cell): Message =>
  isMissing(cell) ? msg('A coordinate is empty. Fill it in.') : notANumber(cell);
