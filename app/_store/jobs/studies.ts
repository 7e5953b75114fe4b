import { create } from 'zustand';
import type { Mesh } from '@/lib/links/mesh';
import { wantsRelay } from '@/lib/links/status';
import type { LinkAnswer, SignalField } from '@/lib/links/types';
import { stationName } from '@/lib/plan/stations';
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
  /** These three are worked out only while the Links tab is on show. */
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
  const listed = useWorkspace.getState().tab === 'links';
  if (!keep({ mesh: listed && plan.transmitters.length > 1 ? await ask('mesh') : undefined })) return;
  useResults.setState({ meshProgress: 1 });
  const { mesh } = useStudies.getState();
  const station = mesh && !mesh.exact && stationName(activeTransmitter(plan)!);
  if (!keep({ neighbours: station ? await ask('neighbours', station) : undefined })) return;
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
