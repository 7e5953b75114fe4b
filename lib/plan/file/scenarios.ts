// What a project file says of its scenarios.
import * as z from 'zod/mini';
import { excerpt, InputError, refuse } from '../../text/message';
import { withoutEmpty } from '../devices';
import { LIMITS, RANGES } from '../limits';
import { requireDistinct } from '../names';
import { DESIGN_KEYS, type Design, type Plan, type Scenario } from '../plan';
import { standName } from '../scenarios/conditions';
import { toDesign, withDesign } from '../scenarios/design';
import { stationName } from '../stations';
import { holdingSurveys } from '../survey';
import { list, record, within } from './schema-parts';

const names = z.optional(z.array(z.string()));

/** Only its keys are checked here. Their values are checked in the plan that they make. */
const design = z.pipe(
  record(Object.fromEntries(DESIGN_KEYS.map((key) => [key, z.optional(z.unknown())]))),
  z.transform((parts) => withoutEmpty(parts) as Design),
);

export const scenarios = z.optional(
  list(
    record({
      name: z.string(),
      leaves: z.optional(z.boolean()),
      wetFactor: z.optional(within(RANGES.wetFactor)),
      years: z.optional(within(RANGES.years)),
      felled: names,
      down: names,
      design: z.optional(design),
    }),
    LIMITS.scenarios,
  ),
);

function checkNames({ felled = [], down = [] }: Scenario, { stands, transmitters }: Plan): void {
  const stand = felled.find((name) => !stands.map(standName).includes(name));
  if (stand !== undefined)
    refuse('It fells "{name}", which is no stand. Check the name.', { name: excerpt(stand) });
  const station = down.find((name) => !transmitters.map(stationName).includes(name));
  if (station !== undefined)
    refuse('It takes "{name}" down, which is no station. Check the name.', { name: excerpt(station) });
}

/** Checks each scenario, and fills in the defaults of its design. `parse` checks a plan that has no scenarios. */
export function settleScenarios(stored: Plan, parse: (json: unknown) => Plan): void {
  const { scenarios: all = [] } = stored;
  if (all.some(({ name }) => !name.trim())) refuse('A scenario has no name. Give it one.');
  requireDistinct(all.map(({ name }) => name));
  for (const scenario of all)
    try {
      const keys = Object.keys(scenario.design ?? {});
      if (keys.length)
        scenario.design = toDesign(parse({ ...withDesign(stored, scenario), ...holdingSurveys([]) }), keys);
      checkNames(scenario, withDesign(stored, scenario));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refuse('Scenario "{name}": {problem}', { name: excerpt(scenario.name), problem: error.detail });
    }
}
