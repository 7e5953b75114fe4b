import { create } from 'zustand';
import type { Mesh } from '@/lib/links/mesh';
import type { SignalField } from '@/lib/links/types';
import { wantsRelay } from '@/lib/links/verdict';
import type { Transmitter } from '@/lib/plan/plan';
import type { MastCurve } from '@/lib/siting/mast-curve';
import { sameContent } from '@/lib/threads/bulk';
import type { Studies } from '../../_workers/studies';
import { currentPlan } from '../plan/store';
import { activeTransmitter } from '../plan/transmitter-edits';
import { useWorkspace } from '../workspace/store';
import { markCalibration } from './calibrating';
import { askPlanner, useResults } from './planner';
import { relaySettings } from './search';

/** The planner's slower answers, which are asked for once the plan is at rest. */
interface Answers {
  /** Of the inspected link, in full detail. It holds for as long as its key is the link's. */
  signal?: SignalField;
  /** For the inspected link as it stands: null if no relay will do, and absent until that is known. */
  relay?: Transmitter | null;
  seekingRelay: boolean;
  /** These two are worked out only while the Links tab is on show. */
  mesh?: Mesh;
  mastCurve?: MastCurve;
}

export const useStudies = create<Answers>(() => ({ seekingRelay: false }));

/** Longer than the gaps in a drag. */
const REST_MS = 150;

let timer: ReturnType<typeof setTimeout> | undefined;
let round = 0;

const ask = <Name extends keyof Studies>(name: Name, ...args: Parameters<Studies[Name]>) =>
  askPlanner((planner) => planner.study(name, args)) as Promise<
    Awaited<ReturnType<Studies[Name]>> | undefined
  >;

async function study(): Promise<void> {
  const own = round;
  /** Keeps answers that are still wanted, and says whether they were. */
  function keep(answers: Partial<Answers>): boolean {
    if (own === round) useStudies.setState(answers);
    return own === round;
  }
  const plan = currentPlan();
  if (plan.calibration) {
    const checked = await ask('calibration');
    if (own !== round) return;
    // The change starts the next round.
    if (checked && !sameContent(checked.outdated, plan.calibration.outdated))
      return markCalibration(checked.outdated);
  }
  const { explanation } = useResults.getState().network;
  if (explanation && !explanation.link.noElevation) {
    const { link, side, signal } = explanation;
    if (
      signal.key !== useStudies.getState().signal?.key &&
      !keep({ signal: await ask('signal', link.to, side) })
    )
      return;
    const relay = useStudies.getState().seekingRelay
      ? await ask('relay', link.to, relaySettings())
      : undefined;
    if (!keep({ relay, seekingRelay: false })) return;
  }
  const listed = useWorkspace.getState().tab === 'links';
  const nodes = plan.transmitters.filter(({ fedBy, hidden }) => !fedBy && !hidden);
  if (!keep({ mesh: listed && nodes.length > 1 ? await ask('mesh') : undefined })) return;
  keep({
    mastCurve: listed && plan.areas.length ? await ask('mastCurve', activeTransmitter(plan)?.id) : undefined,
  });
}

/** Advice on a relay is withdrawn at once, since it holds for one plan only. */
export function studySoon(): void {
  round++;
  clearTimeout(timer);
  const link = useResults.getState().network.explanation?.link;
  const seekingRelay = Boolean(link && wantsRelay(link));
  useStudies.setState({ relay: undefined, seekingRelay });
  timer = setTimeout(study, REST_MS);
}
