import { useEffect, useState } from 'react';
import { create } from 'zustand';
import { withFittedGrid } from '@/lib/plan/edits/grid';
import {
  amendPresent,
  recordEdit,
  redoEdit,
  renameThroughout,
  startHistory,
  undoEdit,
  type PlanHistory,
} from '@/lib/plan/edits/history';
import { withoutLeftBehind } from '@/lib/plan/edits/place';
import { parseProject } from '@/lib/plan/file/parse';
import { COVER_MODEL } from '@/lib/plan/models';
import { GRID_PARTS, type Plan } from '@/lib/plan/plan';
import { withConditions } from '@/lib/plan/scenarios/conditions';
import { scenarioNamed, withDesign, type Shown } from '@/lib/plan/scenarios/design';
import { withEditIn } from '@/lib/plan/scenarios/edits';
import { givesSameResults, restMsOf } from '../../_workers/plan-facts';
import { dismissRefusals } from '../workspace/notices';
import { dropCorner, select, useWorkspace } from '../workspace/store';

/** One plan, in the three forms that the app needs. Without scenarios they are the same object. */
interface Forms extends Shown {
  /** What the user edits: the design on show, under the plan's own conditions. */
  plan: Plan;
  /** That under the conditions of the scenario on show, which is what results are for. */
  shown: Plan;
}

interface PlanState extends Omit<PlanHistory, 'plan'>, Forms {
  /** The plan's key in the browser's store; empty until one is open. */
  id: string;
  /** Counts the plans opened, so that the map knows when to go to one. */
  openings: number;
  /** The plan as it was before its transmitters last moved far from the rest of it. */
  leftBehind?: Plan;
}

export const blankPlan = (name: string): Plan =>
  parseProject({
    format: 'understory',
    version: 1,
    name,
    radio: { frequencyMHz: 169.87 },
    transmitters: [],
    model: { id: COVER_MODEL },
    ground: 'flat',
    fitted: GRID_PARTS,
    world: { canopy: {}, terrain: {} },
  });

/** A scenario that is gone is no longer on show. */
function formsOf(stored: Plan, name: string | undefined, before?: Forms): Forms {
  if (stored === before?.stored && name === before.scenario)
    return { stored, scenario: name, plan: before.plan, shown: before.shown };
  const scenario = scenarioNamed(stored, name);
  const plan = withDesign(stored, scenario);
  return { stored, scenario: scenario?.name, plan, shown: withConditions(plan, scenario) };
}

const fromHistory = (history: PlanHistory, scenario?: string, before?: Forms) => ({
  ...history,
  ...formsOf(history.plan, scenario, before),
});

const historyOf = ({ stored, past, future, gesture, pieces }: PlanState): PlanHistory => ({
  plan: stored,
  ...{ past, future, gesture, pieces },
});

export const usePlanStore = create<PlanState>(() => ({
  id: '',
  ...fromHistory(startHistory(blankPlan(''))),
  openings: 0,
}));

export const usePlan = (): Plan => usePlanStore((state) => state.plan);

export const useShownPlan = (): Plan => usePlanStore((state) => state.shown);

const REST_MS = 150;

/** The plan, but during a gesture only when that pauses. It is for what would be too slow to follow a drag. */
export function useRestedPlan(): Plan {
  const [rested, setRested] = useState(currentPlan);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stop = usePlanStore.subscribe(({ plan, gesture }) => {
      clearTimeout(timer);
      timer = setTimeout(setRested, gesture ? restMsOf(plan, REST_MS) : 0, plan);
    });
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, []);
  return rested;
}

export const currentPlan = (): Plan => usePlanStore.getState().plan;

export const storedPlan = (): Plan => usePlanStore.getState().stored;

/** For a worker. */
export function planOnShow(): Shown {
  const { stored, scenario } = usePlanStore.getState();
  return { stored, scenario };
}

/**
 * The grid follows, where the user has left it alone. Edits that name the same gesture, such as a drag, make one undo step.
 * @throws InputError, leaving the plan as it was.
 */
export function edit(change: Partial<Plan>, gesture?: object): void {
  usePlanStore.setState((state) => {
    const { plan, stored, scenario } = state;
    const changed = { ...plan, ...change };
    const whole = withEditIn(stored, scenario, changed);
    const near = withoutLeftBehind(whole, stored);
    const fitted =
      near === whole
        ? withEditIn(stored, scenario, withFittedGrid(changed, plan))
        : withFittedGrid(near, stored);
    const next = recordEdit(historyOf(state), fitted, gesture);
    return { ...fromHistory(next, scenario, state), ...(near !== whole && { leftBehind: next.past.at(-1) }) };
  });
  dismissRefusals();
}

/** An edit of the plan with its scenarios. It puts one on show, or none. */
export function editStored(stored: Plan, scenario: string | undefined): void {
  usePlanStore.setState((state) => fromHistory(recordEdit(historyOf(state), stored), scenario, state));
  dismissRefusals();
}

/** A change to the stored plan that makes no undo step. */
export const amend = (change: (stored: Plan) => Plan): void =>
  usePlanStore.setState((state) =>
    fromHistory(amendPresent(historyOf(state), change(state.stored)), state.scenario, state),
  );

/** The same, for the design on show. */
export function amendDesign(change: (plan: Plan) => Plan): void {
  const { scenario, plan } = usePlanStore.getState();
  amend((stored) => withEditIn(stored, scenario, change(plan)));
}

/** Goes on under another key and name, which undo does not take back. */
export const branchPlan = (id: string, name: string): void =>
  usePlanStore.setState((state) => ({
    id,
    ...fromHistory(renameThroughout(historyOf(state), name), state.scenario),
  }));

/** Without a name, the plan itself. */
export function showScenario(name?: string): void {
  usePlanStore.setState((state) => formsOf(state.stored, name, state));
}

/** Changes some keys of one group of settings. */
export function editPart<Key extends 'radio' | 'receiver' | 'model'>(
  key: Key,
  change: Partial<Plan[Key]>,
): void {
  edit({ [key]: { ...currentPlan()[key], ...change } });
}

/** A step that changes one scenario alone puts that on show, so that it is seen. */
function scenarioOfStep(before: Plan, after: Plan, shown?: string): string | undefined {
  const [changed, ...others] = (after.scenarios ?? []).filter((each) => !before.scenarios?.includes(each));
  const alone =
    changed && !others.length && givesSameResults({ ...before, scenarios: after.scenarios }, after);
  return alone ? changed.name : shown;
}

function travel(step: (history: PlanHistory) => PlanHistory): void {
  const state = usePlanStore.getState();
  const history = historyOf(state);
  const next = step(history);
  if (next === history) return;
  select(undefined);
  usePlanStore.setState(fromHistory(next, scenarioOfStep(state.stored, next.plan, state.scenario)));
}

/** While a shape is being drawn, its last corner goes. */
export const undo = (): void => (useWorkspace.getState().sketch.length ? dropCorner() : travel(undoEdit));

export function redo(): void {
  if (!useWorkspace.getState().sketch.length) travel(redoEdit);
}

export function showPlan(id: string, plan: Plan): void {
  dismissRefusals();
  useWorkspace.setState({
    inspected: undefined,
    failed: undefined,
    table: undefined,
    tilted: false,
    hiddenLayers: [],
  });
  select(undefined);
  usePlanStore.setState(({ openings }) => ({
    id,
    ...fromHistory(startHistory(plan)),
    openings: openings + 1,
  }));
}
