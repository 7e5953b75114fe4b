import { create } from 'zustand';
import type { Plan } from '@/lib/plan/plan';
import { msg } from '@/lib/text/message';
import { randomId } from '@/lib/threads/bulk';
import { restMsOf } from '../../_workers/plan-facts';
import { branchPlan, storedPlan, usePlanStore } from '../plan/store';
import { t } from '../workspace/i18n';
import { dismiss, notify, type Notice } from '../workspace/notices';
import { isStored, storePlan } from './database';
import { askToPersist } from './persist';

export const useSaving = create<{ status: 'saved' | 'saving' | 'failed' }>(() => ({ status: 'saved' }));

let saved: Plan | undefined;
let untouched: Plan | undefined;
/** Of each plan, the revision that this tab last read or wrote. */
const revisions = new Map<string, string | undefined>();
let queue = Promise.resolve(true);
/** Stands while saving fails. */
let warning: Notice | undefined;
/** Stands while another tab's deletion of the open plan does. */
let deletion: Notice | undefined;
let retry: ReturnType<typeof setTimeout> | undefined;
let resting: ReturnType<typeof setTimeout> | undefined;

const [RETRY_MS, REST_MS] = [15_000, 250];

/** How a plan stands with the store. One that is not stored has no revision. */
export interface Standing {
  revision?: string;
  untouched: boolean;
}

/** Tells the saver of a plan about to be shown. */
export function expectPlan(id: string, plan: Plan, state: Standing): void {
  revisions.set(id, state.revision);
  saved = state.revision ? plan : undefined;
  untouched = state.untouched ? plan : undefined;
}

export const isUntouched = (plan: Plan): boolean => plan === untouched;

function warn(error: unknown): Notice {
  const full = error instanceof DOMException && error.name === 'QuotaExceededError';
  const message = full
    ? msg('The browser’s storage is full, so this plan is not saved. Use Export to save it as a file.')
    : msg('The browser blocks storage, so this plan is not saved. Use Export to save it as a file.');
  const notice = { message, fault: true };
  notify(notice);
  return notice;
}

export const copyName = (name: string): string => t('{name} (copy)', { name });

/** Leaves the other tab's plan as it is, and goes on here under a new key. */
function branchOff(): void {
  const name = copyName(storedPlan().name);
  branchPlan(randomId(), name);
  notify({
    message: msg('Another tab has changed this plan. Both are kept: this one goes on as "{name}".', { name }),
    fault: true,
  });
}

function keepDeleted(): Promise<boolean> {
  saved = undefined;
  return save();
}

/** The deletion holds unless the user wants the plan, or changes it. */
function warnOfDeletion(): Notice {
  const notice = {
    message: msg('Another tab has deleted this plan. It is saved again if you change it.'),
    fault: true,
    action: { label: msg('Keep it'), run: keepDeleted },
  };
  notify(notice);
  return notice;
}

async function saveNow(): Promise<boolean> {
  clearTimeout(retry);
  const { id, stored: plan } = usePlanStore.getState();
  try {
    if (plan === saved && !isUntouched(plan) && !(await isStored(id))) {
      if (storedPlan() !== plan) return await saveNow();
      deletion ??= warnOfDeletion();
      useSaving.setState({ status: 'failed' });
      return false;
    }
    if (plan !== saved) {
      const revision = await storePlan(id, plan, {
        untouched: isUntouched(plan),
        basedOn: revisions.get(id),
      });
      if (!revision) {
        branchOff();
        return await saveNow();
      }
      revisions.set(id, revision);
      if (!isUntouched(plan)) askToPersist();
    }
    for (const notice of [warning, deletion]) if (notice) dismiss(notice);
    warning = deletion = undefined;
    // Another plan may have been opened meanwhile.
    if (usePlanStore.getState().id === id) saved = plan;
    if (storedPlan() === plan) useSaving.setState({ status: 'saved' });
    return true;
  } catch (error) {
    warning ??= warn(error);
    retry = setTimeout(save, RETRY_MS);
    useSaving.setState({ status: 'failed' });
    return false;
  }
}

/** Whether the open plan is now in the store. */
export const save = (): Promise<boolean> => (queue = queue.then(saveNow));

/** Another tab may have deleted the open plan, or taken that back. A change that is waiting is saved in its own time. */
export const recheck = (): void => void (storedPlan() === saved && save());

/** A step of a gesture is saved once the gesture rests. */
export function saveChange(inGesture: boolean): void {
  if (!warning) useSaving.setState({ status: 'saving' });
  clearTimeout(resting);
  if (inGesture) resting = setTimeout(save, restMsOf(storedPlan(), REST_MS));
  else void save();
}

/** Whether closing the tab would lose work. */
export const hasUnsavedWork = (): boolean =>
  useSaving.getState().status !== 'saved' && !isUntouched(storedPlan());
