// The parts of a plan that a scenario may have for itself.
import { excerpt, refuse } from '../../text/message';
import { withoutEmpty } from '../devices';
import { DESIGN_KEYS, type Design, type DesignKey, type Plan, type Scenario } from '../plan';

/** A plan with all its scenarios, and the name of the one on show. */
export interface Shown {
  stored: Plan;
  scenario?: string;
}

export const isDesignKey = (key: string): key is DesignKey => DESIGN_KEYS.includes(key as DesignKey);

/** Receivers and routes that a design shares may name a device that the plan got later. The design may be unchecked. */
function borrowedDevices(plan: Plan, design: Design): Pick<Plan, 'devices'> {
  const own = design.devices ?? [];
  if (!('devices' in design) || !Array.isArray(own)) return {};
  const users = [design.receivers ? [] : plan.receivers, 'routes' in design ? [] : (plan.routes ?? [])];
  const lacking = plan.devices?.filter(
    ({ id }) =>
      !own.some((each) => each?.id === id) && users.some((list) => list.some(({ device }) => device === id)),
  );
  return lacking?.length ? { devices: [...own, ...lacking] } : {};
}

/** The plan that is edited while a scenario is on show: with its design, but under the plan's own conditions. It holds no scenarios. */
export function withDesign(stored: Plan, scenario?: Scenario): Plan {
  if (!stored.scenarios) return stored;
  const { scenarios: _, ...plan } = stored;
  if (!scenario?.design) return plan;
  const own = Object.entries(scenario.design).map(([key, value]) => [key, value ?? undefined]);
  return withoutEmpty({ ...plan, ...Object.fromEntries(own), ...borrowedDevices(plan, scenario.design) });
}

/** Some parts of a plan as a design holds them. */
export const toDesign = (plan: Plan, keys: string[]): Design =>
  Object.fromEntries(keys.filter(isDesignKey).map((key) => [key, plan[key] ?? null]));

/** The plan's own design, and then that of each scenario that has one. */
export const listDesigns = (stored: Plan): Plan[] =>
  [undefined, ...(stored.scenarios ?? []).filter(({ design }) => design)].map((each) =>
    withDesign(stored, each),
  );

export const scenarioNamed = ({ scenarios }: Plan, name?: string): Scenario | undefined =>
  scenarios?.find((each) => each.name === name);

/** @throws InputError if the plan has no such scenario. */
export function requireScenario(plan: Plan, name: string): Scenario {
  const names = (plan.scenarios ?? []).map((each) => `"${excerpt(each.name)}"`).join(', ');
  const values = { name: excerpt(name), names };
  return (
    scenarioNamed(plan, name) ??
    (names
      ? refuse('The plan has no scenario "{name}". Choose one of these: {names}.', values)
      : refuse('The plan has no scenarios, so none is called "{name}". Add one under Results.', values))
  );
}
