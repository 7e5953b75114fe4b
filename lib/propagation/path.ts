import { canopyCeiling } from '../radio/ceiling';
import { FlatGround, flatGroundDb, radioHorizonM } from '../radio/flat-ground';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import { Hills } from './ground/hills';
import type { PathSetup } from './path-setup';
import { EXTRAPOLATED } from './prediction';
import { EPSILON_M, Ray } from './ray';
import { fillDistanceLosses } from './sector/distance-loss-table';
import type { Samples, Sector } from './sector/sector';

/** How the signal passes the forest, if any is in its way. */
export type Way = 'open' | 'through' | 'over';

/** A path loss by cause. The terms add up to it. */
export interface LossParts {
  freeSpaceDb: number;
  groundDb: number;
  treesDb: number;
  /** Only with a calibration. */
  calibrationDb?: number;
  way: Way;
}

/** Less than this is no loss to speak of. */
const NOTICED_DB = 0.05;

export const wayOf = (throughDb: number, overDb: number): Way =>
  Math.min(throughDb, overDb) < NOTICED_DB ? 'open' : throughDb > overDb ? 'over' : 'through';

/** The parts of the path loss that every model shares, and the trunk models' ceiling. */
export class Path {
  private readonly wavelengthM: number;
  private readonly grounded: boolean;
  private readonly ceilingDb: (distanceM: number) => number;
  private readonly level: FlatGround;
  /** Beyond this, the Earth's curve counts and is left out. */
  readonly planeToM: number;
  /** Only with terrain. */
  readonly hills?: Hills;

  /** `plane` leaves the Earth's curve out of flat ground. */
  constructor(
    private readonly setup: PathSetup,
    private readonly plane = false,
  ) {
    const { radio, canopyHeightM, transmitterHeightM, receiverHeightM, terrain } = setup;
    this.wavelengthM = wavelengthM(radio.frequencyMHz);
    this.grounded = setup.ground !== 'none';
    this.ceilingDb = canopyCeiling(radio.frequencyMHz, canopyHeightM, transmitterHeightM, receiverHeightM);
    this.level = new FlatGround(radio.frequencyMHz, radio.polarization);
    this.planeToM = plane && setup.ground === 'flat' ? this.findCurveM() : Infinity;
    this.hills = terrain && new Hills(terrain, setup);
  }

  /** Free space and the ground: the loss with no trees. NaN if the path lacks elevation. */
  openDb(ray: Ray): number {
    return this.slantDb(ray.distanceM, ray.riseM) + this.groundDb(ray);
  }

  parts(ray: Ray, treesDb: number, maxDb = this.maxTreesDb(ray)): LossParts {
    return {
      freeSpaceDb: this.slantDb(ray.distanceM, ray.riseM),
      groundDb: this.groundDb(ray),
      treesDb: Math.min(treesDb, maxDb),
      way: wayOf(treesDb, maxDb),
    };
  }

  /** The bits of `EXTRAPOLATED` that a sum of trunks earns: by reaching its ceiling, and by the plane under it. */
  limitsMet(distanceM: number, sumDb: number, maxDb: number): number {
    return (
      (sumDb > 0 && sumDb >= maxDb ? EXTRAPOLATED.ceiling : 0) |
      (distanceM > this.planeToM ? EXTRAPOLATED.curve : 0)
    );
  }

  /** The most that a sum of trunks can add to `openDb`. */
  maxTreesDb({ distanceM }: Ray): number {
    return this.maxDb(distanceM);
  }

  /** `openDb` and `maxTreesDb` for each sample of a sector. They are valid until the next call. */
  forSector({ radiusM }: Sector, samples: Samples): { openDb: Float64Array; maxDb: Float64Array } {
    const { length } = samples.eastM;
    const { scratch } = this.setup.workspace;
    const [openDb, maxDb] = [scratch.openDb.take(length), scratch.maxDb.take(length)];
    const riseM = new Ray(this.setup, 0).riseTo(0, 0);
    const levelDb = (distanceM: number) => this.slantDb(distanceM, riseM) + this.flatDb(distanceM);
    fillDistanceLosses(samples, radiusM, [levelDb, (distanceM) => this.maxDb(distanceM)], [openDb, maxDb]);
    this.hills?.fill(samples, openDb);
    return { openDb: this.hills ? this.fillGaps(samples, openDb) : openDb, maxDb };
  }

  /** Works out as a point each of the samples' `openDb` that is Infinity. */
  fillGaps({ eastM, northM }: Samples, openDb: Float64Array): Float64Array {
    const ray = new Ray(this.setup, 0);
    for (let i = 0; (i = openDb.indexOf(Infinity, i)) >= 0; i++) {
      ray.aim(eastM[i], northM[i]);
      openDb[i] = Number.isNaN(ray.slope) ? NaN : this.openDb(ray);
    }
    return openDb;
  }

  private maxDb(distanceM: number): number {
    return Math.max(0, this.ceilingDb(distanceM) - this.flatDb(distanceM));
  }

  private slantDb(distanceM: number, riseM: number): number {
    return freeSpaceDb(Math.sqrt(distanceM * distanceM + riseM * riseM), this.setup.radio.frequencyMHz);
  }

  private groundDb(ray: Ray): number {
    return this.hills && ray.distanceM > EPSILON_M ? this.hills.lossDb(ray) : this.flatDb(ray.distanceM);
  }

  private flatDb(distanceM: number): number {
    const { transmitterHeightM, receiverHeightM } = this.setup;
    if (!this.grounded) return 0;
    return this.plane
      ? flatGroundDb(distanceM, this.wavelengthM, transmitterHeightM, receiverHeightM)
      : this.level.lossDb(distanceM, transmitterHeightM, receiverHeightM);
  }

  /** Where the curve first adds a decibel, to a tenth of the radio horizon, and at most that horizon. */
  private findCurveM(): number {
    const { transmitterHeightM, receiverHeightM } = this.setup;
    const horizonM = radioHorizonM(transmitterHeightM, receiverHeightM);
    const curveDb = (distanceM: number) =>
      this.level.lossDb(distanceM, transmitterHeightM, receiverHeightM) - this.flatDb(distanceM);
    return [0.6, 0.7, 0.8, 0.9].map((share) => share * horizonM).find((m) => curveDb(m) > 1) ?? horizonM;
  }
}
