// A resolved plan in its other scenarios.
import { scenarioNamed, type Shown } from '../../plan/scenarios/design';
import { resolvePlan, withDirection, type ResolvedPlan } from '../resolve';

export const resolveShown = ({ stored, scenario }: Shown): ResolvedPlan =>
  resolvePlan(stored, undefined, scenarioNamed(stored, scenario));

/** The plan itself, and then each of its scenarios. */
export const listScenarios = ({ stored, lands }: ResolvedPlan): ResolvedPlan[] =>
  [undefined, ...(stored.scenarios ?? [])].map((scenario) => resolvePlan(stored, lands, scenario));

/** The plan that a scenario's map is measured from, in the same direction. */
export const baselineOf = ({ stored, lands, direction }: ResolvedPlan): ResolvedPlan =>
  withDirection(resolvePlan(stored, lands), direction);

/** The design on show as it would be built: today, and with every station up. */
export const withoutConditions = ({ stored, lands, scenario }: ResolvedPlan): ResolvedPlan =>
  resolvePlan(stored, lands, scenario?.design && { name: scenario.name, design: scenario.design });

/**
 * What a result that is to hold in all scenarios must meet: the design on show under the plan's own conditions, and then
 * under those of each scenario. A rival design is no condition, so it is left out.
 */
export function listConditions(resolved: ResolvedPlan): ResolvedPlan[] {
  const { stored, lands, scenario: shown } = resolved;
  const others = (stored.scenarios ?? []).filter(({ name, design }) => !design || name === shown?.name);
  return [
    withoutConditions(resolved),
    ...others.map((each) => resolvePlan(stored, lands, { ...each, design: shown?.design })),
  ];
}
