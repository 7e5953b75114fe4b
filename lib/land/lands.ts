import { Derived } from '../cache/derived';
import { planExtent } from '../plan/extent';
import type { Plan } from '../plan/plan';
import { Workspace } from '../propagation/workspace';
import { fingerprint } from '../threads/bulk';
import type { Radio } from './ends';
import { conditionsOf, featuresOf } from './features';
import { Land, settingsKeyOf } from './land';
import { Scenery } from './scenery';

/** A land that is no longer the latest is kept only if its maps have fewer cells than this: about 100 MB. */
const MAX_IDLE_CELLS = 8e6;

/** The lands of the latest versions of a plan. A version whose land is unchanged gets the same one, with all that it remembers. */
export class Lands {
  /** The latest first. */
  private held: Land[] = [];

  /** The resolved receivers of each list, which a dragged station leaves as they are. */
  readonly receivers = new Derived<Plan['receivers'], Radio[]>();

  constructor(private readonly versions = 2) {}

  of(plan: Plan): Land {
    const [features, conditions, { origin }] = [featuresOf(plan), conditionsOf(plan), planExtent(plan)];
    const [key, settingsKey] = [fingerprint(features), settingsKeyOf(conditions, origin)];
    const alike = this.held.filter(({ scenery }) => scenery.key === key);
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
}
