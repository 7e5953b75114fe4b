import { angleOf, Floats, floats, indexOf, Ints, LANES, read4, timesPlus, write4 } from '../lanes';
import { Receivers } from './receivers';
import { Sector } from './sector';
import { sortKeys } from './sorting';

/** Finer bins than this cost more to sort into than they save. */
const RECEIVERS_PER_BIN = 2;

/** The rays to the receivers, ring by ring, and within a ring in bins of direction. Those with no length or slope come last. */
export class Rays {
  /** Of each ray's angle from the sector's axis. */
  readonly cosines: Floats;
  readonly sines: Floats;
  readonly distancesM: Floats;
  readonly slopes: Floats;
  /** For each receiver, the place of its ray. */
  readonly places: Ints;
  readonly bins: i32;
  readonly binsPerRadian: f32;
  private readonly firstRing: i32;
  private readonly starts: Ints;

  constructor(receivers: Receivers, sector: Sector, ringM: f32, rings: i32) {
    const size = receivers.size;
    const firstRing = min(rings - 1, i32(receivers.nearestM / ringM));
    const bins = max(1, size / (RECEIVERS_PER_BIN * (rings - firstRing)));
    const binsPerRadian = f32(bins) / (2 * sector.halfAngle);
    const keyCount = (rings - firstRing) * bins;
    const eastM = receivers.eastM;
    const northM = receivers.northM;
    const risesM = receivers.risesM;
    const keys = floats(size);
    const east = f32x4.splat(sector.east);
    const north = f32x4.splat(sector.north);
    for (let i = 0; i < size; i += LANES) {
      const x = read4(eastM, i);
      const y = read4(northM, i);
      const u = timesPlus(x, east, f32x4.mul(y, north));
      const v = f32x4.sub(f32x4.mul(y, east), f32x4.mul(x, north));
      const distanceM = f32x4.sqrt(timesPlus(x, x, f32x4.mul(y, y)));
      const bin = timesPlus(angleOf(u, v, distanceM), f32x4.splat(binsPerRadian), f32x4.splat(f32(bins) / 2));
      const ring = f32x4.sub(f32x4.div(distanceM, f32x4.splat(ringM)), f32x4.splat(f32(firstRing)));
      const key = i32x4.add(
        i32x4.mul(indexOf(ring, rings - firstRing), i32x4.splat(bins)),
        indexOf(bin, bins),
      );
      const riseM = read4(risesM, i);
      const known = v128.and(f32x4.gt(distanceM, f32x4.splat(0)), f32x4.eq(riseM, riseM));
      write4(keys, i, v128.bitselect(key, i32x4.splat(keyCount), known));
      write4(eastM, i, u);
      write4(northM, i, v);
    }
    const places = changetype<Ints>(keys);
    const starts = sortKeys(places, size, keyCount);
    const cosines = floats(size);
    const sines = floats(size);
    const slopes = floats(size);
    const distancesM = floats(size);
    for (let i = 0; i < size; i++) {
      const place = places[i];
      cosines[place] = eastM[i];
      sines[place] = northM[i];
      slopes[place] = risesM[i];
    }
    for (let i = 0; i < size; i += LANES) {
      const u = read4(cosines, i);
      const v = read4(sines, i);
      const distanceM = f32x4.sqrt(timesPlus(u, u, f32x4.mul(v, v)));
      write4(distancesM, i, distanceM);
      write4(cosines, i, f32x4.div(u, distanceM));
      write4(sines, i, f32x4.div(v, distanceM));
      write4(slopes, i, f32x4.div(read4(slopes, i), distanceM));
    }
    this.cosines = cosines;
    this.sines = sines;
    this.distancesM = distancesM;
    this.slopes = slopes;
    this.places = places;
    this.bins = bins;
    this.binsPerRadian = binsPerRadian;
    this.firstRing = firstRing;
    this.starts = starts;
  }

  /** The place of the first ray in or after a bin of a ring. */
  startOf(ring: i32, bin: i32 = 0): i32 {
    return ring < this.firstRing ? 0 : this.starts[(ring - this.firstRing) * this.bins + bin];
  }
}
