import { useMemo, useRef, useState, type KeyboardEvent } from 'react';
import { attempt } from '../_store/workspace/notices';
import { useWorkspace } from '../_store/workspace/store';
import type { Listing, Row } from './listing';

const STEPS: Partial<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -8,
  PageDown: 8,
  Home: -Infinity,
  End: Infinity,
};

/** Selects rows by pointer and by key. `current` is the row that the keys move from, or −1. */
export function useRowSelection<Each extends Row>(
  { selected: ids, select, remove, placesOf, result }: Listing<Each>,
  rows: Each[],
) {
  const selected = useMemo(() => new Set(ids), [ids]);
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
    else if (key === 'Delete' || key === 'Backspace') {
      // Whatever else is selected on the map must not go with them.
      event.stopPropagation();
      if (selected.size) attempt(remove);
    } else return;
    event.preventDefault();
    // The row that was clicked may scroll out of the page, and would take the focus with it.
    (currentTarget as HTMLElement).focus();
  }

  return { selected, current, pick, pickAll, onKey };
}
