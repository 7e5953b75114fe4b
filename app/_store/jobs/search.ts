import { create } from 'zustand';
import type { LinkResult } from '@/lib/links/types';
import { withTransmitters } from '@/lib/plan/edits/transmitters';
import { freeId } from '@/lib/plan/names';
import { sitingOf, type Plan, type Transmitter } from '@/lib/plan/plan';
import { relayRequest, wordingIn } from '@/lib/siting/relay-request';
import { MENDING_SITES, type Outcome, type SiteRequest } from '@/lib/siting/types';
import { msg, refuse } from '@/lib/text/message';
import type { Tasks } from '../../_workers/tasks';
import { inspect } from '../plan/receiver-edits';
import { currentPlan, planOnShow } from '../plan/store';
import { setTransmitters } from '../plan/transmitter-edits';
import { heightStepM, language, t } from '../workspace/i18n';
import { prefer } from '../workspace/preferences';
import { chooseTool, useWorkspace } from '../workspace/store';
import { settleAfterFetching } from './settling';
import { runTask } from './tasks';

type Settings = Pick<SiteRequest, 'maxSites' | 'heardBy' | 'keepTransmitters'>;

/** So many stations locate a tag. */
const TO_LOCATE = 3;

interface Search {
  /** Those that the user has set. How masts are chosen is the plan's, since its advice follows that too. */
  settings: Partial<Settings>;
  /** Found sites, which are not in the plan until accepted. `chosen` is the step that is on show. */
  proposal?: Awaited<ReturnType<Tasks['findSites']>> & { request: SiteRequest; chosen: Outcome };
}

export const useSearch = create<Search>(() => ({ settings: {} }));

/** What the user has not set suits the job. */
export function settingsFor(
  plan: Plan,
  goal: SiteRequest['goal'],
  own = useSearch.getState().settings,
): Settings {
  const { heardBy = plan.receiver.only === 'sends' ? TO_LOCATE : 1, keepTransmitters = false } = own;
  if (goal.kind !== 'cover') return { heardBy: 1, keepTransmitters, maxSites: own.maxSites ?? MENDING_SITES };
  return { heardBy, keepTransmitters, maxSites: Math.max(own.maxSites ?? 1, keepTransmitters ? 1 : heardBy) };
}

export const chooseStep = (chosen: Outcome): void =>
  useSearch.setState(({ proposal }) => ({ proposal: proposal && { ...proposal, chosen } }));

export const discardProposal = (): void => useSearch.setState({ proposal: undefined });

export const relayWording = () => wordingIn(language());

export async function searchFor(goal: SiteRequest['goal']): Promise<void> {
  const [plan, shown] = [currentPlan(), planOnShow()];
  const request =
    goal.kind === 'relay'
      ? relayRequest(sitingOf(plan), { kind: 'receiver', id: goal.receiver }, relayWording())
      : {
          ...settingsFor(plan, goal),
          ...sitingOf(plan),
          goal,
          stepM: heightStepM(),
          name: `${t('Site')} `,
          backhaulName: t('backhaul'),
        };
  const proposal = await runTask(msg('Searching for sites'), (tasks, onProgress) =>
    tasks.findSites(shown, request, onProgress),
  );
  if (!proposal) return;
  if (currentPlan() !== plan) refuse('The plan changed during the search. Search again.');
  useSearch.setState({ proposal: { ...proposal, request, chosen: proposal.search } });
  chooseTool('select');
  // One link or one failure of the present plan says nothing of these sites, and would take their room.
  if (goal.kind !== 'relay') useWorkspace.setState({ inspected: undefined, failed: undefined });
}

export function acceptProposal(): void {
  const { chosen, request } = useSearch.getState().proposal!;
  setTransmitters(withTransmitters(currentPlan(), chosen.transmitters));
  settleAfterFetching(request, chosen.sites);
  if (request.heardBy > 1 && currentPlan().receiver.only === 'sends') prefer({ view: 'locate' });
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
