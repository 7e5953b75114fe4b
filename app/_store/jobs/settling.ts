import type { Remote } from 'comlink';
import { withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import type { Plan, Transmitter } from '@/lib/plan/plan';
import { metres, msg } from '@/lib/text/message';
import type { Tasks } from '../../_workers/tasks';
import { amend, currentPlan } from '../plan/store';
import { notify } from '../workspace/notices';
import { runTask } from './tasks';
import { useWorld } from './world';

/**
 * New masts bring more of the real forest and hills into a plan. Once that has arrived, this checks their heights
 * again, unless the user has moved on. `settle` gets the plan as it then stands, with the transmitters from `before`.
 */
export function settleAfterFetching(
  before: Plan,
  sites: Transmitter[],
  settle: (tasks: Remote<Tasks>, plan: Plan) => Promise<number[]>,
): void {
  const accepted = currentPlan();
  if (!accepted.world) return;
  const isUnchanged = () =>
    (['transmitters', 'receivers', 'receiver', 'radio', 'areas'] as const).every(
      (key) => currentPlan()[key] === accepted[key],
    );
  const stop = useWorld.subscribe(async ({ status }, last) => {
    if (!isUnchanged()) return stop();
    if (last.status !== 'fetching' || status !== 'idle') return;
    stop();
    const plan = { ...currentPlan(), transmitters: before.transmitters };
    const heightsM = await runTask(msg('Checking the heights'), (tasks) => settle(tasks, plan));
    if (!heightsM || !isUnchanged()) return;
    sites.forEach(({ id, heightM: wasM }, i) => {
      if (heightsM[i] === wasM) return;
      amend((now) => withTransmitterChanged(now, id, { heightM: heightsM[i] }));
      notify({
        message: msg('With the finer forest map around it, {id} stands at {height} and not {was}.', {
          id,
          height: metres(heightsM[i]),
          was: metres(wasM),
        }),
      });
    });
  });
}
