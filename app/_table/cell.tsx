import { useState } from 'react';
import { RANGES } from '@/lib/plan/limits';
import { NumberField } from '../_ui/fields';
import { Mark } from '../_ui/mark';
import type { Column, Row } from './listing';

const FIGURES = {
  heightM: { unit: 'm', range: RANGES.antennaHeightM },
  powerDbm: { unit: 'dBm', range: RANGES.powerDbm },
  levelDb: { range: RANGES.surveyLevelDb },
} as const;

const selectField = (box: HTMLElement | null) => box?.querySelector('input')?.select();

const BUTTON =
  'min-h-6 max-w-full min-w-0 truncate rounded text-left decoration-muted underline-offset-3 hover:underline';

interface Props<Each> {
  column: Column<Each>;
  row: Each;
  /** It has the row's symbol. */
  marked: boolean;
  onEdit(key: keyof typeof FIGURES, value: number): void;
}

/** The keyboard reaches a row, and not its buttons, which only repeat what Enter and the panel do. */
export function Cell<Each extends Row>({ column, row, marked, onEdit }: Props<Each>) {
  const [editing, setEditing] = useState(false);
  const { edits, open, title } = column;
  const text = column.text(row);
  if (!text) return <span className="text-muted">–</span>;
  if (edits && editing) {
    const close = (field: Element) => field.closest<HTMLElement>('[role=grid]')?.focus();
    return (
      <div
        ref={selectField}
        data-editing
        className="absolute -top-0.5 right-0 z-10 w-32 rounded-md bg-surface shadow-md"
        onClick={(event) => event.stopPropagation()}
        onBlur={({ target }) => setTimeout(() => target.ariaInvalid === 'true' || setEditing(false))}
        onKeyDown={(event) => {
          event.stopPropagation();
          if (event.key !== 'Escape' && event.key !== 'Enter') return;
          const field = event.target as HTMLElement;
          setTimeout(() => field.ariaInvalid === 'true' || close(field));
        }}
      >
        <NumberField
          hideLabel
          label={title}
          {...FIGURES[edits]}
          value={column.sortKey(row) as number | undefined}
          onCommit={(value) => onEdit(edits, value)}
        />
      </div>
    );
  }
  if (!edits && !open) return <span className="truncate">{text}</span>;
  return (
    <button
      type="button"
      tabIndex={-1}
      title={text}
      className={`${BUTTON} ${edits ? 'underline decoration-dotted' : ''}`}
      onClick={(event) => {
        event.stopPropagation();
        if (open) open(row);
        else setEditing(true);
      }}
    >
      {marked ? <Mark id={row.symbol}>{text}</Mark> : text}
    </button>
  );
}
