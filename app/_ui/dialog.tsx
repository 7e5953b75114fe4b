import { X } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { t } from '../_store/workspace/i18n';
import { IconButton } from './buttons';

export function Dialog({
  title,
  narrow,
  top,
  onClose,
  footer,
  children,
}: {
  title: string;
  narrow?: boolean;
  /** Keeps its head still as it grows, and clear of a phone's keyboard. */
  top?: boolean;
  onClose(): void;
  footer?: ReactNode;
  children: ReactNode;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      onClose={onClose}
      className={`card m-auto max-h-[94dvh] max-w-[96vw] flex-col text-ink backdrop:bg-black/45 open:flex ${narrow ? 'w-md' : 'w-4xl'} ${top ? 'mt-3 md:mt-24' : ''}`}
    >
      <div className="flex items-center gap-2 border-b border-line py-2 pr-2 pl-4">
        <h2 className="min-w-0 flex-1 truncate text-sm font-semibold">{title}</h2>
        <IconButton icon={X} label={t('Close')} onClick={onClose} />
      </div>
      <div className="relative min-h-0 flex-1 overflow-y-auto">{children}</div>
      {footer && (
        <div className="flex flex-wrap items-center justify-end gap-2 border-t border-line px-4 py-2.5">
          {footer}
        </div>
      )}
    </dialog>
  );
}
