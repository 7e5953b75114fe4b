import { groundAt, type Terrain } from './ground/terrain';
import type { PathSettings } from './path-setup';

/** A tree this close to either end stands at that end, whatever the projection's rounding. */
export const EPSILON_M = 1e-6;

/** The line from a transmitter to one receiver, and the trees found on it. Aimed again for each receiver. */
export class Ray {
  distanceM = 0.5;
  /** The unit direction. */
  east = 0.5;
  north = 0.5;
  /** How many trees it crosses. */
  trees = 0;
  /** The distance along the ray of each, in no set order. */
  alongM: Float64Array = new Float64Array(256);
  readonly halfWidthM: number;
  /** The ray's altitude, s metres along, is `startAltitudeM + slope * s`. Without terrain the ground is at 0. */
  readonly startAltitudeM: number;
  /** This and `riseM` are NaN where the receiver has no elevation. */
  slope = 0.5;
  riseM = 0.5;
  private readonly receiverHeightM: number;
  private readonly terrain?: Terrain;

  constructor({ terrain, transmitterHeightM, receiverHeightM }: PathSettings, widthM: number) {
    this.halfWidthM = widthM / 2;
    this.startAltitudeM = transmitterHeightM + (terrain ? groundAt(terrain, 0, 0) : 0);
    this.receiverHeightM = receiverHeightM;
    this.terrain = terrain;
  }

  /** Takes metres from the transmitter, as `crosses` does. */
  aim(eastM: number, northM: number): void {
    this.distanceM = Math.sqrt(eastM * eastM + northM * northM);
    const perM = this.distanceM > EPSILON_M ? 1 / this.distanceM : 0;
    this.east = eastM * perM;
    this.north = northM * perM;
    this.riseM = this.riseTo(eastM, northM);
    this.slope = this.riseM * perM;
    this.trees = 0;
  }

  /** How much higher than the transmitting antenna a receiver's is. */
  riseTo(eastM: number, northM: number): number {
    const groundM = this.terrain ? groundAt(this.terrain, eastM, northM) : 0;
    return groundM + this.receiverHeightM - this.startAltitudeM;
  }

  /** The test of a crossing, which assembly/crossings/crossings.ts follows bit for bit. It records each tree that passes. */
  crosses(eastM: number, northM: number, radiusM: number, topM: number): boolean {
    if (Math.abs(northM * this.east - eastM * this.north) > radiusM + this.halfWidthM) return false;
    const alongM = eastM * this.east + northM * this.north;
    if (alongM <= EPSILON_M || alongM >= this.distanceM - EPSILON_M) return false;
    if (!(this.startAltitudeM + this.slope * alongM <= topM)) return false;
    if (this.trees === this.alongM.length) this.grow();
    this.alongM[this.trees++] = alongM;
    return true;
  }

  /** Measures its crossings from the other end. A model then gives the loss of the way back. */
  mirror(): this {
    for (let i = 0; i < this.trees; i++) this.alongM[i] = this.distanceM - this.alongM[i];
    return this;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.trees);
    larger.set(this.alongM);
    this.alongM = larger;
  }
}
