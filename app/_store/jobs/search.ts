import { create } from 'zustand';
import type { LinkResult } from '@/lib/links/types';
import { withTransmitters } from '@/lib/plan/edits/transmitters';
import { freeId } from '@/lib/plan/file/parse';
import type { Transmitter } from '@/lib/plan/plan';
import { SITE_DEFAULTS, USUAL_LIMIT_M, type SiteRequest } from '@/lib/siting/types';
import { msg, refuse } from '@/lib/text/message';
import type { Tasks } from '../../_workers/tasks';
import { inspect } from '../plan/receiver-edits';
import { currentPlan } from '../plan/store';
import { setTransmitters } from '../plan/transmitter-edits';
import { heightStepM, t } from '../workspace/i18n';
import { prefer } from '../workspace/preferences';
import { chooseTool } from '../workspace/store';
import { settleAfterFetching } from './settling';
import { runTask } from './tasks';

interface Search {
  settings: Omit<SiteRequest, 'goal'>;
  /** Found sites, which are not in the plan until accepted. */
  proposal?: Awaited<ReturnType<Tasks['findSites']>> & { request: SiteRequest };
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
  useSearch.setState({ proposal: { ...proposal, request } });
  chooseTool('select');
}

export function acceptProposal(): void {
  const { search, request } = useSearch.getState().proposal!;
  const before = currentPlan();
  setTransmitters(withTransmitters(before, search.transmitters));
  if (request.lowest)
    settleAfterFetching(before, search.sites, (tasks, plan) =>
      tasks.settleSites(plan, request, search.sites),
    );
  if (request.heardBy > 1) prefer({ view: 'heard' });
}

/** One that was found for a link. */
export function addRelay(found: Transmitter, link: LinkResult): void {
  const [before, settings] = [currentPlan(), relaySettings()];
  const relay = { ...found, id: freeId(settings.name!, [...before.transmitters, ...before.receivers]) };
  setTransmitters({ ...before, transmitters: [...before.transmitters, relay] });
  if (settings.lowest)
    settleAfterFetching(before, [relay], (tasks, plan) => tasks.settleRelay(plan, link, settings, relay));
  // Two nodes still do not hear each other, so the inspector turns to the new hop.
  if (link.to.kind === 'node') inspect({ ...link.to, from: relay.id });
}
