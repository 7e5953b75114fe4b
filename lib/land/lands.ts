import { planExtent } from '../plan/extent';
import type { Plan } from '../plan/plan';
import { Workspace } from '../propagation/workspace';
import { fingerprint } from '../threads/bulk';
import { conditionsOf, featuresOf } from './features';
import { Land } from './land';
import { Scenery } from './scenery';

/** A land that is no longer the latest is kept only if its maps have fewer cells than this: about 100 MB. */
const MAX_IDLE_CELLS = 8e6;

/** The lands of the latest versions of a plan. A version whose land is unchanged gets the same one, with all that it remembers. */
export class Lands {
  /** The latest first. */
  private held: Land[] = [];

  constructor(private readonly versions = 2) {}

  of(plan: Plan): Land {
    const features = featuresOf(plan);
    const key = fingerprint(features);
    const kin = this.held.find(({ scenery }) => scenery.key === key) ?? this.held.at(0);
    const scenery = kin?.scenery.key === key ? kin.scenery : new Scenery(features, key, kin?.scenery);
    const fresh = new Land(
      scenery,
      conditionsOf(plan),
      planExtent(plan).origin,
      kin?.workspace.fork() ?? new Workspace(),
    );
    const land = this.held.find((each) => each.key === fresh.key) ?? fresh;
    const others = this.held.filter((each) => each !== land && each.fields.cells < MAX_IDLE_CELLS);
    this.held = [land, ...others].slice(0, this.versions);
    return land;
  }
}
