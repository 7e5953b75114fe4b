import { CircleHelp } from 'lucide-react';
import { useId, useState, type MouseEvent } from 'react';
import { say, t } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import type { GLOSSARY, TermId } from './glossary';

const WIDTH_PX = 288;
/** With less room than this below the mark, the note opens above it. */
const ROOM_PX = 170;

/** A question mark that explains a term where it stands. The glossary is loaded with the first. */
export function Term({ id }: { id: TermId }) {
  const popover = useId();
  const [glossary, setGlossary] = useState<typeof GLOSSARY>();
  const [place, setPlace] = useState<{ left: number; top?: number; bottom?: number }>();

  function open({ currentTarget }: MouseEvent): void {
    const { left, top, bottom } = currentTarget.getBoundingClientRect();
    setPlace({
      left: Math.max(8, Math.min(left - 40, innerWidth - WIDTH_PX - 8)),
      ...(bottom + ROOM_PX > innerHeight ? { bottom: innerHeight - top + 4 } : { top: bottom + 4 }),
    });
    import('./glossary').then(({ GLOSSARY }) => setGlossary(GLOSSARY), reportFault);
  }

  return (
    <>
      <button
        type="button"
        aria-label={t('What does this mean?')}
        data-term={id}
        popoverTarget={popover}
        onClick={open}
        className="-my-1 inline-grid size-6 shrink-0 place-items-center rounded-full align-middle text-muted hover:bg-hover hover:text-ink"
      >
        <CircleHelp size={13} aria-hidden />
      </button>
      <span
        id={popover}
        popover="auto"
        role="status"
        style={{ ...place, width: WIDTH_PX }}
        className="card fixed inset-auto m-0 p-3 text-left text-[13px] font-normal whitespace-normal text-ink empty:invisible"
      >
        {glossary && (
          <>
            <strong className="mb-0.5 block font-semibold">{say(glossary[id].name)}</strong>
            {say(glossary[id].meaning)}
          </>
        )}
      </span>
    </>
  );
}
