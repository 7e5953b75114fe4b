import { Derived } from '../cache/derived';
import { Recent } from '../cache/recent';
import { planExtent } from '../plan/extent';
import type { Plan } from '../plan/plan';
import { Workspace } from '../propagation/workspace';
import { fingerprint, type Bulk } from '../threads/bulk';
import type { Radio } from './ends';
import { conditionsOf, featuresOf } from './features';
import { Land, settingsKeyOf } from './land';
import { Scenery } from './scenery';

/** A land that is no longer the latest is kept only if its maps have fewer cells than this: about 100 MB. */
const MAX_IDLE_CELLS = 8e6;
/** The lands of the scenarios that are not on show keep maps of so many cells together. */
const MAX_SCENARIO_CELLS = 32e6;
/** Of rasters and lists of trees, as they are in scenarios some years on. */
const MAX_GROWN_VALUES = 3e7;

/** The lands of the latest versions of a plan. A version whose land is unchanged gets the same one, with all that it remembers. */
export class Lands {
  /** The latest first. */
  private held: Land[] = [];
  /** The latest of each scenario by its name, and of the plan itself by none. The one asked for last comes last. */
  private readonly ofScenarios = new Map<string | undefined, Land>();

  /** The resolved receivers of each list, which a dragged station leaves as they are. */
  readonly receivers = new Derived<Plan['receivers'], Radio[]>();
  readonly grown = new Recent<Bulk>(MAX_GROWN_VALUES);

  constructor(private readonly versions = 2) {}

  of(plan: Plan): Land {
    const [features, conditions, { origin }] = [featuresOf(plan), conditionsOf(plan), planExtent(plan)];
    const [key, settingsKey] = [fingerprint(features), settingsKeyOf(conditions, origin)];
    const alike = [...this.held, ...this.ofScenarios.values()].filter(({ scenery }) => scenery.key === key);
    const kin = alike.at(0) ?? this.held.at(0);
    const land =
      alike.find((each) => each.settingsKey === settingsKey) ??
      new Land(
        alike.at(0)?.scenery ?? new Scenery(features, key, kin?.scenery),
        conditions,
        origin,
        kin?.workspace.fork() ?? new Workspace(),
      );
    const others = this.held.filter((each) => each !== land && each.fields.cells < MAX_IDLE_CELLS);
    this.held = [land, ...others].slice(0, this.versions);
    return land;
  }

  /** Keeps a land for as long as it is that of one of a plan's scenarios, so that going back to that traces nothing. */
  keep(land: Land, scenario: string | undefined, { scenarios = [] }: Plan): void {
    const { ofScenarios } = this;
    for (const name of ofScenarios.keys())
      if (name === scenario || !scenarios.some((each) => name === undefined || each.name === name))
        ofScenarios.delete(name);
    let cells = 0;
    for (const idle of new Set([...ofScenarios.values()].reverse()))
      if (idle !== land && (cells += idle.fields.cells) > MAX_SCENARIO_CELLS) idle.fields.clear();
    if (scenarios.length) ofScenarios.set(scenario, land);
  }
}
