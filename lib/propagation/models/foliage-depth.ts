import { Foliage } from '../crossings/foliage';
import type { Forest } from '../forest';
import { Path, type LossParts } from '../path';
import type { PathSetup } from '../path-setup';
import { EPSILON_M, type Ray } from '../ray';
import type { Samples, Sector } from '../sector/sector';
import type { Loss, Model, SampleLoss } from './model';

/** A loss as a function of a ray's metres in foliage. */
interface DepthFormula {
  lossDb(depthM: number): number;
  /** Bits of `EXTRAPOLATED`. `endsInside` counts the ray's ends that lie in foliage. */
  extrapolated(depthM: number, endsInside: number): number;
}

/** A loss by depth of foliage, added to free space and the ground. It has no ceiling. */
export class FoliageDepthModel implements Model {
  private readonly path: Path;
  private everywhere?: Foliage;

  constructor(
    private readonly setup: PathSetup,
    private readonly forest: Forest,
    private readonly formula: DepthFormula,
  ) {
    this.path = new Path(setup);
  }

  loss(ray: Ray): Loss {
    return this.lossThrough(ray, (this.everywhere ??= new Foliage(this.setup, this.forest)));
  }

  parts(ray: Ray): LossParts {
    return this.path.parts(ray, this.loss(ray).treesDb, Infinity);
  }

  forSector(sector: Sector, samples: Samples): SampleLoss {
    const foliage = new Foliage(this.setup, this.forest, sector, samples.eastM.length);
    return (ray) => this.lossThrough(ray, foliage);
  }

  private lossThrough(ray: Ray, foliage: Foliage): Loss {
    const openDb = this.path.openDb(ray);
    const found = foliage.along(ray, this.path.profile);
    const { lengthM } = found;
    const depthM = lengthM > EPSILON_M ? lengthM : 0;
    const treesDb = this.formula.lossDb(depthM);
    const extrapolated = this.formula.extrapolated(depthM, found.endsHeld(ray.distanceM));
    return { lossDb: openDb + treesDb, treesDb, extrapolated };
  }
}
