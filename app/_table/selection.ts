import { useMemo, useRef, useState, type KeyboardEvent } from 'react';
import type { RowKind } from '@/lib/plan/edits/rows';
import { selectRows } from '../_store/plan/selection-edits';
import { attempt } from '../_store/workspace/notices';
import { selectedIds, useWorkspace } from '../_store/workspace/store';
import type { Listing, Row } from './listing';

const STEPS: Partial<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -8,
  PageDown: 8,
  Home: -Infinity,
  End: Infinity,
};

/** The table's side of the selection that it shares with the map. `current` is the row that the keys move from, or −1. */
export function useRowSelection<Each extends Row>(
  { of: kind, own, placesOf, result }: Listing<Each>,
  rows: Each[],
) {
  const of = kind as RowKind;
  const select = own?.select ?? ((ids: string[]) => selectRows(of, ids));
  const ownIds = own?.ids;
  const selection = useWorkspace((state) => state.selection);
  const selected = useMemo(() => new Set(ownIds ?? selectedIds(selection, of)), [ownIds, selection, of]);
  const [last, setLast] = useState<string>();
  const anchor = useRef<string>(undefined);
  const currentId = selected.size === 1 ? [...selected][0] : last;
  const current = useMemo(
    () => (currentId === undefined ? -1 : rows.findIndex(({ id }) => id === currentId)),
    [rows, currentId],
  );

  function pick(index: number, how: 'only' | 'toggle' | 'range'): void {
    const { id } = rows[index];
    if (how !== 'range') anchor.current = id;
    else if (selected.size <= 1) anchor.current = currentId;
    const from = how === 'range' ? rows.findIndex((row) => row.id === anchor.current) : -1;
    const range =
      from < 0 ? [id] : rows.slice(Math.min(from, index), Math.max(from, index) + 1).map((row) => row.id);
    const others = [...selected].filter((each) => each !== id);
    setLast(id);
    select(how !== 'toggle' ? range : selected.has(id) ? others : [...others, id]);
    if (how === 'only') useWorkspace.setState({ sought: placesOf(rows[index]) });
  }

  const pickAll = (wanted: boolean) => select(wanted ? rows.map(({ id }) => id) : []);

  function onKey(event: KeyboardEvent): void {
    const { key, shiftKey, ctrlKey, metaKey, target, currentTarget } = event;
    const step = STEPS[key];
    if (!rows.length || (target !== currentTarget && (key === 'Enter' || key === ' '))) return;
    if (step) pick(Math.max(0, Math.min(rows.length - 1, current + step)), shiftKey ? 'range' : 'only');
    else if (key === 'a' && (ctrlKey || metaKey)) pickAll(true);
    else if (key === ' ' && current >= 0) pick(current, 'toggle');
    else if (key === 'Enter' && current >= 0) attempt(() => result.open(rows[current]));
    else if (own && (key === 'Delete' || key === 'Backspace')) {
      // What is selected on the map must not go with them.
      event.stopPropagation();
      own.remove();
    } else return;
    event.preventDefault();
    // The row that was clicked may scroll out of the page, and would take the focus with it.
    (currentTarget as HTMLElement).focus();
  }

  return { selected, current, pick, pickAll, onKey };
}
