import type { Plan } from '@/lib/plan/plan';
import { msg } from '@/lib/text/message';
import { randomId } from '@/lib/threads/bulk';
import { currentPlan } from '../plan/store';
import { notify } from '../workspace/notices';
import { storePlan } from './database';
import { openStored } from './opening';
import { copyName, isUntouched } from './saving';

/** Stores a plan as it was before a far move took things out of it. An example needs no copy. */
export async function keepLeftBehind(plan: Plan): Promise<void> {
  if (isUntouched(plan)) return;
  const [id, name] = [randomId(), plan.name === currentPlan().name ? copyName(plan.name) : plan.name];
  const stored = await storePlan(id, { ...plan, name }, { untouched: false }).catch(() => undefined);
  notify({
    message: stored
      ? msg('What lay far from the new place is left out. It is kept under Open, in "{name}".', { name })
      : msg('What lay far from the new place is left out. Undo brings it back.'),
    fault: !stored,
    ...(stored && { action: { label: msg('Go back'), run: () => openStored(id) } }),
  });
}
