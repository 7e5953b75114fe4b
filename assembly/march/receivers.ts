import { Floats, floats, LANES, read4, timesPlus, write4 } from '../lanes';

/** Metres east, north and up from the antenna. The last is NaN where elevation is missing. */
export class Receivers {
  nearestM: f32 = Infinity;
  highestM: f32 = 0;

  constructor(
    readonly size: i32,
    readonly eastM: Floats,
    readonly northM: Floats,
    readonly risesM: Floats,
  ) {
    // The spare places repeat the first receiver.
    write4(eastM, size, f32x4.splat(eastM[0]));
    write4(northM, size, f32x4.splat(northM[0]));
    let nearestM2 = f32x4.splat(Infinity);
    let highestM = f32x4.splat(0);
    for (let i = 0; i < size; i += LANES) {
      const x = read4(eastM, i);
      const y = read4(northM, i);
      nearestM2 = f32x4.pmin(nearestM2, timesPlus(x, x, f32x4.mul(y, y)));
      highestM = f32x4.pmax(highestM, read4(risesM, i));
    }
    const lanes = floats(LANES);
    write4(lanes, 0, f32x4.sqrt(nearestM2));
    write4(lanes, LANES, highestM);
    for (let lane = 0; lane < LANES; lane++) {
      this.nearestM = min(this.nearestM, lanes[lane]);
      this.highestM = max(this.highestM, lanes[LANES + lane]);
    }
  }
}
