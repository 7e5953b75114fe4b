import type { Cell, Row } from '../table';
import { uniqueNames } from './layer';

/** Enough rows to see past a title and notes to the data. */
export const SAMPLE_ROWS = 200;

const textOf = (cell: Cell) => String(cell ?? '').trim();
const isFilled = (cell: Cell) => textOf(cell) !== '';
/** Loose enough for units, dates and degrees-minutes-seconds. */
const isNumeric = (cell: Cell) => /^([NSEWO] ?(?=\d+[°º:. ]))?[-+−]?[.,]?\d/.test(textOf(cell));
const isWord = (cell: Cell) => !isNumeric(cell) && !/^(|#?n\/?a|nan|null|none|[-–?.]+)$/i.test(textOf(cell));

export const isBlank = (cells: Cell[]) => !cells.some(isFilled);
export const isComment = (cells: Cell[]) => /^\s*(#|\/\/)/.test(String(cells[0]));

export interface Layout {
  /** Indices into the rows; `header` is -1 where there is none. */
  header: number;
  firstData: number;
  /** The commonest number of cells in a data row. */
  width: number;
  hasNumbers: boolean;
}

/** The header is the row, above the data, that best puts words over the columns of numbers. */
export function detectLayout(rows: Row[]): Layout {
  const sample = rows.slice(0, SAMPLE_ROWS).map(({ cells }) => cells);
  const plain = sample.filter((cells) => !isComment(cells));
  const numbered = plain.filter((cells) => cells.some(isNumeric));
  const pool = [numbered, plain].find((list) => list.length) ?? sample;
  const body = pool.slice(pool.length >> 1);
  const widths = body.map((cells) => cells.length);
  const share = (width: number) => widths.filter((other) => other === width).length;
  const width = widths.reduce((best, next) => (share(next) > share(best) ? next : best), 0);
  const columns = [...Array(width).keys()].filter(
    (i) => body.filter((cells) => isNumeric(cells[i])).length * 2 >= body.length,
  );
  const count = (cells: Cell[], test: (cell: Cell) => boolean) =>
    columns.filter((i) => test(cells[i])).length;
  const firstData = sample.findIndex(
    (cells) => !count(cells, isWord) && count(cells, isNumeric) * 2 > columns.length,
  );
  let [header, best] = [-1, 0];
  sample.slice(0, firstData < 0 ? undefined : firstData).forEach((cells, i) => {
    const filled = cells.filter(isFilled).length;
    if (filled < Math.min(2, width) || (columns.length && !count(cells, isWord))) return;
    const fits = Number(cells.length === width) + Number(!isComment(cells));
    const score = count(cells, isWord) * 4 + fits + Math.min(filled, width) / (width + 1);
    if (score > best) [header, best] = [i, score];
  });
  return {
    header,
    firstData: header < 0 ? Math.max(firstData, 0) : header + 1,
    width,
    hasNumbers: columns.length > 0,
  };
}

export const nameHeaders = (cells: Cell[], width: number) =>
  uniqueNames(
    Array.from({ length: width }, (_, i) => textOf(cells[i]).replace(i ? /^$/ : /^#\s*(?=\p{L})/u, '')),
  );
