import { create } from 'zustand';
import type { Plan } from '@/lib/project/plan';
import { msg } from '@/lib/text/message';
import { storePlan } from './database';
import { notify } from './notices';
import { usePlanStore } from './plan';

export const useSaving = create<{ status: 'saved' | 'saving' | 'failed' }>(() => ({ status: 'saved' }));

let saved: Plan | undefined;
let untouched: Plan | undefined;
let queue = Promise.resolve(true);
let warned = false;

/** Tells the saver how a plan about to be shown stands with the store. */
export function expectPlan(plan: Plan, state: { stored: boolean; untouched: boolean }): void {
  saved = state.stored ? plan : undefined;
  untouched = state.untouched ? plan : undefined;
}

export const isUntouched = (plan: Plan): boolean => plan === untouched;

function warn(error: unknown): void {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  const message = full
    ? msg('The browser’s storage is full, so this plan is not saved. Use Export to save it as a file.')
    : msg('The browser blocks storage, so this plan is not saved. Use Export to save it as a file.');
  notify({ message, fault: true });
}

async function saveNow(): Promise<boolean> {
  const { id, plan } = usePlanStore.getState();
  try {
    if (plan !== saved) await storePlan(id, plan, isUntouched(plan));
    [saved, warned] = [plan, false];
    if (usePlanStore.getState().plan === plan) useSaving.setState({ status: 'saved' });
    return true;
  } catch (error) {
    if (!warned) warn(error);
    warned = true;
    useSaving.setState({ status: 'failed' });
    return false;
  }
}

/** Whether the open plan is now in the store. */
export const save = (): Promise<boolean> => (queue = queue.then(saveNow));

export function startSaving(): void {
  usePlanStore.subscribe((state, before) => {
    if (state.plan === before.plan) return;
    if (!warned) useSaving.setState({ status: 'saving' });
    void save();
  });
  addEventListener('beforeunload', (event) => {
    if (useSaving.getState().status !== 'saved' && !isUntouched(usePlanStore.getState().plan))
      event.preventDefault();
  });
}
