import type { Cell, Table } from '../table';
import { takeSample } from './sample';

const MISSING = /^(|na|n\/a|n\.a\.|nan|null|<null>|none|nd|n\/d|s\/d|#n\/[ad]|[-–—?.]+)$/i;

export const isMissing = (cell: Cell): boolean =>
  cell === undefined || (typeof cell === 'string' && MISSING.test(cell.trim()));

/** Without the apostrophe that keeps a spreadsheet from running text as a formula. */
export const cellText = (cell: Cell): string =>
  isMissing(cell)
    ? ''
    : String(cell)
        .trim()
        .replace(/^'(?='*[-=+@])/, '');

/** Some of a column's filled cells, however few of its rows have one. */
export function filledCells({ rows }: Table, column: number): Cell[] {
  const filled = (from: Table['rows']) =>
    from.map(({ cells }) => cells[column]).filter((cell) => !isMissing(cell));
  const some = filled(takeSample(rows));
  return some.length >= 100 ? some : takeSample(filled(rows));
}
