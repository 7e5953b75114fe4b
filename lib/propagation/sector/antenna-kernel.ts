import { RADIANS } from '../../radio/angles';
import { beamTerms, DIPOLE_NULL_DB, patternTerms } from '../../radio/antenna';
import type { Antenna } from '../../radio/antenna-types';
import { AT_MAST_M } from '../../radio/budget';
import type { Polarization } from '../../radio/wave';
import { newAssembly } from '../assembly';

/** A cut is laid out from −180° to 361°, so that reading it needs no wrapping. */
const CUT_LENGTH = 542;

/** `antennaGain` for many places at once, in WebAssembly. Turning an antenna spends its time here. */
export class AntennaKernel {
  private readonly wasm = newAssembly();
  private room = { size: 0, eastM: 0, northM: 0, up: 0, riseM: 0, horizontalDb: 0, verticalDb: 0 };

  /** The gain towards each place, in dB relative to the peak. It is NaN where the rise is, and valid until the next call. */
  gainsDb(
    antenna: Antenna,
    polarization: Polarization,
    { eastM, northM }: Record<'eastM' | 'northM', Float64Array>,
    riseM: Float32Array,
  ): Float64Array {
    const { wasm } = this;
    const count = riseM.length;
    if (count >= this.room.size) this.makeRoom(2 * count + 2);
    const { eastM: front, northM: right, up, ...room } = this.room;
    const doubles = (address: number, length = count) =>
      new Float64Array(wasm.memory.buffer, address, length);
    if (antenna.type === 'omni') return doubles(front).fill(0);

    doubles(front).set(eastM);
    doubles(right).set(northM);
    new Float32Array(wasm.memory.buffer, room.riseM, count).set(riseM);
    const [bearing, tilt] = [antenna.bearingDeg * RADIANS, antenna.tiltDeg * RADIANS];
    const { sin, cos } = Math;
    wasm.turnToAntenna(
      count,
      front,
      right,
      room.riseM,
      up,
      sin(bearing),
      cos(bearing),
      sin(tilt),
      cos(tilt),
      AT_MAST_M,
    );
    if (antenna.type === 'beam') {
      const { perWidth, perHeight, power, floorDb } = beamTerms(antenna);
      wasm.beamGains(count, front, right, up, perWidth, perHeight, power, floorDb);
    } else if (antenna.type === 'pattern') {
      const { verticalPeakDb, sharedDb, rearLiftDb, ...cuts } = patternTerms(antenna.pattern);
      for (const cut of ['horizontalDb', 'verticalDb'] as const) {
        const laidOut = doubles(room[cut], CUT_LENGTH);
        for (let i = 0; i < CUT_LENGTH; i++) laidOut[i] = cuts[cut][(i + 180) % 360];
      }
      wasm.patternGains(
        count,
        front,
        right,
        up,
        room.horizontalDb,
        room.verticalDb,
        verticalPeakDb,
        sharedDb,
        rearLiftDb,
      );
    } else if (polarization === 'vertical') wasm.dipoleGains(count, front, right, up, DIPOLE_NULL_DB);
    else wasm.dipoleGains(count, front, up, right, DIPOLE_NULL_DB);
    return doubles(front);
  }

  private makeRoom(size: number): void {
    const { wasm } = this;
    wasm.reset();
    const [eastM, northM, up, horizontalDb, verticalDb] = [size, size, size, CUT_LENGTH, CUT_LENGTH].map(
      (length) => wasm.floats(2 * length),
    );
    this.room = { size, eastM, northM, up, riseM: wasm.floats(size), horizontalDb, verticalDb };
  }
}
