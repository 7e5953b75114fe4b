import { Copy, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useRef, useState, type KeyboardEvent } from 'react';
import { describeError, refuse, type Message } from '@/lib/text/message';
import { homeScreenNote } from '../_offline/home-screen';
import { listPlans, type StoredPlan } from '../_store/persistence/database';
import { openStored } from '../_store/persistence/opening';
import {
  deletePlan,
  duplicatePlan,
  endDeletions,
  renamePlan,
  undoDeletion,
} from '../_store/persistence/plan-list';
import { onOtherTabsWriting } from '../_store/persistence/tabs';
import { usePlanStore } from '../_store/plan/store';
import { moment, say, t } from '../_store/workspace/i18n';
import { closeDialog } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';
import { Dialog } from '../_ui/dialog';
import { TextField } from '../_ui/fields';
import { Hint } from '../_ui/section';

type Act = (action: () => Promise<unknown>) => Promise<void>;

/** Deletions can be undone for as long as the list is open. */
async function close(): Promise<void> {
  closeDialog();
  // A store that fails here has already said so in the list.
  await endDeletions().catch(() => undefined);
}

const focusField = (box: HTMLElement | null) => box?.querySelector('input')?.focus();

function Row({ plan, act, remove }: { plan: StoredPlan; act: Act; remove(): void }) {
  const open = usePlanStore(({ id }) => id === plan.id);
  const [renaming, setRenaming] = useState(false);
  const { id, name } = plan;
  if (plan.deleted)
    return (
      <>
        <p className="min-w-0 flex-1 truncate px-2 text-muted">{t('Deleted "{name}"', { name })}</p>
        <Button look="quiet" className="text-accent" onClick={() => act(() => undoDeletion(id))}>
          {t('Undo')}
        </Button>
      </>
    );
  function stopRenaming(event: KeyboardEvent) {
    if (event.key !== 'Escape') return;
    // Or the dialog would close too.
    event.preventDefault();
    setRenaming(false);
  }
  async function rename(typed: string) {
    const wanted = typed.trim() || refuse('A plan needs a name.');
    await act(() => renamePlan(plan, wanted));
    setRenaming(false);
  }
  return (
    <>
      {renaming ? (
        <div className="min-w-0 flex-1 px-2" ref={focusField} onKeyDown={stopRenaming}>
          <TextField hideLabel label={t('New name')} value={name} onCommit={rename} />
        </div>
      ) : (
        <button
          type="button"
          onClick={() => act(() => openStored(id).then(close))}
          className="min-w-0 flex-1 rounded-md px-2 py-1.5 text-left hover:bg-hover"
        >
          <span className="block truncate font-medium">{name}</span>
          <span className="text-xs text-muted">{open ? t('Open now') : moment(plan.savedAt)}</span>
        </button>
      )}
      <IconButton icon={Pencil} label={t('Rename')} onClick={() => setRenaming(!renaming)} />
      <IconButton icon={Copy} label={t('Duplicate')} onClick={() => act(() => duplicatePlan(plan))} />
      <IconButton icon={Trash2} label={t('Delete')} onClick={remove} />
    </>
  );
}

export default function PlansDialog() {
  const homeScreen = homeScreenNote();
  const [plans, setPlans] = useState<StoredPlan[]>([]);
  const [problem, setProblem] = useState<Message>();
  const complain = (error: unknown) => setProblem(describeError(error));
  const act: Act = (action) => action().catch(complain).then(listPlans).then(setPlans, complain);
  useEffect(() => {
    const refresh = () => void listPlans().then(setPlans, complain);
    refresh();
    return onOtherTabsWriting(refresh);
  }, []);
  const deletions = useRef<string[]>([]);
  function remove(plan: StoredPlan) {
    deletions.current.push(plan.id);
    void act(() => deletePlan(plan));
  }
  /** Delete removes the plan that has the focus, and Ctrl+Z brings back the last one removed. */
  function onKey({ key, ctrlKey, metaKey, target }: KeyboardEvent) {
    if (target instanceof HTMLInputElement) return;
    const focused = plans.find(({ id }) => id === (target as Element).closest('li')?.dataset.plan);
    if (key === 'Delete' && focused && !focused.deleted) remove(focused);
    if (key.toLowerCase() !== 'z' || !(ctrlKey || metaKey)) return;
    const last = deletions.current.findLast((id) => plans.some((each) => each.id === id && each.deleted));
    if (last) void act(() => undoDeletion(last));
  }
  return (
    <Dialog narrow title={t('Plans in this browser')} onClose={close} onKeyDown={onKey}>
      <ul className="p-2">
        {plans.map((plan) => (
          <li key={plan.id} data-plan={plan.id} className="flex min-h-12 items-center gap-0.5">
            <Row plan={plan} act={act} remove={() => remove(plan)} />
          </li>
        ))}
      </ul>
      <div className="grid gap-2 px-4 pb-4">
        {problem && (
          <p role="alert" className="text-fault">
            {say(problem)}
          </p>
        )}
        <Hint>
          {t('Clearing this site’s data removes them. Export a project file to keep a copy.')}{' '}
          {homeScreen && say(homeScreen)}
        </Hint>
      </div>
    </Dialog>
  );
}
