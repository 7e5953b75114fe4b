import { Copy, Pencil, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { describeError, refuse, type Message } from '@/lib/text/message';
import { homeScreenNote } from '../_offline/home-screen';
import { dropPlans, listPlans, markDeleted, type StoredPlan } from '../_store/persistence/database';
import { openStored } from '../_store/persistence/opening';
import { deletePlan, duplicatePlan, renamePlan } from '../_store/persistence/stored-plans';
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
  await dropPlans(({ deleted }) => deleted).catch(() => undefined);
}

function Row({ plan, act }: { plan: StoredPlan; act: Act }) {
  const open = usePlanStore(({ id }) => id === plan.id);
  const [renaming, setRenaming] = useState(false);
  const { id, name } = plan;
  if (plan.deleted)
    return (
      <>
        <p className="min-w-0 flex-1 truncate px-2 text-muted">{t('Deleted "{name}"', { name })}</p>
        <Button look="quiet" className="text-accent" onClick={() => act(() => markDeleted(id, false))}>
          {t('Undo')}
        </Button>
      </>
    );
  async function rename(typed: string) {
    const wanted = typed.trim() || refuse('A plan needs a name.');
    await act(() => renamePlan(plan, wanted));
    setRenaming(false);
  }
  return (
    <>
      {renaming ? (
        <div className="min-w-0 flex-1 px-2" ref={(box) => box?.querySelector('input')?.focus()}>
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
      <IconButton icon={Trash2} label={t('Delete')} onClick={() => act(() => deletePlan(plan))} />
    </>
  );
}

export default function PlansDialog() {
  const homeScreen = homeScreenNote();
  const [plans, setPlans] = useState<StoredPlan[]>([]);
  const [problem, setProblem] = useState<Message>();
  const complain = (error: unknown) => setProblem(describeError(error));
  const act: Act = (action) => action().then(listPlans).then(setPlans, complain);
  useEffect(() => void listPlans().then(setPlans, complain), []);
  return (
    <Dialog narrow title={t('Plans in this browser')} onClose={close}>
      <ul className="p-2">
        {plans.map((plan) => (
          <li key={plan.id} className="flex min-h-12 items-center gap-0.5">
            <Row plan={plan} act={act} />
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
