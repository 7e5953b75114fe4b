import { RADIANS } from './angles';
import type { Antenna, AntennaPattern } from './antenna-types';
import { atan2 } from './atan2';
import { log10 } from './log10';
import type { Polarization } from './wave';

/** Masts, cables and scattering fill the null off a real dipole's end. */
const DIPOLE_NULL_DB = -30;
/** A cut that comes this near the peak gain reaches it. */
const AT_PEAK_DB = 0.05;

/** dB for a vector of any length in the antenna's own axes. */
type Shape = (front: number, right: number, up: number) => number;

/** A half-wave dipole's field is cos(π/2 · cos θ) / sin θ, at θ from the wire. */
function dipoleDb(along: number, across2: number): number {
  const sin2 = across2 / (across2 + along * along);
  if (sin2 < 1e-6) return DIPOLE_NULL_DB;
  const field = Math.cos((Math.PI / 2) * Math.sqrt(1 - sin2));
  return Math.max(DIPOLE_NULL_DB, 10 * log10((field * field) / sin2));
}

/** An elliptical lobe: a parabola in dB, or steeper if that would not reach the floor by the rear. */
function beam(widthDeg: number, heightDeg: number, floorDb: number): Shape {
  const [perWidth, perHeight] = [widthDeg, heightDeg].map((degrees) => (2 / (degrees * RADIANS)) ** 2);
  const power = Math.max(1, Math.log(floorDb / 3) / Math.log((360 / Math.max(widthDeg, heightDeg)) ** 2));
  return (front, right, up) => {
    const off = right * right + up * up;
    if (off <= 1e-18 * front * front) return front > 0 ? 0 : -floorDb;
    const angle = atan2(Math.sqrt(off), front);
    const spread = (angle * angle * (right * right * perWidth + up * up * perHeight)) / off;
    return -Math.min(floorDb, 3 * (power === 1 ? spread : spread ** power));
  };
}

function along(cutDb: number[], degrees: number): number {
  const whole = Math.floor(degrees);
  const from = cutDb[(whole + 360) % 360];
  return from + (degrees - whole) * (cutDb[(whole + 361) % 360] - from);
}

/** The two cuts added, less the loss that both hold. The vertical cut's rear half shapes the rear. */
function pattern({ horizontalDb, verticalDb }: AntennaPattern): Shape {
  const [horizontalPeakDb, verticalPeakDb] = [Math.max(...horizontalDb), Math.max(...verticalDb)];
  // Cuts that agree on the front horizon cross there, unless each was scaled to its own peak.
  const crossing =
    Math.abs(horizontalDb[0] - verticalDb[0]) < 1 && Math.min(horizontalPeakDb, verticalPeakDb) < -AT_PEAK_DB;
  const sharedDb = crossing ? Math.max(horizontalDb[0], verticalDb[0]) : horizontalPeakDb;
  // The horizontal cut already holds the front-to-back ratio.
  const rearLiftDb = verticalDb[0] - verticalDb[180];
  return (front, right, up) => {
    const level = Math.sqrt(front * front + right * right);
    const downDeg = atan2(-up, level) / RADIANS;
    const aside = level > 1e-9 * Math.abs(up);
    const rearward = aside ? (1 - front / level) / 2 : 0;
    const frontDb = along(verticalDb, downDeg);
    const rearDb = Math.min(verticalPeakDb, along(verticalDb, 180 - downDeg) + rearLiftDb);
    const aroundDb = along(horizontalDb, aside ? atan2(right, front) / RADIANS : 0);
    return Math.min(0, aroundDb - sharedDb + frontDb + rearward * (rearDb - frontDb));
  };
}

function patternShape(antenna: Antenna, polarization: Polarization): Shape {
  if (antenna.type === 'pattern') return pattern(antenna.pattern);
  if (antenna.type === 'beam')
    return beam(
      antenna.beamwidthDeg,
      antenna.verticalBeamwidthDeg ?? antenna.beamwidthDeg,
      antenna.frontToBackDb,
    );
  return polarization === 'vertical'
    ? (front, right, up) => dipoleDb(up, front * front + right * right)
    : (front, right, up) => dipoleDb(right, front * front + up * up);
}

/** A place this near the mast has no bearing from it, and is taken to lie so far to the north. */
const AT_MAST_M = 1e-6;

/** The gain in dB relative to the peak (0 or less), towards a place so many metres from the antenna. */
export function antennaGain(
  antenna: Antenna,
  polarization: Polarization,
): (eastM: number, northM: number, riseM: number) => number {
  if (antenna.type === 'omni') return () => 0;
  const shape = patternShape(antenna, polarization);
  const [sin, cos] = [Math.sin(antenna.bearingDeg * RADIANS), Math.cos(antenna.bearingDeg * RADIANS)];
  const [sinTilt, cosTilt] = [Math.sin(antenna.tiltDeg * RADIANS), Math.cos(antenna.tiltDeg * RADIANS)];
  return (eastM, northM, riseM) => {
    const atMast = eastM * eastM + northM * northM <= AT_MAST_M * AT_MAST_M;
    const ahead = atMast ? AT_MAST_M * cos : eastM * sin + northM * cos;
    const right = atMast ? -AT_MAST_M * sin : eastM * cos - northM * sin;
    return shape(ahead * cosTilt - riseM * sinTilt, right, ahead * sinTilt + riseM * cosTilt);
  };
}

/** Places, in metres from an antenna. */
export interface Directions {
  eastM: Float64Array;
  northM: Float64Array;
  riseM: Float32Array;
}

/** `antennaGain` towards each place. It is NaN where the rise is. */
export function fillGains(
  gainsDb: Float32Array,
  antenna: Antenna,
  polarization: Polarization,
  { eastM, northM, riseM }: Directions,
): void {
  const gainDb = antennaGain(antenna, polarization);
  for (let i = 0; i < gainsDb.length; i++)
    gainsDb[i] = Number.isNaN(riseM[i]) ? NaN : gainDb(eastM[i], northM[i], riseM[i]);
}
