import { ChevronRight, Info, TriangleAlert } from 'lucide-react';
import { Suspense, useState, type ReactNode } from 'react';
import type { TermId } from './glossary';
import { Term } from './term';

const GRID = 'grid grid-cols-2 items-start gap-x-3 gap-y-2.5';

/** A titled group of fields in two columns. */
export function Section({
  title,
  term,
  actions,
  children,
}: {
  title: string;
  term?: TermId;
  actions?: ReactNode;
  children: ReactNode;
}) {
  return (
    <section aria-label={title} className="border-b border-line px-4 pt-2 pb-4 last:border-0">
      <div className="mb-1 flex min-h-8 items-center gap-1">
        <h2 className="min-w-0 py-1 font-semibold wrap-break-word">{title}</h2>
        <span className="-ml-1 flex flex-1">{term && <Term id={term} />}</span>
        {actions}
      </div>
      <div className={GRID}>{children}</div>
    </section>
  );
}

/** Fields that most plans leave alone. */
export function More({
  title,
  open,
  onOpen,
  children,
}: {
  title: string;
  open?: boolean;
  onOpen?(): void;
  children: ReactNode;
}) {
  return (
    <details open={open} onToggle={onOpen} className="group col-span-full">
      <summary className="flex min-h-6 cursor-pointer list-none items-center gap-1 rounded text-xs font-medium text-muted hover:text-ink">
        <ChevronRight size={14} aria-hidden className="transition-transform group-open:rotate-90" />
        {title}
      </summary>
      <div className={`mt-2 ${GRID}`}>{children}</div>
    </details>
  );
}

/** The same, for fields whose code is loaded when they are first shown. */
export function LazyMore({ title, open, children }: { title: string; open?: boolean; children: ReactNode }) {
  const [opened, setOpened] = useState(false);
  return (
    <More title={title} open={open} onOpen={() => setOpened(true)}>
      <Suspense>{(opened || open) && children}</Suspense>
    </More>
  );
}

export const Hint = ({ children }: { children: ReactNode }) => (
  <p className="col-span-full text-xs text-muted">{children}</p>
);

export function Callout({ warning, children }: { warning?: boolean; children: ReactNode }) {
  const Icon = warning ? TriangleAlert : Info;
  return (
    <div
      className={`col-span-full flex gap-2 rounded-md p-2.5 text-xs ${warning ? 'bg-caution-soft' : 'bg-hover'}`}
    >
      <Icon size={15} aria-hidden className={`shrink-0 ${warning ? 'text-caution' : 'text-muted'}`} />
      <div className="grid min-w-0 justify-items-start gap-2">{children}</div>
    </div>
  );
}
