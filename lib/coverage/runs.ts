import type { Lattice } from '../geo/lattice';
import type { FieldPart } from '../land/field/fields';

/**
 * Visits what lies on a map of each span of a part: its offset among the spans' cells, and among the map's. Without
 * `corner`, the spans count in the map's columns and rows themselves.
 */
export function eachRun(
  { spans, window }: FieldPart,
  { columns, rows }: Pick<Lattice, 'columns' | 'rows'>,
  corner: Pick<Lattice, 'firstColumn' | 'firstRow'> | undefined,
  visit: (from: number, to: number, length: number) => void,
): void {
  const { firstColumn, firstRow } = corner ?? window;
  for (let at = 0, from = 0; at < spans.length; from += spans[at + 2], at += 3) {
    const row = spans[at] + window.firstRow - firstRow;
    const column = spans[at + 1] + window.firstColumn - firstColumn;
    const start = Math.max(0, column);
    const end = Math.min(columns, column + spans[at + 2]);
    if (row >= 0 && row < rows && end > start)
      visit(from + start - column, row * columns + start, end - start);
  }
}
