import { withCalibrationChecked } from '../calibration/check';
import { landsKeptWith } from '../land/kept-lands';
import { resolvePlan, type ResolvedPlan } from '../land/resolve';
import type { Plan } from '../plan/plan';
import { requireScenario } from '../plan/scenarios/design';

/** The plan as the engine takes it, in the scenario of that name, with its calibration checked. */
export const openPlan = (plan: Plan, scenario?: string): ResolvedPlan =>
  withCalibrationChecked(
    resolvePlan(
      plan,
      landsKeptWith(plan),
      scenario === undefined ? undefined : requireScenario(plan, scenario),
    ),
  );
