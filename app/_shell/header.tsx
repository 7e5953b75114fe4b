import { CircleHelp, Redo2, Undo2 } from 'lucide-react';
import { useRef, useState } from 'react';
import { useSaving } from '../_store/persistence/saving';
import { edit, redo, undo, usePlanStore } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { openHelp, useWorkspace } from '../_store/workspace/store';
import { IconButton } from '../_ui/buttons';
import { Logo } from './logo';
import { MenuBar } from './menu-bar';

function PlanName() {
  const name = usePlanStore(({ plan }) => plan.name);
  const status = useSaving((state) => state.status);
  const [draft, setDraft] = useState<string>();
  // Each letter is saved, and all of them are one undo step. An empty field means the name from before.
  const typing = useRef({ name });
  return (
    <div className="flex min-w-0 flex-1 items-center gap-2">
      <input
        aria-label={t('Plan name')}
        value={draft ?? name}
        className="field-sizing-content h-8 min-w-0 truncate rounded-md px-1.5 hover:bg-hover md:max-w-96"
        onFocus={() => (typing.current = { name })}
        onChange={({ target: { value } }) => {
          setDraft(value);
          edit({ name: value.trim() || typing.current.name }, typing.current);
        }}
        onBlur={() => setDraft(undefined)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.blur()}
      />
      <span
        data-testid="save-status"
        className={`shrink-0 text-xs ${status === 'failed' ? 'font-medium text-fault' : 'text-muted max-md:sr-only'}`}
      >
        {{ saved: t('Saved'), saving: t('Saving…'), failed: t('Not saved') }[status]}
      </span>
    </div>
  );
}

export function Header() {
  const drawing = useWorkspace(({ sketch }) => sketch.length > 0);
  const canUndo = usePlanStore(({ past }) => past.length > 0) || drawing;
  const canRedo = usePlanStore(({ future }) => future.length > 0) && !drawing;
  return (
    <header className="z-20 flex h-12 shrink-0 items-center border-b border-line bg-surface px-2 md:gap-1 md:px-3">
      <h1 className="flex items-center gap-2 text-[15px] font-semibold tracking-tight max-md:sr-only md:mr-3">
        <Logo />
        Understory
      </h1>
      <PlanName />
      <IconButton icon={Undo2} label={t('Undo')} disabled={!canUndo} onClick={undo} />
      <IconButton icon={Redo2} label={t('Redo')} disabled={!canRedo} onClick={redo} />
      <IconButton icon={CircleHelp} label={t('Help')} onClick={openHelp} />
      <MenuBar />
    </header>
  );
}
