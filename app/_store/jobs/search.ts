import { create } from 'zustand';
import { coarserGrid } from '@/lib/siting/reach';
import { SITE_DEFAULTS, type SiteRequest } from '@/lib/links/types';
import { msg, refuse } from '@/lib/text/message';
import type { Tasks } from '../../_workers/tasks.worker';
import { notify } from '../workspace/notices';
import { currentPlan, edit, usePlanStore } from '../plan/store';
import { prefer } from '../workspace/preferences';
import { runTask } from './tasks';
import { chooseTool } from '../workspace/store';

interface Search {
  settings: Omit<SiteRequest, 'goal'>;
  /** Found sites, which are not in the plan until accepted. */
  proposal?: Awaited<ReturnType<Tasks['findSites']>> & Pick<SiteRequest, 'heardBy'>;
}

export const useSearch = create<Search>(() => ({
  settings: SITE_DEFAULTS,
}));

export const discardProposal = (): void => useSearch.setState({ proposal: undefined });

// A proposal answers one plan only.
usePlanStore.subscribe(
  (state, before) => state.plan !== before.plan && useSearch.getState().proposal && discardProposal(),
);

export async function searchFor(goal: SiteRequest['goal']): Promise<void> {
  const plan = currentPlan();
  const { settings } = useSearch.getState();
  const request =
    goal.kind === 'relay'
      ? { ...settings, goal, maxSites: 1, heardBy: 1, keepTransmitters: true }
      : { ...settings, goal };
  const proposal = await runTask(msg('Searching for sites'), (tasks, onProgress) =>
    tasks.findSites(plan, request, onProgress),
  );
  if (!proposal) return;
  if (currentPlan() !== plan) refuse('The plan changed during the search. Search again.');
  useSearch.setState({ proposal: { ...proposal, heardBy: request.heardBy } });
  chooseTool('select');
}

export function acceptProposal(): void {
  const { search, heardBy } = useSearch.getState().proposal!;
  const { transmitters } = search;
  const grid = coarserGrid({ ...currentPlan(), transmitters });
  edit({ transmitters, ...(grid && { grid }) });
  if (grid)
    notify({ message: msg('The sites lie far apart, so the cells are now {size} m.', { size: grid.cellM }) });
  if (heardBy > 1) prefer({ view: 'heard' });
}
