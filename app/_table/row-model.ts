import {
  columnFilteringFeature,
  createFilteredRowModel,
  createSortedRowModel,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
  type SortingState,
} from '@tanstack/react-table';
import { useMemo } from 'react';
import type { SymbolId } from '../_ui/symbols';
import { plain, type Column, type Row } from './listing';

const features = tableFeatures({
  columnFilteringFeature,
  rowSortingFeature,
  filteredRowModel: createFilteredRowModel(),
  sortedRowModel: createSortedRowModel(),
});

export interface Filter {
  text: string;
  symbol: SymbolId | '';
}

/** By a column's title, since columns come and go with the results. */
export type Order = SortingState[number];

const FILTER = 'filter';

/** Each row's key is worked out once, and not at each comparison. */
function sortedBy<Each extends Row>(
  column: Column<Each>,
  rows: Each[],
  descending: boolean,
): ColumnDef<typeof features, Row> {
  let keys: ReturnType<Column<Each>['sortKey']>[] | undefined;
  const last = descending ? -1 : 1;
  return {
    id: column.title,
    accessorKey: 'id',
    sortUndefined: false,
    sortFn({ index: one }, { index: other }) {
      keys ??= rows.map(column.sortKey);
      const [a, b] = [keys[one], keys[other]];
      if (a === b) return 0;
      return a === undefined ? last : b === undefined ? -last : a < b ? -1 : 1;
    },
  };
}

/** The rows that pass a filter, in order. Typed text is looked for in the columns of names. */
export function useRowModel<Each extends Row>(
  rows: Each[],
  columns: Column<Each>[],
  filter: Filter,
  order?: Order,
): Each[] {
  const wanted = plain(filter.text.trim());
  const sorted = columns.find(({ title }) => title === order?.id);
  const searched = columns.filter(({ searched }) => searched);
  const passes = (row: Each) =>
    (!filter.symbol || row.symbol === filter.symbol) &&
    (!wanted || searched.some(({ text }) => plain(text(row) ?? '').includes(wanted)));
  const state = useMemo(
    () => ({
      sorting: order ? [order] : [],
      columnFilters: wanted || filter.symbol ? [{ id: FILTER, value: [wanted, filter.symbol] }] : [],
    }),
    [order, wanted, filter.symbol],
  );
  const table = useTable<typeof features, Row>({
    features,
    data: rows,
    columns: [
      { id: FILTER, accessorKey: 'id', filterFn: ({ index }) => passes(rows[index]) },
      ...(sorted ? [sortedBy(sorted, rows, order!.desc)] : []),
    ],
    state,
  });
  const model = table.getRowModel().rows;
  return useMemo(() => model.map(({ index }) => rows[index]), [model, rows]);
}
