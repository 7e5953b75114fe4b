import type { Frame } from '../geo/frame';
import type { Plan, Transmitter } from '../project/plan';
import { canopyCeiling } from '../radio/ceiling';
import { flatGroundDb } from '../radio/flat-ground';
import { freeSpaceDb, wavelengthM } from '../radio/wave';

/** All that the signal from one transmitter depends on, apart from the trees. Plain data, for workers and cache keys. */
export interface Link extends Pick<Plan, 'radio' | 'model' | 'ground' | 'canopyHeightM'> {
  eastM: number;
  northM: number;
  transmitterHeightM: number;
  receiverHeightM: number;
  /** What would be received with no path loss (Soares 2014, eq. 3.10). */
  losslessDbm: number;
}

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
  };
}

/** The parts of the path loss that every model shares, by horizontal distance. */
export class Path {
  private readonly riseM: number;
  private readonly wavelengthM: number;
  private readonly flat: boolean;
  private readonly ceilingDb: (distanceM: number) => number;

  constructor(private readonly link: Link) {
    const { radio, canopyHeightM, transmitterHeightM, receiverHeightM } = link;
    this.riseM = receiverHeightM - transmitterHeightM;
    this.wavelengthM = wavelengthM(radio.frequencyMHz);
    this.flat = link.ground === 'flat';
    this.ceilingDb = canopyCeiling(radio.frequencyMHz, canopyHeightM, transmitterHeightM, receiverHeightM);
  }

  /** Free space and the ground: the loss with no trees. */
  openDb(distanceM: number): number {
    const slantM = Math.sqrt(distanceM * distanceM + this.riseM * this.riseM);
    return freeSpaceDb(slantM, this.link.radio.frequencyMHz) + this.groundDb(distanceM);
  }

  /** The most that trees can add to that. */
  mostTreesDb(distanceM: number): number {
    return Math.max(0, this.ceilingDb(distanceM) - this.groundDb(distanceM));
  }

  private groundDb(distanceM: number): number {
    const { link } = this;
    return this.flat
      ? flatGroundDb(distanceM, this.wavelengthM, link.transmitterHeightM, link.receiverHeightM)
      : 0;
  }
}
