import { canopyCeiling } from '../radio/ceiling';
import { DeltaBullington } from '../radio/delta-bullington';
import { flatGroundDb } from '../radio/flat-ground';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import { GroundProfile } from './ground/terrain';
import { EPSILON_M, Ray } from './ray';
import { Scratch } from './scratch';
import { fillDistanceLosses } from './sector/distance-loss-table';
import type { Samples, Sector } from './sector/sector';
import type { TransmitterSetup } from './transmitter-setup';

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

const [openScratch, maxScratch] = [new Scratch(), new Scratch()];

/** The parts of the path loss that every model shares. */
export class Path {
  private readonly wavelengthM: number;
  private readonly grounded: boolean;
  private readonly ceilingDb: (distanceM: number) => number;
  private readonly diffraction: DeltaBullington;
  /** With terrain, the ground under the ray that `openDb` last took. */
  readonly profile?: GroundProfile;

  constructor(private readonly setup: TransmitterSetup) {
    const { radio, canopyHeightM, transmitterHeightM, receiverHeightM, terrain } = setup;
    this.wavelengthM = wavelengthM(radio.frequencyMHz);
    this.grounded = setup.ground !== 'none';
    this.ceilingDb = canopyCeiling(radio.frequencyMHz, canopyHeightM, transmitterHeightM, receiverHeightM);
    this.diffraction = new DeltaBullington(radio.frequencyMHz, radio.polarization);
    this.profile = terrain && new GroundProfile(terrain);
  }

  /** Free space and the ground: the loss with no trees. NaN if the path lacks elevation. */
  openDb(ray: Ray): number {
    return this.slantDb(ray.distanceM, ray.riseM) + this.groundDb(ray);
  }

  parts(ray: Ray, treesDb: number, maxDb = this.maxTreesDb(ray)): LossParts {
    const ceilingDb = Math.min(0, maxDb - treesDb);
    const freeSpaceDb = this.slantDb(ray.distanceM, ray.riseM);
    return { freeSpaceDb, groundDb: this.groundDb(ray), treesDb, ceilingDb };
  }

  /** The most that trees can add to that. */
  maxTreesDb({ distanceM }: Ray): number {
    return this.maxDb(distanceM);
  }

  /** `openDb` and `maxTreesDb` for each sample of a sector. They are valid until the next call. */
  forSector({ radiusM }: Sector, samples: Samples): { openDb: Float64Array; maxDb: Float64Array } {
    const { eastM, northM } = samples;
    const [openDb, maxDb] = [openScratch, maxScratch].map((scratch) => scratch.take(eastM.length));
    const ray = new Ray({ ...this.setup, antenna: undefined }, 0);
    const riseM = ray.riseTo(0, 0);
    const levelDb = (distanceM: number) => this.slantDb(distanceM, riseM) + this.flatDb(distanceM);
    fillDistanceLosses(samples, radiusM, [levelDb, (distanceM) => this.maxDb(distanceM)], [openDb, maxDb]);
    if (this.profile) {
      for (let i = 0; i < eastM.length; i++) {
        ray.aim(eastM[i], northM[i]);
        openDb[i] = Number.isNaN(ray.slope) ? NaN : this.openDb(ray);
      }
    }
    return { openDb, maxDb };
  }

  private maxDb(distanceM: number): number {
    return Math.max(0, this.ceilingDb(distanceM) - this.flatDb(distanceM));
  }

  private slantDb(distanceM: number, riseM: number): number {
    return freeSpaceDb(Math.sqrt(distanceM * distanceM + riseM * riseM), this.setup.radio.frequencyMHz);
  }

  private groundDb({ east, north, distanceM }: Ray): number {
    const { setup, profile } = this;
    if (!profile || distanceM <= EPSILON_M) return this.flatDb(distanceM);
    return this.diffraction.lossDb(
      profile.follow(east, north, distanceM),
      setup.transmitterHeightM,
      setup.receiverHeightM,
    );
  }

  private flatDb(distanceM: number): number {
    const { setup } = this;
    return this.grounded
      ? flatGroundDb(distanceM, this.wavelengthM, setup.transmitterHeightM, setup.receiverHeightM)
      : 0;
  }
}
