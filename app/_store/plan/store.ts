import { create } from 'zustand';
import { parseProject } from '@/lib/plan/file/parse';
import type { Plan } from '@/lib/plan/plan';
import { boundedPast } from '../../../lib/plan/edits/history';
import { select, useWorkspace } from '../workspace/store';

interface PlanState {
  /** The plan's key in the browser's store; empty until one is open. */
  id: string;
  plan: Plan;
  past: Plan[];
  future: Plan[];
  /** Edits that name the same gesture, such as a drag, make one undo step. */
  gesture?: object;
  /** Counts the plans opened, so that the map knows when to go to one. */
  openings: number;
}

export const blankPlan = (name: string): Plan =>
  parseProject({ format: 'understory', version: 1, name, radio: { frequencyMHz: 169.87 }, transmitters: [] });

export const usePlanStore = create<PlanState>(() => ({
  id: '',
  plan: blankPlan(''),
  past: [],
  future: [],
  openings: 0,
}));

export const usePlan = (): Plan => usePlanStore((state) => state.plan);

export const currentPlan = (): Plan => usePlanStore.getState().plan;

/** @throws InputError, leaving the plan as it was. */
export function edit(change: Partial<Plan>, gesture?: object): void {
  const state = usePlanStore.getState();
  const plan = { ...state.plan, ...change };
  parseProject(plan);
  const past =
    gesture && gesture === state.gesture ? state.past : boundedPast([...state.past, state.plan], plan);
  usePlanStore.setState({ plan, past, future: [], gesture });
}

/** Changes some keys of one group of settings. */
export function editPart<Key extends 'radio' | 'receiver' | 'model' | 'grid'>(
  key: Key,
  change: Partial<Plan[Key]>,
): void {
  edit({ [key]: { ...currentPlan()[key], ...change } });
}

export function undo(): void {
  const { plan, past, future } = usePlanStore.getState();
  if (!past.length) return;
  select(undefined);
  usePlanStore.setState({
    plan: past.at(-1),
    past: past.slice(0, -1),
    future: [plan, ...future],
    gesture: undefined,
  });
}

export function redo(): void {
  const { plan, past, future } = usePlanStore.getState();
  if (!future.length) return;
  select(undefined);
  usePlanStore.setState({
    plan: future[0],
    past: [...past, plan],
    future: future.slice(1),
    gesture: undefined,
  });
}

export function showPlan(id: string, plan: Plan): void {
  useWorkspace.setState({ inspected: undefined });
  select(undefined);
  usePlanStore.setState(({ openings }) => ({
    id,
    plan,
    past: [],
    future: [],
    gesture: undefined,
    openings: openings + 1,
  }));
}
