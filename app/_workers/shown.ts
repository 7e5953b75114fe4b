import { resolvePlan, type ResolvedPlan } from '@/lib/land/resolve';
import { scenarioNamed } from '@/lib/plan/scenarios/design';
import type { Shown } from './plan-facts';

export const resolveShown = ({ stored, scenario }: Shown): ResolvedPlan =>
  resolvePlan(stored, undefined, scenarioNamed(stored, scenario));
