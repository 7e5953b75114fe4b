import { X } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent, type ReactNode } from 'react';
import { t } from '../_store/workspace/i18n';
import { IconButton } from './buttons';

/** What had the focus before the dialog on show, or before the one that it took the place of. */
let opener: Element | null = null;

/** Opens a dialog, keeps the focus in it when the focused control goes or is disabled, and hands it back at the end. */
function holdFocus(dialog: HTMLDialogElement): () => void {
  const { activeElement, body } = document;
  // A menu closes, so its button stands for it.
  const menu = activeElement?.closest('[role=menu]')?.getAttribute('aria-labelledby');
  if (activeElement !== body) opener = menu ? document.getElementById(menu) : activeElement;
  dialog.showModal();
  const observer = new MutationObserver(() => {
    if (!dialog.contains(document.activeElement) || document.activeElement?.matches(':disabled'))
      dialog.focus();
  });
  observer.observe(dialog, { childList: true, subtree: true, attributeFilter: ['disabled'] });
  return () => {
    observer.disconnect();
    if (opener instanceof HTMLElement && document.activeElement === body) opener.focus();
  };
}

export function Dialog({
  title,
  narrow,
  top,
  onClose,
  onKeyDown,
  footer,
  children,
}: {
  title: string;
  narrow?: boolean;
  /** Keeps its head still as it grows, and clear of a phone's keyboard. */
  top?: boolean;
  onClose(): void;
  onKeyDown?(event: KeyboardEvent): void;
  footer?: ReactNode;
  children: ReactNode;
}) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => holdFocus(dialog.current!), []);
  return (
    <dialog
      ref={dialog}
      aria-label={title}
      tabIndex={-1}
      onClose={onClose}
      onKeyDown={onKeyDown}
      className={`card m-auto outline-none max-h-[94dvh] max-w-[96vw] flex-col text-ink backdrop:bg-black/45 open:flex ${narrow ? 'w-md' : 'w-4xl'} ${top ? 'mt-3 md:mt-24' : ''}`}
    >
      <div className="flex items-center gap-2 border-b border-line py-2 pr-2 pl-4">
        <h2 className="line-clamp-4 min-w-0 flex-1 wrap-anywhere text-sm font-semibold">{title}</h2>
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
