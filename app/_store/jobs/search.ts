import { create } from 'zustand';
import { withTransmitters } from '@/lib/plan/edits/transmitters';
import { freeId } from '@/lib/plan/file/parse';
import type { Transmitter } from '@/lib/plan/plan';
import { SITE_DEFAULTS, USUAL_LIMIT_M, type SiteRequest } from '@/lib/siting/types';
import { msg, refuse } from '@/lib/text/message';
import type { Tasks } from '../../_workers/tasks';
import { currentPlan } from '../plan/store';
import { setTransmitters } from '../plan/transmitter-edits';
import { heightStepM, t } from '../workspace/i18n';
import { prefer } from '../workspace/preferences';
import { chooseTool } from '../workspace/store';
import { runTask } from './tasks';

interface Search {
  settings: Omit<SiteRequest, 'goal'>;
  /** Found sites, which are not in the plan until accepted. */
  proposal?: Awaited<ReturnType<Tasks['findSites']>> & Pick<SiteRequest, 'heardBy'>;
}

export const useSearch = create<Search>(() => ({
  settings: { ...SITE_DEFAULTS, mastHeightM: USUAL_LIMIT_M, lowest: true },
}));

export const discardProposal = (): void => useSearch.setState({ proposal: undefined });

/** What a search for a relay takes from the settings. */
export function relaySettings(): Partial<SiteRequest> {
  const { gpsErrorM, mastHeightM, lowest } = useSearch.getState().settings;
  return { gpsErrorM, mastHeightM, lowest, stepM: heightStepM(), name: `${t('Relay')} ` };
}

export async function searchFor(goal: SiteRequest['goal']): Promise<void> {
  const plan = currentPlan();
  const request =
    goal.kind === 'relay'
      ? { ...SITE_DEFAULTS, ...relaySettings(), goal }
      : { ...useSearch.getState().settings, goal, stepM: heightStepM(), name: `${t('Site')} ` };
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
  setTransmitters(withTransmitters(currentPlan(), search.transmitters));
  if (heardBy > 1) prefer({ view: 'heard' });
}

/** One that was found for the inspected link. */
export function addRelay(relay: Transmitter): void {
  const plan = currentPlan();
  const id = freeId(`${t('Relay')} `, [...plan.transmitters, ...plan.receivers]);
  setTransmitters({ ...plan, transmitters: [...plan.transmitters, { ...relay, id }] });
}
