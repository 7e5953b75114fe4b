import { create } from 'zustand';
import type { LinkResult } from '@/lib/links/types';
import { withTransmitters } from '@/lib/plan/edits/transmitters';
import { freeId } from '@/lib/plan/names';
import { sitingOf, type Transmitter } from '@/lib/plan/plan';
import { relayRequest } from '@/lib/siting/relay-request';
import { SITE_DEFAULTS, type SiteRequest } from '@/lib/siting/types';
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
  /** How masts are chosen is the plan's, since its advice follows that too. */
  settings: Pick<SiteRequest, 'maxSites' | 'heardBy' | 'keepTransmitters'>;
  /** Found sites, which are not in the plan until accepted. */
  proposal?: Awaited<ReturnType<Tasks['findSites']>> & { request: SiteRequest };
}

const { maxSites, heardBy, keepTransmitters } = SITE_DEFAULTS;

export const useSearch = create<Search>(() => ({ settings: { maxSites, heardBy, keepTransmitters } }));

export const discardProposal = (): void => useSearch.setState({ proposal: undefined });

export const relayWording = () => ({ stepM: heightStepM(), name: `${t('Relay')} ` });

export async function searchFor(goal: SiteRequest['goal']): Promise<void> {
  const plan = currentPlan();
  const request =
    goal.kind === 'relay'
      ? relayRequest(sitingOf(plan), { kind: 'receiver', id: goal.receiver }, relayWording())
      : {
          ...useSearch.getState().settings,
          ...sitingOf(plan),
          goal,
          stepM: heightStepM(),
          name: `${t('Site')} `,
        };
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
  setTransmitters(withTransmitters(currentPlan(), search.transmitters));
  settleAfterFetching(request, search.sites);
  if (request.heardBy > 1) prefer({ view: 'heard' });
}

/** One that was found for a link. */
export function addRelay(found: Transmitter, link: LinkResult): void {
  const [before, wording] = [currentPlan(), relayWording()];
  const relay = { ...found, id: freeId(wording.name, [...before.transmitters, ...before.receivers]) };
  setTransmitters({ ...before, transmitters: [...before.transmitters, relay] });
  settleAfterFetching(relayRequest(sitingOf(before), link.to, wording), [relay]);
  // Two nodes still do not hear each other, so the inspector turns to the new hop.
  if (link.to.kind === 'node') inspect({ ...link.to, from: relay.id });
}
