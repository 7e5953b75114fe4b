import { edit, usePlanStore } from '../plan/store';
import { copyStored, markDeleted, renameStored, type StoredPlan } from './database';
import { showLatest } from './opening';
import { copyName, save } from './saving';

const isOpen = (id: string) => id === usePlanStore.getState().id;

export async function renamePlan({ id }: StoredPlan, name: string): Promise<void> {
  if (!isOpen(id)) return renameStored(id, name);
  edit({ name });
  await save();
}

export async function duplicatePlan({ id, name }: StoredPlan): Promise<void> {
  await save();
  await copyStored(id, copyName(name));
}

export async function deletePlan({ id }: StoredPlan): Promise<void> {
  await save();
  await markDeleted(id, true);
  if (isOpen(id)) await showLatest();
  await save();
}
