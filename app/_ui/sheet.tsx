import { ChevronsDown, ChevronsUp, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { IconButton } from './buttons';

interface Props {
  label: string;
  /** It stays in sight above the rest. */
  head: ReactNode;
  closeLabel: string;
  onClose(): void;
  children: ReactNode;
}

/** What opens under the map. Its height does not follow its content, so the map keeps its size under a drag. */
export function Sheet({ label, head, closeLabel, onClose, children }: Props) {
  const tall = useWorkspace((state) => state.tall);
  return (
    <section
      aria-label={label}
      className={`@container flex shrink-0 flex-col border-t border-line bg-surface tabular-nums ${tall ? 'h-[64dvh]' : 'h-[44dvh] md:h-[34.5dvh]'}`}
    >
      <div className="flex shrink-0 items-center has-[input]:flex-wrap gap-x-1 py-0.5 pr-1.5 pl-4">
        {head}
        <div className="ml-auto flex shrink-0 gap-1">
          <IconButton
            icon={tall ? ChevronsDown : ChevronsUp}
            label={tall ? t('Give the room back to the map') : t('Make it taller')}
            onClick={() => useWorkspace.setState({ tall: !tall })}
          />
          <IconButton icon={X} label={closeLabel} onClick={onClose} />
        </div>
      </div>
      {children}
    </section>
  );
}

export const SheetBody = ({ className, children }: { className: string; children: ReactNode }) => (
  <div
    tabIndex={0}
    className={`relative grid min-h-0 grid-cols-1 content-start gap-x-5 overflow-y-auto px-4 pb-3 -outline-offset-2 ${className}`}
  >
    {children}
  </div>
);
