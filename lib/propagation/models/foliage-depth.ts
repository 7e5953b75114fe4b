import { OPEN_LAND } from '../cover/landscape';
import { Foliage } from '../crossings/foliage';
import type { Forest } from '../forest';
import { Path, type LossParts } from '../path';
import type { PathSetup } from '../path-setup';
import { EPSILON_M, type Ray } from '../ray';
import type { Samples, Sector } from '../sector/sector';
import { sweep } from './canopy/sweep';
import type { Loss, MapDetail, Model, SampleLoss, SectorLosses } from './model';

/** A map whose cells' profiles would have more points than this is swept along radials, as the canopy model's is. */
const MAX_POINTS = 5e7;

/** A loss as a function of a ray's metres in foliage. With none, it is 0. */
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
    return this.lossThrough(
      ray,
      (this.everywhere ??= new Foliage(this.setup, this.forest)),
      this.path.openDb(ray),
    );
  }

  parts(ray: Ray): LossParts {
    return this.path.parts(ray, this.loss(ray).treesDb, Infinity);
  }

  forSector(sector: Sector, samples: Samples, detail: MapDetail): SampleLoss | SectorLosses {
    const { length } = samples.eastM;
    const foliage = new Foliage(this.setup, this.forest, sector, length);
    const openDb = this.openLosses(sector, samples, detail);
    if (!foliage.empty) return (ray, sample) => this.lossThrough(ray, foliage, openDb[sample]);
    return {
      lossDb: openDb,
      treesDb: this.setup.workspace.scratch.maxDb.take(length).fill(0),
      extrapolated: new Uint8Array(length).fill(this.formula.extrapolated(0, 0)),
    };
  }

  private openLosses(sector: Sector, samples: Samples, { cellM, draft }: MapDetail): Float64Array {
    const { setup, path } = this;
    const { radiusM } = sector;
    const points = Math.PI * (radiusM / cellM) ** 2 * (path.hills?.lastPoint(radiusM) ?? 0);
    if (points <= (draft ? MAX_POINTS / 10 : MAX_POINTS)) return path.forSector(sector, samples).openDb;
    const { lossDb } = sweep(setup, OPEN_LAND, sector, samples, { cellM, draft, counted: false }, true);
    return path.fillGaps(samples, lossDb);
  }

  private lossThrough(ray: Ray, foliage: Foliage, openDb: number): Loss {
    const found = foliage.along(ray, this.path.hills);
    const { lengthM } = found;
    const depthM = lengthM > EPSILON_M ? lengthM : 0;
    const treesDb = this.formula.lossDb(depthM);
    const extrapolated = this.formula.extrapolated(depthM, found.endsHeld(ray.distanceM));
    return { lossDb: openDb + treesDb, treesDb, extrapolated };
  }
}
