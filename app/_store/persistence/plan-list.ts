import { randomId } from '@/lib/threads/bulk';
import { edit, usePlanStore } from '../plan/store';
import { dropPlans, write, type StoredPlan } from './database';
import { refuseGone, showLatest } from './opening';
import { copyName, save } from './saving';
import { TAB } from './tabs';

/** A deletion that no list has made final, because its tab was closed, can be undone for this long. */
const ABANDONED_MS = 24 * 3600e3;

const isOpen = (id: string) => id === usePlanStore.getState().id;

/** It works on the plan as it is stored now, which another tab may have changed since it was listed. */
async function rewrite(id: string, change: (stored: StoredPlan) => Partial<StoredPlan>): Promise<boolean> {
  return write(async (transaction) => {
    const stored = await transaction.objectStore('plans').get(id);
    if (stored) await transaction.objectStore('plans').put({ ...stored, ...change(stored) });
    return Boolean(stored);
  });
}

const KEPT = { deleted: false, deletion: undefined };

const named = ({ skeleton }: StoredPlan, name: string) => ({
  ...KEPT,
  name,
  skeleton: { ...skeleton, name },
  revision: randomId(),
  untouched: false,
});

export async function renamePlan({ id }: StoredPlan, name: string): Promise<void> {
  if (isOpen(id)) {
    edit({ name });
    await save();
  } else if (!(await rewrite(id, (stored) => named(stored, name)))) refuseGone();
}

export async function duplicatePlan({ id }: StoredPlan): Promise<void> {
  await save();
  const copy = (stored: StoredPlan) => ({
    ...named(stored, copyName(stored.name)),
    id: randomId(),
    savedAt: Date.now(),
  });
  if (!(await rewrite(id, copy))) refuseGone();
}

export async function deletePlan({ id }: StoredPlan): Promise<void> {
  await save();
  await rewrite(id, () => ({ deleted: true, deletion: { tab: TAB, at: Date.now() } }));
  if (isOpen(id)) await showLatest();
  await save();
}

export async function undoDeletion(id: string): Promise<void> {
  if (!(await rewrite(id, () => KEPT))) refuseGone();
  await save();
}

/** Makes this tab's deletions final. Another tab may still undo its own. */
export const endDeletions = (): Promise<void> =>
  dropPlans(
    ({ deleted, deletion }) =>
      deleted && (!deletion || deletion.tab === TAB || Date.now() - deletion.at > ABANDONED_MS),
  );
