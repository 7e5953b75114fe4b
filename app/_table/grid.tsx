import { useVirtualizer } from '@tanstack/react-virtual';
import { ArrowDown, ArrowUp } from 'lucide-react';
import { useEffect, useId, useRef } from 'react';
import { t } from '../_store/workspace/i18n';
import { Cell } from './cell';
import type { Column, Listing, Row } from './listing';
import type { Order } from './row-model';
import { useRowSelection } from './selection';

const BOX = 'size-4 accent-accent';
/** The names stay in sight while the rest scrolls sideways. */
const PINNED = ['sticky left-0 z-1 justify-center bg-inherit', 'sticky left-10 z-1 bg-inherit pr-2'];

interface Props<Each extends Row> {
  label: string;
  listing: Listing<Each>;
  /** The name, the result and the listing's own. */
  columns: Column<Each>[];
  /** As filtered and sorted. */
  rows: Each[];
  order?: Order;
  onOrder(order?: Order): void;
}

/** Only the rows in sight are in the page. */
export function Grid<Each extends Row>({ label, listing, columns, rows, order, onOrder }: Props<Each>) {
  const id = useId();
  const frame = useRef<HTMLDivElement>(null);
  const rowPx = matchMedia('(pointer: coarse)').matches ? 36 : 27;
  const virtual = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame.current,
    estimateSize: () => rowPx,
    overscan: 2,
    useFlushSync: false,
    scrollMargin: rowPx,
    scrollPaddingStart: rowPx,
  });
  const { selected, current, pick, pickAll, onKey } = useRowSelection(listing, rows);
  const currentId = rows[current]?.id;
  // A new order starts at the top, and leaves the selection where it falls.
  const followed = useRef<string>(undefined);
  useEffect(() => {
    if (currentId !== followed.current && current >= 0) virtual.scrollToIndex(current);
    followed.current = currentId;
  }, [virtual, current, currentId]);

  function sortBy({ title }: Column<Each>): void {
    onOrder(
      order?.id !== title ? { id: title, desc: false } : order.desc ? undefined : { id: title, desc: true },
    );
    virtual.scrollToOffset(0);
  }
  const layout = {
    height: rowPx,
    gridTemplateColumns: `40px ${columns.map(({ widthPx }) => `minmax(${widthPx}px, ${widthPx}fr)`).join(' ')}`,
  };
  const aligned = ({ words }: Column<Each>, i: number) =>
    i ? `relative px-2 ${words ? '' : 'justify-end'}` : PINNED[1];
  const all = rows.length > 0 && selected.size >= rows.length && rows.every((row) => selected.has(row.id));
  const items = virtual.getVirtualItems();
  return (
    <div
      ref={frame}
      role="grid"
      tabIndex={0}
      aria-label={label}
      aria-rowcount={rows.length + 1}
      aria-multiselectable
      aria-busy={listing.stale}
      aria-activedescendant={items.some(({ index }) => index === current) ? `${id}-${current}` : undefined}
      onKeyDown={onKey}
      className="min-h-0 flex-1 overflow-auto contain-strict border-t border-line -outline-offset-2 select-none"
    >
      <div
        className="relative"
        style={{
          height: virtual.getTotalSize() + rowPx,
          minWidth: columns.reduce((sum, { widthPx }) => sum + widthPx, 48),
        }}
      >
        <div
          role="row"
          aria-rowindex={1}
          className="sticky top-0 z-2 grid border-b border-line bg-surface pr-2 text-xs text-muted"
          style={layout}
        >
          <div role="columnheader" className={`flex items-center ${PINNED[0]}`}>
            <input
              type="checkbox"
              aria-label={t('Select all that are listed')}
              checked={all}
              className={BOX}
              onChange={() => pickAll(!all)}
            />
          </div>
          {columns.map((column, i) => {
            const direction =
              order?.id === column.title ? (order.desc ? 'descending' : 'ascending') : undefined;
            const Arrow = order?.desc ? ArrowDown : ArrowUp;
            return (
              <div
                key={column.title}
                role="columnheader"
                aria-sort={direction}
                className={`flex min-w-0 ${aligned(column, i)}`}
              >
                <button
                  type="button"
                  onClick={() => sortBy(column)}
                  className={`flex min-w-0 items-center gap-1 font-medium -outline-offset-2 hover:text-ink ${direction ? 'text-ink' : ''} ${column.words ? '' : 'flex-row-reverse'}`}
                >
                  <span className="truncate">{column.title}</span>
                  {direction && <Arrow size={12} aria-hidden className="shrink-0" />}
                </button>
              </div>
            );
          })}
        </div>
        {items.map(({ index, start }) => {
          const row = rows[index];
          const chosen = selected.has(row.id);
          return (
            <div
              key={row.id}
              id={`${id}-${index}`}
              role="row"
              aria-rowindex={index + 2}
              aria-selected={chosen}
              className="absolute inset-x-0 grid cursor-default border-b border-line/50 bg-surface pr-2 hover:bg-hover has-data-editing:z-3 aria-selected:bg-chosen"
              style={{ ...layout, top: start }}
              onClick={({ shiftKey, ctrlKey, metaKey }) =>
                pick(index, shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'only')
              }
            >
              <div
                role="gridcell"
                className={`flex items-center ${PINNED[0]}`}
                onClick={(event) => {
                  event.stopPropagation();
                  pick(index, event.shiftKey ? 'range' : 'toggle');
                }}
              >
                <input
                  type="checkbox"
                  readOnly
                  tabIndex={-1}
                  aria-label={row.name}
                  checked={chosen}
                  className={BOX}
                />
              </div>
              {columns.map((column, i) => (
                <div
                  key={column.title}
                  role={i ? 'gridcell' : 'rowheader'}
                  className={`flex min-w-0 items-center ${aligned(column, i)} ${i ? '' : 'font-medium'} ${listing.stale && i === 1 ? 'text-muted italic' : ''}`}
                >
                  <Cell
                    column={column}
                    row={row}
                    marked={i === 1}
                    onEdit={(key, value) =>
                      listing.edit(row, chosen ? listing.selected : [row.id], key, value)
                    }
                  />
                </div>
              ))}
            </div>
          );
        })}
      </div>
    </div>
  );
}
