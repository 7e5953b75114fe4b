import type { Frame } from '../geo/frame';
import { activeCalibration, type Calibration, type Plan, type Transmitter } from '../project/plan';
import type { Antenna } from '../radio/antenna-types';
import { canopyCeiling } from '../radio/ceiling';
import { DeltaBullington } from '../radio/delta-bullington';
import { flatGroundDb } from '../radio/flat-ground';
import type { SoaresPreset } from '../radio/soares';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import { excerpt, refuse } from '../text/message';
import { fillCurves } from './curves';
import { EPSILON_M, Ray } from './ray';
import { Scratch } from './scratch';
import type { Samples, Sector } from './sector';
import { elevationOf, groundAt, GroundProfile, terrainAround, type Terrain } from './terrain';

/** All that the signal from one transmitter depends on, apart from the trees. Plain data, for workers and cache keys. */
export interface Link extends Pick<Plan, 'radio' | 'model' | 'ground' | 'canopyHeightM'> {
  eastM: number;
  northM: number;
  transmitterHeightM: number;
  receiverHeightM: number;
  /** What would be received with no path loss (Soares 2014, eq. 3.10). */
  losslessDbm: number;
  antenna?: Antenna;
  /** Seen from the transmitter. Set when `ground` is 'terrain'. */
  terrain?: Terrain;
  /** What `model.ownPreset` names. */
  ownPreset?: SoaresPreset;
  /** Only if it is the model's. */
  calibration?: Calibration;
}

function terrainOf(plan: Plan, { id, position }: Transmitter, frame: Frame): Terrain {
  const elevation = elevationOf(plan);
  if (!elevation)
    refuse(
      'The ground is set to terrain, but the plan has no elevation. Add terrain, or choose flat ground.',
    );
  const terrain = terrainAround(elevation, frame, position);
  if (Number.isNaN(groundAt(terrain, 0, 0)))
    refuse(
      'The terrain has no elevation at transmitter "{id}". Move it onto the terrain, add terrain that covers it, or choose flat ground.',
      { id: excerpt(id) },
    );
  return terrain;
}

function ownPresetOf({ model: { id, ownPreset }, presets }: Plan): SoaresPreset | undefined {
  if (id !== 'soares' || ownPreset === undefined) return undefined;
  return (
    presets.find(({ name }) => name === ownPreset) ??
    refuse('The plan has no preset "{name}". Choose another preset.', { name: excerpt(ownPreset) })
  );
}

/** @throws InputError if the ground is terrain, and the transmitter has none under it. */
export function linkOf(plan: Plan, transmitter: Transmitter, frame: Frame): Link {
  const { radio, model, ground, canopyHeightM, receiver } = plan;
  const [eastM, northM] = frame.toLocal(...transmitter.position);
  return {
    radio,
    model,
    ground,
    canopyHeightM,
    eastM,
    northM,
    transmitterHeightM: transmitter.heightM,
    receiverHeightM: receiver.heightM,
    losslessDbm:
      transmitter.powerDbm +
      transmitter.gainDbi +
      receiver.gainDbi -
      transmitter.cableLossDb -
      receiver.cableLossDb,
    antenna: transmitter.antenna,
    terrain: ground === 'terrain' ? terrainOf(plan, transmitter, frame) : undefined,
    ownPreset: ownPresetOf(plan),
    calibration: activeCalibration(plan),
  };
}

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
