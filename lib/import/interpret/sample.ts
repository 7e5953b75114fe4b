import { thinned } from '../../lists/thin';
import type { Table } from '../table';

const SAMPLE = 2000;

/** Up to 2,000 items, spread over the list: enough to judge a column by. */
export const takeSample = <T>(items: ArrayLike<T>): T[] => thinned(items, SAMPLE);

/** Looks up the value below which a share of the numbers lie. NaN is left out. */
export function quantiles(values: ArrayLike<number>): (share: number) => number {
  const sorted = Float64Array.from(values)
    .filter((value) => !Number.isNaN(value))
    .sort();
  return (share) => sorted[Math.round(share * (sorted.length - 1))] ?? NaN;
}

export const median = (values: ArrayLike<number>): number => quantiles(values)(0.5);

const PREVIEW_ROWS = 5;

/** A table's first rows as text, with a cell for each header. */
export const previewRows = ({ headers, rows }: Pick<Table, 'headers' | 'rows'>): string[][] =>
  rows.slice(0, PREVIEW_ROWS).map(({ cells }) => headers.map((_, k) => String(cells[k] ?? '')));
