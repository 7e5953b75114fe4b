import { canopyCeiling } from '../radio/ceiling';
import { DeltaBullington } from '../radio/delta-bullington';
import { flatGroundDb } from '../radio/flat-ground';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import { fillCurves } from './sector/distance-loss-table';
import type { Link } from './transmitter-setup';
import { EPSILON_M, Ray } from './ray';
import { Scratch } from './scratch';
import type { Samples, Sector } from './sector/sector';
import { GroundProfile } from './ground/terrain';

/** A path loss by cause. The terms add up to it. */
export interface LossParts {
  freeSpaceDb: number;
  groundDb: number;
  /** Before the ceiling. */
  treesDb: number;
  /** Zero or less. */
  ceilingDb: number;
  /** Only with a calibration. */
  calibrationDb?: number;
}

const [openScratch, mostScratch] = [new Scratch(), new Scratch()];

/** The parts of the path loss that every model shares. */
export class Path {
  private readonly wavelengthM: number;
  private readonly grounded: boolean;
  private readonly ceilingDb: (distanceM: number) => number;
  private readonly diffraction: DeltaBullington;
  /** With terrain, the ground under the ray that `openDb` last took. */
  readonly profile?: GroundProfile;

  constructor(private readonly link: Link) {
    const { radio, canopyHeightM, transmitterHeightM, receiverHeightM, terrain } = link;
    this.wavelengthM = wavelengthM(radio.frequencyMHz);
    this.grounded = link.ground !== 'none';
    this.ceilingDb = canopyCeiling(radio.frequencyMHz, canopyHeightM, transmitterHeightM, receiverHeightM);
    this.diffraction = new DeltaBullington(radio.frequencyMHz, radio.polarization);
    this.profile = terrain && new GroundProfile(terrain);
  }

  /** Free space and the ground: the loss with no trees. NaN if the path lacks elevation. */
  openDb(ray: Ray): number {
    return this.slantDb(ray.distanceM, ray.riseM) + this.groundDb(ray);
  }

  parts(ray: Ray, treesDb: number, mostDb = this.mostTreesDb(ray)): LossParts {
    const ceilingDb = Math.min(0, mostDb - treesDb);
    const freeSpaceDb = this.slantDb(ray.distanceM, ray.riseM);
    return { freeSpaceDb, groundDb: this.groundDb(ray), treesDb, ceilingDb };
  }

  /** The most that trees can add to that. */
  mostTreesDb({ distanceM }: Ray): number {
    return this.mostDb(distanceM);
  }

  /** `openDb` and `mostTreesDb` for each sample of a sector. They are valid until the next call. */
  forSector({ radiusM }: Sector, samples: Samples): { openDb: Float64Array; mostDb: Float64Array } {
    const { eastM, northM } = samples;
    const [openDb, mostDb] = [openScratch, mostScratch].map((scratch) => scratch.take(eastM.length));
    const ray = new Ray({ ...this.link, antenna: undefined }, 0);
    const riseM = ray.riseTo(0, 0);
    const levelDb = (distanceM: number) => this.slantDb(distanceM, riseM) + this.flatDb(distanceM);
    fillCurves(samples, radiusM, [levelDb, (distanceM) => this.mostDb(distanceM)], [openDb, mostDb]);
    if (this.profile) {
      for (let i = 0; i < eastM.length; i++) {
        ray.aim(eastM[i], northM[i]);
        openDb[i] = Number.isNaN(ray.slope) ? NaN : this.openDb(ray);
      }
    }
    return { openDb, mostDb };
  }

  private mostDb(distanceM: number): number {
    return Math.max(0, this.ceilingDb(distanceM) - this.flatDb(distanceM));
  }

  private slantDb(distanceM: number, riseM: number): number {
    return freeSpaceDb(Math.sqrt(distanceM * distanceM + riseM * riseM), this.link.radio.frequencyMHz);
  }

  private groundDb({ east, north, distanceM }: Ray): number {
    const { link, profile } = this;
    if (!profile || distanceM <= EPSILON_M) return this.flatDb(distanceM);
    return this.diffraction.lossDb(
      profile.follow(east, north, distanceM),
      link.transmitterHeightM,
      link.receiverHeightM,
    );
  }

  private flatDb(distanceM: number): number {
    const { link } = this;
    return this.grounded
      ? flatGroundDb(distanceM, this.wavelengthM, link.transmitterHeightM, link.receiverHeightM)
      : 0;
  }
}
