import { Floats, floats, LANES, read4, timesPlus, write4 } from '../lanes';
import {
  add,
  all,
  choose,
  countFrom,
  greatestOf,
  leastOf,
  least,
  most,
  mul,
  square,
  sub,
  sumOf,
} from './maths';

export const MAX_STEPS = 4096;
/** Points are summed up in runs of so many, which lets a ray skip those that it clears. */
export const RUN_BITS = 4;
export const RUN = 1 << RUN_BITS;
/** `EARTH_RADIUS_KM` in lib/radio/spherical-earth.ts. */
export const EARTH_M: f32 = (6371e3 * 157) / (157 - 45);

const POINTS = MAX_STEPS + RUN;
const RUNS = POINTS / RUN;

/** What is known of the forest at a point, in the order of `SOURCES` in lib/propagation/cover/landscape.ts. */
export enum Source {
  Open,
  Guessed,
  Missing,
  Measured,
  Listed,
  Stand,
  Opening,
}

/** The ground and the forest along a line from a transmitter, at points 0 to `last`. */
export class Profile {
  last: i32 = 0;
  stepM: f32 = 0;
  /** Above the transmitter's foot. After `finish`, above the plane that touches the Earth there. */
  readonly groundM: Floats = floats(POINTS);
  readonly heightM: Floats = floats(POINTS);
  /** These three are means over the point's step, open ground included. */
  readonly dbPerM: Floats = floats(POINTS);
  readonly trunksPerM: Floats = floats(POINTS);
  readonly wooded: Floats = floats(POINTS);
  /** The share of the loss below the crowns that listed trunks stand for, which are priced one by one. */
  readonly listed: Floats = floats(POINTS);

  readonly sources: Floats = floats(POINTS);
  /** Whether any of the ground is at sea level, and if so, 1 where it is. */
  coastal: bool = false;
  readonly sea: Floats = floats(POINTS);

  /** `dbPerM`, `wooded` and the `sea` that no forest stands on, summed from the transmitter. */
  readonly depthDb: Floats = floats(POINTS);
  readonly forestM: Floats = floats(POINTS);
  readonly seaM: Floats = floats(POINTS);
  /** For each run: its highest ground, and the loss of crossing all its foliage, less that share. */
  readonly runGroundM: Floats = floats(RUNS);
  readonly runDepthDb: Floats = floats(RUNS);
  /** The sum of its `trunksPerM`. */
  readonly runTrunksPerM: Floats = floats(RUNS);
  /** Its tallest and shortest trees, and its highest and lowest tops. An open run has no top above −∞. */
  readonly runHeightM: Floats = floats(RUNS);
  readonly runShortestM: Floats = floats(RUNS);
  readonly runTopM: Floats = floats(RUNS);
  readonly runLowestTopM: Floats = floats(RUNS);
  /** Over the whole profile: the tallest trees, and the fewest metres that cost a decibel. */
  tallestM: f32 = 0;
  leastMPerDb: f32 = 0;

  /** How far the Earth's curve takes the ground down at a point. */
  dropM(point: i32): f32 {
    const distanceM = f32(point) * this.stepM;
    return distanceM * distanceM * (0.5 / EARTH_M);
  }

  /** The last point that has elevation all the way. */
  lastKnown(): i32 {
    for (let i = 1; i <= this.last; i++) if (isNaN(this.groundM[i])) return i - 1;
    return this.last;
  }

  /** Call it once the ground and the forest are painted. */
  finish(): void {
    const last = this.last;
    const dropM = all(this.dropM(1));
    let greatest = all(0);
    this.tallestM = 0;
    for (let run = 0; run * RUN <= last; run++) {
      let highestM = all(-Infinity);
      let topM = highestM;
      let tallestM = all(0);
      let shortestM = all(Infinity);
      let rates = all(0);
      let trunks = all(0);
      let lowestM = all(Infinity);
      for (let i = run * RUN; i < (run + 1) * RUN && i <= last; i += LANES) {
        const groundM = sub(read4(this.groundM, i), mul(square(countFrom(i)), dropM));
        write4(this.groundM, i, groundM);
        const dbPerM = read4(this.dbPerM, i);
        const heightM = read4(this.heightM, i);
        const wooded = f32x4.gt(dbPerM, all(0));
        highestM = most(highestM, groundM);
        topM = most(topM, choose(wooded, add(groundM, heightM), all(-Infinity)));
        lowestM = least(lowestM, choose(wooded, add(groundM, heightM), all(Infinity)));
        tallestM = most(tallestM, heightM);
        shortestM = least(shortestM, choose(wooded, heightM, all(Infinity)));
        rates = timesPlus(dbPerM, sub(all(1), read4(this.listed, i)), rates);
        trunks = add(trunks, read4(this.trunksPerM, i));
        greatest = most(greatest, dbPerM);
      }
      this.runHeightM[run] = greatestOf(tallestM);
      this.tallestM = max(this.tallestM, this.runHeightM[run]);
      this.runShortestM[run] = leastOf(shortestM);
      this.runDepthDb[run] = sumOf(rates) * this.stepM;
      this.runTrunksPerM[run] = sumOf(trunks);
      this.runGroundM[run] = greatestOf(highestM);
      this.runTopM[run] = greatestOf(topM);
      this.runLowestTopM[run] = leastOf(lowestM);
    }
    this.leastMPerDb = 1 / greatestOf(greatest);
    this.integrate(this.dbPerM, this.depthDb);
    this.integrate(this.wooded, this.forestM);
    if (!this.coastal) return;
    for (let i = 0; i <= last; i += LANES)
      write4(this.sea, i, mul(read4(this.sea, i), sub(all(1), read4(this.wooded, i))));
    this.integrate(this.sea, this.seaM);
  }

  /** By trapezoids. */
  private integrate(rates: Floats, sums: Floats): void {
    const none = all(0);
    const stepM = all(this.stepM);
    let before = all(-rates[0] / 2);
    for (let i = 0; i <= this.last; i += LANES) {
      const rate = read4(rates, i);
      let running = add(rate, v128.shuffle<f32>(none, rate, 0, 4, 5, 6));
      running = add(before, add(running, v128.shuffle<f32>(none, running, 0, 1, 4, 5)));
      write4(sums, i, mul(stepM, timesPlus(rate, all(-0.5), running)));
      before = v128.shuffle<f32>(running, running, 3, 3, 3, 3);
    }
  }
}
