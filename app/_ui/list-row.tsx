import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  name: string;
  detail?: ReactNode;
  /** A second line. */
  note?: ReactNode;
  selected?: boolean;
  faded?: boolean;
  onPick(): void;
  children?: ReactNode;
}

/** One named thing in a list, with its own buttons. */
export function ListRow({ icon: Icon, name, detail, note, selected, faded, onPick, children }: Props) {
  return (
    <li
      className={`flex items-center rounded-md [contain-intrinsic-height:auto_2rem] [content-visibility:auto] hover:bg-hover [&_button]:-outline-offset-2 ${selected ? 'bg-hover' : ''}`}
    >
      <button
        type="button"
        aria-current={selected}
        onClick={onPick}
        className={`flex min-h-8 min-w-0 flex-1 items-center gap-2 rounded-md px-2 text-left ${faded ? 'text-muted line-through' : ''}`}
      >
        <Icon size={15} aria-hidden className="shrink-0 text-muted" />
        <span className="min-w-0 flex-1 py-1">
          <span className="block truncate">{name}</span>
          {note && <span className="block text-xs text-muted tabular-nums">{note}</span>}
        </span>
        <span className="shrink-0 text-xs text-muted tabular-nums">{detail}</span>
      </button>
      {children}
    </li>
  );
}

/** A finding that a click shows on the map. */
export const SentenceRow = ({
  icon: Icon,
  selected,
  onPick,
  children,
}: Pick<Props, 'icon' | 'selected' | 'onPick' | 'children'>) => (
  <li>
    <button
      type="button"
      aria-pressed={selected}
      onClick={onPick}
      className="flex w-full gap-2 rounded-md px-2 py-1.5 text-left hover:bg-hover aria-pressed:bg-hover"
    >
      <Icon size={15} aria-hidden className="mt-0.5 shrink-0 text-muted" />
      <span className="min-w-0 wrap-anywhere">{children}</span>
    </button>
  </li>
);

export const List = ({ children }: { children: ReactNode }) => (
  <ul className="col-span-full -mx-2 max-h-84 overflow-y-auto empty:hidden">{children}</ul>
);
