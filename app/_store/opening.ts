import { exampleProject } from '@/lib/project/examples';
import type { Plan } from '@/lib/project/plan';
import { msg, refuse } from '@/lib/text/message';
import { randomId } from '@/lib/threads/bulk';
import { dropIfUntouched, listPlans, loadPlan } from './database';
import { notify, reportFault } from './notices';
import { blankPlan, currentPlan, showPlan, usePlanStore } from './plan';
import { prefer, usePreferences } from './preferences';
import { expectPlan, isUntouched, save } from './saving';
import { t } from './words';
import { chooseTool, useWorkspace } from './workspace';

/** Makes sure that leaving the open plan loses nothing unasked. */
async function mayLeave(): Promise<boolean> {
  const { id, plan } = usePlanStore.getState();
  if (!id) return true;
  const stored = await save();
  if (isUntouched(plan)) {
    if (stored) await dropIfUntouched(id);
    return true;
  }
  if (!stored) return confirm(t('The open plan could not be saved in this browser. Leave it all the same?'));
  notify({
    message: msg('"{name}" is kept under Open.', { name: plan.name }),
    action: { label: msg('Go back'), run: () => openStored(id) },
  });
  return true;
}

async function open(id: string, plan: Plan, state: Parameters<typeof expectPlan>[1]): Promise<void> {
  if (!(await mayLeave())) return;
  expectPlan(plan, state);
  showPlan(id, plan);
  prefer({ lastPlanId: id, rangeDbm: undefined, reliabilityDbm: undefined });
  chooseTool(currentPlan().transmitters.length ? 'select' : 'transmitter');
  useWorkspace.setState({ tab: 'radio' });
}

/** Opens a plan beside those already in the browser. */
export const openAsNew = (plan: Plan, untouched = false): Promise<void> =>
  open(randomId(), plan, { stored: false, untouched });

export const openBlank = (): Promise<void> => openAsNew(blankPlan(t('Untitled plan')), true);

export const openExample = (name?: string): Promise<void> => openAsNew(exampleProject(name), true);

export async function openStored(id: string): Promise<void> {
  if (id === usePlanStore.getState().id) return;
  const { plan, stored } = (await loadPlan(id)) ?? refuse('That plan is no longer in this browser.');
  await open(id, plan, { stored: true, untouched: stored.untouched });
}

/** The plan last worked on, or else the example. */
export async function openAtStart(): Promise<void> {
  // A store that cannot be read is reported when the example fails to save.
  const stored = await listPlans().catch(() => []);
  const last = stored.find(({ id }) => id === usePreferences.getState().lastPlanId) ?? stored[0];
  if (last) await openStored(last.id).catch(reportFault);
  if (!usePlanStore.getState().id) await openExample();
}
