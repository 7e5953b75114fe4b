import { create } from 'zustand';
import type { Mesh } from '@/lib/links/mesh';
import { wantsRelay } from '@/lib/links/status';
import type { LinkAnswer, SignalField } from '@/lib/links/types';
import type { Network } from '@/lib/network/network';
import type { RouteCover } from '@/lib/network/routes';
import { shownTransmitters, type Plan, type Route } from '@/lib/plan/plan';
import { protocolPreset } from '@/lib/plan/presets/radios';
import { groupStations, stationName } from '@/lib/plan/stations';
import type { MastCurve } from '@/lib/siting/mast-curve';
import { sameContent } from '@/lib/threads/bulk';
import { Latest } from '@/lib/threads/latest';
import type { Studies } from '../../_workers/studies';
import { currentPlan } from '../plan/store';
import { activeTransmitter } from '../plan/transmitter-edits';
import { useWorkspace } from '../workspace/store';
import { markCalibration, useCalibrating } from './calibrating';
import { askPlanner, useResults } from './planner';
import { relayWording } from './search';

/** The planner's slower answers, which are asked for once the plan is at rest. */
interface Findings {
  /** Of the inspected link, in full detail. It holds for as long as its key is the link's. */
  signal?: SignalField;
  /** For the inspected link as it stands, once a relay has been looked for. */
  answer?: LinkAnswer;
  seekingRelay: boolean;
  /** With the routes that they are of. They stay on show until those of the next plan come. */
  routes?: { covers: RouteCover[]; of: Route[] };
  /** The rest are worked out only while the Links tab or a failure is on show. */
  network?: Network;
  mesh?: Mesh;
  /** Of the selected station, in a mesh that is too large for a table. */
  neighbours?: ReturnType<Studies['neighbours']>;
  mastCurve?: MastCurve;
}

export const useStudies = create<Findings>(() => ({ seekingRelay: false }));

/** Longer than the gaps in a drag. */
const REST_MS = 150;

let timer: ReturnType<typeof setTimeout> | undefined;
const rounds = new Latest();

const ask = <Name extends keyof Studies>(name: Name, ...args: Parameters<Studies[Name]>) =>
  askPlanner((planner) => planner.study(name, args)) as Promise<
    Awaited<ReturnType<Studies[Name]>> | undefined
  >;

/** Whether there is more to say of a plan than its links do. */
const isNetwork = (plan: Plan): boolean =>
  groupStations(shownTransmitters(plan)).size > 1 ||
  (shownTransmitters(plan).length > 0 &&
    (Boolean(protocolPreset(plan)?.loraWan) || plan.receiver.only === 'sends'));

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
  const { tab, failed } = useWorkspace.getState();
  const listed = tab === 'links';
  if (!keep({ mesh: listed && plan.transmitters.length > 1 ? await ask('mesh') : undefined })) return;
  const { mesh } = useStudies.getState();
  const station = mesh && !mesh.exact && stationName(activeTransmitter(plan)!);
  if (!keep({ neighbours: station ? await ask('neighbours', station) : undefined })) return;
  if (!keep({ network: (listed || failed) && isNetwork(plan) ? await ask('network') : undefined })) return;
  useResults.setState({ meshProgress: 1 });
  keep({
    mastCurve: listed && plan.areas.length ? await ask('mastCurve', activeTransmitter(plan)?.id) : undefined,
  });
}

/** Advice on a relay is withdrawn at once, since it holds for one plan only. */
export function studySoon(): void {
  rounds.renew();
  clearTimeout(timer);
  const link = useResults.getState().answers.explanation?.link;
  const seekingRelay = Boolean(link && wantsRelay(currentPlan(), link));
  useStudies.setState({ answer: undefined, seekingRelay });
  timer = setTimeout(study, REST_MS);
}

/** What is known of the routes that still lie as they did. */
export const currentCovers = ({ routes: lying }: Plan, routes = useStudies.getState().routes): RouteCover[] =>
  routes?.covers.filter(({ index }) => lying?.[index]?.line === routes.of[index].line) ?? [];
