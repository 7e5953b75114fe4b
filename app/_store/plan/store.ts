import { useEffect, useState } from 'react';
import { create } from 'zustand';
import { withFittedGrid } from '@/lib/plan/edits/grid';
import {
  amendPresent,
  recordEdit,
  redoEdit,
  startHistory,
  undoEdit,
  type PlanHistory,
} from '@/lib/plan/edits/history';
import { withoutLeftBehind } from '@/lib/plan/edits/place';
import { parseProject } from '@/lib/plan/file/parse';
import { COVER_MODEL } from '@/lib/plan/models';
import { GRID_PARTS, type Plan } from '@/lib/plan/plan';
import { restMsOf } from '../../_workers/plan-facts';
import { dismissRefusals } from '../workspace/notices';
import { dropCorner, select, useWorkspace } from '../workspace/store';

interface PlanState extends PlanHistory {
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

export const usePlanStore = create<PlanState>(() => ({
  id: '',
  ...startHistory(blankPlan('')),
  openings: 0,
}));

export const usePlan = (): Plan => usePlanStore((state) => state.plan);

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

/**
 * The grid follows, where the user has left it alone. Edits that name the same gesture, such as a drag, make one undo step.
 * @throws InputError, leaving the plan as it was.
 */
export function edit(change: Partial<Plan>, gesture?: object): void {
  usePlanStore.setState((state) => {
    const changed = { ...state.plan, ...change };
    const near = withoutLeftBehind(changed, state.plan);
    const next = recordEdit(state, withFittedGrid(near, state.plan), gesture);
    return near === changed ? next : { ...next, leftBehind: next.past.at(-1) };
  });
  dismissRefusals();
}

/** A change that makes no undo step. */
export const amend = (change: (plan: Plan) => Plan): void =>
  usePlanStore.setState((state) => amendPresent(state, change(state.plan)));

/** Changes some keys of one group of settings. */
export function editPart<Key extends 'radio' | 'receiver' | 'model'>(
  key: Key,
  change: Partial<Plan[Key]>,
): void {
  edit({ [key]: { ...currentPlan()[key], ...change } });
}

function travel(step: (history: PlanHistory) => PlanHistory): void {
  const history = usePlanStore.getState();
  const next = step(history);
  if (next === history) return;
  select(undefined);
  usePlanStore.setState(next);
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
  usePlanStore.setState(({ openings }) => ({ id, ...startHistory(plan), openings: openings + 1 }));
}
