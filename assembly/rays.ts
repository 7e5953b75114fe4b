import { angleOf, Floats, floats, LANES, read4, timesPlus, write4 } from './lanes';
import { Rings } from './rings';
import { Sector } from './sector';

/** The rays to a sector's receivers. */
export class Rays {
  readonly distancesM: Floats;
  readonly angles: Floats;

  /** Takes each receiver's metres east, north and up from the antenna, and reuses those arrays. */
  constructor(
    readonly size: i32,
    readonly cosines: Floats,
    readonly sines: Floats,
    /** NaN where elevation is missing. */
    readonly slopes: Floats,
    sector: Sector,
  ) {
    const distancesM = floats(size);
    const angles = floats(size);
    const east = f32x4.splat(sector.east);
    const north = f32x4.splat(sector.north);
    for (let i = 0; i < size; i += LANES) {
      const x = read4(cosines, i);
      const y = read4(sines, i);
      const distanceM = f32x4.sqrt(timesPlus(x, x, f32x4.mul(y, y)));
      const cos = f32x4.div(timesPlus(x, east, f32x4.mul(y, north)), distanceM);
      const sin = f32x4.div(f32x4.sub(f32x4.mul(y, east), f32x4.mul(x, north)), distanceM);
      write4(distancesM, i, distanceM);
      write4(angles, i, angleOf(sin, cos));
      write4(cosines, i, cos);
      write4(sines, i, sin);
      write4(slopes, i, f32x4.div(read4(slopes, i), distanceM));
    }
    this.distancesM = distancesM;
    this.angles = angles;
  }

  /** No ray's end is higher above the antenna than this, nor is its start. */
  highestM(): f32 {
    let highestM: f32 = 0;
    for (let i = 0; i < this.size; i++) {
      const riseM = this.slopes[i] * this.distancesM[i];
      if (riseM > highestM) highestM = riseM;
    }
    return highestM;
  }

  /** Leaves out the rays that have no length or no slope. */
  byRing(ringM: f32, count: i32): Rings {
    const ringOf = new StaticArray<i32>(this.size);
    for (let i = 0; i < this.size; i++) {
      const distanceM = this.distancesM[i];
      ringOf[i] = distanceM > 0 && !isNaN(this.slopes[i]) ? min(count - 1, i32(distanceM / ringM)) : count;
    }
    return new Rings(ringOf, this.size, count);
  }
}
