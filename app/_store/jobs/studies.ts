import { create } from 'zustand';
import type { Mesh } from '@/lib/links/mesh';
import { neediestOf, wantsRelay } from '@/lib/links/status';
import type { LinkAnswer, LinkResult, SignalField } from '@/lib/links/types';
import type { Comparison } from '@/lib/network/comparison';
import type { Network } from '@/lib/network/network';
import type { RouteCover } from '@/lib/network/routes';
import { isOneLink } from '@/lib/plan/network';
import { shownTransmitters, type Plan, type Route } from '@/lib/plan/plan';
import { protocolPreset } from '@/lib/plan/presets/radios';
import { groupStations, stationName } from '@/lib/plan/stations';
import { surveysOf } from '@/lib/plan/survey';
import type { MastCurve } from '@/lib/siting/mast-curve';
import { sameContent } from '@/lib/threads/bulk';
import { Latest } from '@/lib/threads/latest';
import { givesSameResults, hasManyLinks, restMsOf } from '../../_workers/plan-facts';
import type { Studies } from '../../_workers/studies';
import { currentPlan, storedPlan, usePlanStore } from '../plan/store';
import { activeTransmitter } from '../plan/transmitter-edits';
import { useWorkspace } from '../workspace/store';
import { markCalibration, useCalibrating } from './calibrating';
import { askPlanner, useResults } from './planner';
import { relayWording } from './search';

type Lasting = 'links' | 'mesh' | 'network';

/** The planner's slower answers, which are asked for once the plan is at rest. */
interface Findings {
  /** Of the inspected link, in full detail. It holds for as long as its key is the link's. */
  signal?: SignalField;
  /** For the inspected link as it stands, once a relay has been looked for. */
  answer?: LinkAnswer;
  seekingRelay: boolean;
  /** With the routes that they are of. They stay on show until those of the next plan come. */
  routes?: { covers: RouteCover[]; of: Route[] };
  /** Of a plan with too many to follow a drag. These three also stay on show until the next come. */
  links?: LinkResult[];
  mesh?: Mesh;
  network?: Network;
  /** The plans that those three answer. */
  answered: Partial<Record<Lasting, Plan>>;
  /** Of the selected station of a mesh. */
  neighbours?: ReturnType<Studies['neighbours']>;
  mastCurve?: MastCurve;
  /** The surveys beside their predictions. They are asked for only while they are in sight. */
  measured?: ReturnType<Studies['measured']>;
  /** With the stored plan that it is of. It is asked for only while it is in sight. */
  comparison?: { result: Comparison; of: Plan };
}

export const useStudies = create<Findings>(() => ({ seekingRelay: false, answered: {} }));

/** For when another plan or scenario comes on show. */
export const forgetStudies = (comparison?: Findings['comparison']): void =>
  useStudies.setState({ seekingRelay: false, answered: {}, comparison }, true);

/** Longer than the gaps in a drag. */
const REST_MS = 150;

let timer: ReturnType<typeof setTimeout> | undefined;
const rounds = new Latest();

const ask = <Name extends keyof Studies>(name: Name, ...args: Parameters<Studies[Name]>) =>
  askPlanner((planner) => planner.study(name, args)) as Promise<
    Awaited<ReturnType<Studies[Name]>> | undefined
  >;

async function askAll<Item>(askFrom: (from: number) => Promise<Item[] | undefined>, wanted: AbortSignal) {
  const items: Item[] = [];
  while (!wanted.aborted) {
    const page = await askFrom(items.length);
    if (!page?.length) return page && items;
    items.push(...page);
  }
}

async function askNetwork(wanted: AbortSignal): Promise<Network | undefined> {
  const network = await ask('network');
  const stations = network && (await askAll((from) => ask('stations', from), wanted));
  const receivers = stations && (await askAll((from) => ask('receivers', from), wanted));
  if (!receivers) return undefined;
  const named = (numbers: Uint16Array) => Array.from(numbers, (number) => stations[number].id);
  return {
    ...network,
    receivers,
    stations: stations.map((each) => ({
      ...each,
      neighbours: named(each.neighbours),
      beyondLimit: named(each.beyondLimit),
    })),
  };
}

async function askComparison(wanted: AbortSignal): Promise<Comparison | undefined> {
  const comparison = await ask('comparison');
  const items = comparison && (await askAll((from) => ask('compared', from), wanted));
  return items && { ...comparison, items };
}

/** The comparison of the plan's scenarios as they stand, once it has come. */
export function useComparison(): Comparison | undefined {
  const [stored, comparison] = [
    usePlanStore((state) => state.stored),
    useStudies((state) => state.comparison),
  ];
  return comparison && givesSameResults(comparison.of, stored) ? comparison.result : undefined;
}

/** Whether a finding on show is that of an earlier plan. */
export function isStale(name: Lasting, plan = currentPlan(), { answered } = useStudies.getState()): boolean {
  const earlier = answered[name];
  return !earlier || !givesSameResults(earlier, plan);
}

export const areLinksStale = (plan = currentPlan(), studies = useStudies.getState()): boolean =>
  hasManyLinks(plan) && isStale('links', plan, studies);

const NO_LINKS: LinkResult[] = [];

export const currentLinks = (): LinkResult[] =>
  hasManyLinks(currentPlan())
    ? (useStudies.getState().links ?? NO_LINKS)
    : useResults.getState().answers.links;

export function useLinks(): LinkResult[] {
  const many = usePlanStore(({ plan }) => hasManyLinks(plan));
  const [studied, live] = [useStudies(({ links }) => links), useResults(({ answers }) => answers.links)];
  return many ? (studied ?? NO_LINKS) : live;
}

/** Whether there is more to say of a plan than its links do. */
export const isNetwork = (plan: Plan): boolean =>
  groupStations(shownTransmitters(plan)).size > 1 ||
  (shownTransmitters(plan).length > 0 &&
    (!isOneLink(plan) || Boolean(protocolPreset(plan)?.loraWan) || plan.receiver.only === 'sends'));

async function study(): Promise<void> {
  const { signal: wanted } = rounds;
  /** Keeps answers that are still wanted, and says whether they were. */
  function keep(answers: Partial<Findings>): boolean {
    if (!wanted.aborted) useStudies.setState(answers);
    return !wanted.aborted;
  }
  const plan = currentPlan();
  if (plan.calibration) {
    const checked = await ask('calibration');
    if (wanted.aborted) return;
    // The change starts the next round.
    if (checked && !sameContent(checked.outdated, useCalibrating.getState().outdated))
      return markCalibration(checked.outdated);
  }
  const inTable = ['readings', 'logged'].includes(useWorkspace.getState().table ?? '');
  const compared = surveysOf(plan).some(({ links }) => links || inTable);
  if (!keep({ measured: compared ? await ask('measured') : undefined })) return;
  const covers = plan.routes && shownTransmitters(plan).length ? await ask('routes') : undefined;
  if (!keep({ routes: covers && { covers, of: plan.routes! } })) return;
  const { explanation } = useResults.getState().answers;
  if (explanation && !explanation.link.noElevation) {
    const { link, side, signal } = explanation;
    if (
      signal.key !== useStudies.getState().signal?.key &&
      !keep({ signal: await ask('signal', link.to, side) })
    )
      return;
    const answer = useStudies.getState().seekingRelay
      ? await ask('answer', link.to, relayWording())
      : undefined;
    if (!keep({ answer, seekingRelay: false })) return;
  }
  async function renew<Name extends Lasting>(name: Name, find: () => Promise<Findings[Name]> | undefined) {
    if (!isStale(name, plan)) return true;
    const found = await find();
    return keep({ [name]: found, answered: { ...useStudies.getState().answered, [name]: plan } });
  }
  if (
    !(await renew('links', () =>
      hasManyLinks(plan) ? askAll((from) => ask('links', from), wanted) : undefined,
    ))
  )
    return;
  if (!(await renew('mesh', () => (plan.transmitters.length > 1 ? ask('mesh') : undefined)))) return;
  const { tab, selection } = useWorkspace.getState();
  const chosen = selection?.kind === 'transmitter' && useStudies.getState().mesh && activeTransmitter(plan);
  if (!keep({ neighbours: chosen ? await ask('neighbours', stationName(chosen)) : undefined })) return;
  if (!(await renew('network', () => (isNetwork(plan) ? askNetwork(wanted) : undefined)))) return;
  useResults.setState({ meshProgress: 1 });
  const [stored, { comparison }] = [storedPlan(), useStudies.getState()];
  const inSight = tab === 'results' || useWorkspace.getState().table === 'scenarios';
  if (stored.scenarios && inSight && !(comparison && givesSameResults(comparison.of, stored))) {
    const result = await askComparison(wanted);
    if (!keep({ comparison: result && { result, of: stored } })) return;
  }
  keep({
    mastCurve:
      tab === 'cover' && plan.areas.length ? await ask('mastCurve', activeTransmitter(plan)?.id) : undefined,
  });
}

/** Advice on a relay is withdrawn at once, since it holds for one plan only. */
export function studySoon(): void {
  rounds.renew();
  clearTimeout(timer);
  const { explanation } = useResults.getState().answers;
  const seekingRelay = Boolean(explanation && wantsRelay(currentPlan(), neediestOf(explanation)));
  useStudies.setState({ answer: undefined, seekingRelay });
  timer = setTimeout(study, isStale('mesh') ? restMsOf(currentPlan(), REST_MS) : REST_MS);
}

/** What is known of the routes that still lie as they did. */
export const currentCovers = ({ routes: lying }: Plan, routes = useStudies.getState().routes): RouteCover[] =>
  routes?.covers.filter(({ index }) => lying?.[index]?.line === routes.of[index].line) ?? [];
