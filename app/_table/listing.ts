import type { ReactNode } from 'react';
import type { Position } from '@/lib/geo/frame';
import type { RowKind } from '@/lib/plan/edits/rows';
import type { SymbolId } from '../_ui/symbols';

export interface Row {
  id: string;
  name: string;
  /** Its result, as the map shows it. */
  symbol: SymbolId;
}

export type Edited = 'heightM' | 'powerDbm' | 'levelDb';

export interface Column<Each> {
  title: string;
  /** The least. Columns share what is left in proportion. */
  widthPx: number;
  /** Rows with none come last. */
  sortKey(row: Each): number | string | undefined;
  text(row: Each): string | undefined;
  /** It starts at the left, as words do. */
  words?: boolean;
  /** It holds names, which the filter looks through. */
  searched?: boolean;
  /** Its cells can be typed over. */
  edits?: Edited;
  /** What a click on its cell does. */
  open?(row: Each): void;
}

/** Which rows are selected, and what can be done to them. */
export interface Editing<Each> {
  selected: string[];
  select(ids: string[]): void;
  /** A value was typed in a row. `ids` are the selection if the row is in it, or else that row alone. */
  edit(row: Each, ids: string[], key: Edited, value: number): void;
  remove(): void;
  /** They stand in the table's head while any row is selected. */
  actions: ReactNode;
}

/** One kind of thing, as the table lists it. Its name comes first, and then its result. */
export interface Listing<Each extends Row> extends Editing<Each> {
  of: RowKind | 'readings' | 'logged';
  rows: Each[];
  result: Pick<Column<Each>, 'text' | 'sortKey'> & { title?: string; open(row: Each): void };
  /** What each symbol means, for the filter. */
  results: Partial<Record<SymbolId, string>>;
  columns: Column<Each>[];
  placesOf(row: Each): Position[];
  /** Whether its results are those of an earlier plan. */
  stale: boolean;
}

/** Without case or accents. */
export const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** Sorts "Node 9" before "Node 10", and far more quickly than a collator. */
export const nameKey = (name: string): string =>
  plain(name).replace(/\d+/g, (digits) => digits.padStart(12, '0'));
