import { create } from 'zustand';
import { withTransmitters } from '@/lib/plan/edits/transmitters';
import { coarserGrid } from '@/lib/siting/reach';
import { SITE_DEFAULTS, type SiteRequest } from '@/lib/siting/types';
import { msg, refuse } from '@/lib/text/message';
import type { Tasks } from '../../_workers/tasks';
import { currentPlan } from '../plan/store';
import { editAndWarn } from '../plan/transmitter-edits';
import { notify } from '../workspace/notices';
import { prefer } from '../workspace/preferences';
import { chooseTool } from '../workspace/store';
import { runTask } from './tasks';

interface Search {
  settings: Omit<SiteRequest, 'goal'>;
  /** Found sites, which are not in the plan until accepted. */
  proposal?: Awaited<ReturnType<Tasks['findSites']>> & Pick<SiteRequest, 'heardBy'>;
}

export const useSearch = create<Search>(() => ({
  settings: SITE_DEFAULTS,
}));

export const discardProposal = (): void => useSearch.setState({ proposal: undefined });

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
  editAndWarn({ ...withTransmitters(currentPlan(), transmitters), ...(grid && { grid }) });
  if (grid)
    notify({ message: msg('The sites lie far apart, so the cells are now {size} m.', { size: grid.cellM }) });
  if (heardBy > 1) prefer({ view: 'heard' });
}
