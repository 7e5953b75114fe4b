import type { Remote } from 'comlink';
import { create } from 'zustand';
import type { Position } from '@/lib/geo/frame';
import { positionProblem } from '@/lib/plan/limits';
import type { Plan } from '@/lib/plan/plan';
import { msg, type Message } from '@/lib/text/message';
import { DeltaEncoder } from '@/lib/threads/bulk';
import { Latest } from '@/lib/threads/latest';
import { Connection } from '@/lib/threads/remote';
import type { Drawing, CurrentLinks, News, Planner, Probe } from '../../_workers/planner';
import { startWorker } from '../../_workers/threads';
import { planOnShow, usePlanStore } from '../plan/store';
import { heightStepM } from '../workspace/i18n';
import { reportFault } from '../workspace/notices';
import { selectView, usePreferences } from '../workspace/preferences';
import { useWorkspace } from '../workspace/store';
import { useCalibrating } from './calibrating';
import { coalesced } from './coalesced';

interface Results {
  drawing?: Drawing;
  /** Whether the drawing is the full answer to the plan as it stands. */
  settled: boolean;
  progress: number;
  /** Of the study of a network. It is 1 while none is under way. */
  meshProgress: number;
  /** Why there is no drawing. */
  failure?: Message;
  probe?: Probe;
  /** With the plan that it answers, which may be an edit behind. */
  answers: CurrentLinks & { plan?: Plan };
  /** Counts the planners started, so that what a crashed one never answered can be asked again. */
  plannersStarted: number;
}

export const useResults = create<Results>(() => ({
  settled: false,
  progress: 0,
  meshProgress: 1,
  answers: { links: [] },
  plannersStarted: 0,
}));

const MAX_RESTARTS = 3;

let connection: Connection<Planner>;
let encoder: DeltaEncoder<Plan>;
const updates = new Latest();
let restarts = 0;
let pointer: Position | undefined;

/** Asks the worker about the plan as it stands. Gives nothing if that fails; a crashed worker is replaced. */
export function askPlanner<T>(question: (planner: Remote<Planner>) => Promise<T>): Promise<T | undefined> {
  const asked = connection;
  return asked.call(question).catch((error) => void (asked.closed || reportFault(error)));
}

const refreshProbe = coalesced(async () => {
  const position = pointer;
  // What stops a probe also stops the map, which says why.
  const probe = position && (await askPlanner((planner) => planner.probe(position).catch(() => undefined)));
  useResults.setState({ probe: pointer && probe });
});

/** An answer that takes longer than this is followed by as long a pause, so that a drag keeps drawing its map. */
const SLOW_MS = 100;

export const refreshLinks = coalesced(async () => {
  const startMs = performance.now();
  const plan = usePlanStore.getState().shown;
  const answers = await askPlanner((planner) =>
    planner.links(useWorkspace.getState().inspected, heightStepM()).catch(() => undefined),
  );
  if ([answers, useResults.getState().answers].some((each) => each?.links.length || each?.explanation))
    useResults.setState({ answers: { links: [], ...answers, plan } });
  const tookMs = performance.now() - startMs;
  if (answers?.explanation && tookMs > SLOW_MS)
    await new Promise((resolve) => setTimeout(resolve, Math.min(500, tookMs)));
});

/** Sets where the read-out looks. */
export function pointAt(position: Position | undefined): void {
  pointer = position && !positionProblem(position) ? position : undefined;
  refreshProbe();
}

function hear(news: News): void {
  if ('failure' in news) {
    // A map of an earlier plan must not pass for this one's.
    useResults.setState({ drawing: undefined, settled: true, failure: news.failure });
  } else if ('drawing' in news) useResults.setState({ drawing: news.drawing, failure: undefined });
  else useResults.setState(news);
}

/** Sends the plan and the view as they stand. */
export function updatePlanner(): void {
  useResults.setState({ settled: false, progress: 0 });
  const signal = updates.renew();
  const { stored, scenario } = planOnShow();
  const look = { ...selectView(usePreferences.getState()), scenario };
  const { outdated } = useCalibrating.getState();
  void askPlanner((planner) => planner.update(encoder.pack(stored), outdated, look)).then((drawn) => {
    if (drawn) restarts = 0;
    if (drawn && !signal.aborted) useResults.setState({ settled: true });
  });
  refreshProbe();
  refreshLinks();
}

export function startPlanner(): void {
  encoder = new DeltaEncoder();
  connection = new Connection<Planner>(startWorker('planner'), (error) => {
    if (restarts++ < MAX_RESTARTS) startPlanner();
    else
      hear({
        failure: msg('The map cannot be computed ({cause}). Your plan is safe; reload the page.', {
          cause: error.message,
        }),
      });
  });
  void askPlanner((planner) => planner.listen(connection.callback(hear)));
  updatePlanner();
  useResults.setState(({ plannersStarted }) => ({ plannersStarted: plannersStarted + 1 }));
}
