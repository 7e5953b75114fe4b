import type { Transmitter } from '@/lib/plan/plan';
import { withMastHeight } from '@/lib/siting/site-antennas';
import type { SiteRequest } from '@/lib/siting/types';
import { metres, msg } from '@/lib/text/message';
import { amendDesign, currentPlan, planOnShow } from '../plan/store';
import { notify } from '../workspace/notices';
import { runTask } from './tasks';
import { useWorld } from './world';

/**
 * New masts bring more of the real forest and hills into a plan. Once that has arrived, this checks their heights
 * again, if they were to be the lowest and the user has not moved on.
 */
export function settleAfterFetching(request: SiteRequest, sites: Transmitter[]): void {
  const accepted = currentPlan();
  if (!accepted.world || !request.lowest) return;
  const isUnchanged = () =>
    (['transmitters', 'receivers', 'receiver', 'radio', 'areas', 'routes'] as const).every(
      (key) => currentPlan()[key] === accepted[key],
    );
  const stop = useWorld.subscribe(async ({ status }, last) => {
    if (!isUnchanged()) return stop();
    if (last.status !== 'fetching' || status !== 'idle') return;
    stop();
    const heightsM = await runTask(msg('Checking the heights'), (tasks) =>
      tasks.settleSites(planOnShow(), request, sites),
    );
    if (!heightsM || !isUnchanged()) return;
    sites.forEach((site, i) => {
      const { id, heightM: wasM } = site;
      if (heightsM[i] === wasM) return;
      amendDesign((now) => withMastHeight(now, site, heightsM[i]));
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
