import type { Link } from './link';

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
  alongM = new Float64Array(256);
  readonly halfWidthM: number;
  private slope = 0.5;
  private readonly startHeightM: number;
  private readonly riseM: number;

  constructor(link: Link, widthM: number) {
    this.halfWidthM = widthM / 2;
    this.startHeightM = link.transmitterHeightM;
    this.riseM = link.receiverHeightM - link.transmitterHeightM;
  }

  /** Takes metres from the transmitter, as `crosses` does. */
  aim(eastM: number, northM: number): void {
    this.distanceM = Math.sqrt(eastM * eastM + northM * northM);
    const perM = this.distanceM > EPSILON_M ? 1 / this.distanceM : 0;
    this.east = eastM * perM;
    this.north = northM * perM;
    this.slope = this.riseM * perM;
    this.trees = 0;
  }

  /** The one test of a crossing, for points and maps alike. It records each tree that passes. */
  crosses(eastM: number, northM: number, radiusM: number, heightM: number): boolean {
    if (Math.abs(northM * this.east - eastM * this.north) > radiusM + this.halfWidthM) return false;
    const alongM = eastM * this.east + northM * this.north;
    if (alongM <= EPSILON_M || alongM >= this.distanceM - EPSILON_M) return false;
    if (this.startHeightM + this.slope * alongM > heightM) return false;
    if (this.trees === this.alongM.length) this.grow();
    this.alongM[this.trees++] = alongM;
    return true;
  }

  private grow(): void {
    const larger = new Float64Array(2 * this.trees);
    larger.set(this.alongM);
    this.alongM = larger;
  }
}
