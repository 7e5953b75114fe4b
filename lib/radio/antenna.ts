import { RADIANS } from './angles';
import type { Antenna, AntennaPattern } from './antenna-types';
import type { Polarization } from './wave';

/** Masts, cables and scattering fill the null off a real dipole's end. */
export const DIPOLE_NULL_DB = -30;
/** A cut that comes this near the peak gain reaches it. */
const AT_PEAK_DB = 0.05;

/** dB for a unit vector in the antenna's own axes. */
type Shape = (front: number, right: number, up: number) => number;

/** A half-wave dipole's field is cos(π/2 · cos θ) / sin θ, at θ from the wire. */
function dipoleDb(cos: number): number {
  const sin2 = 1 - cos * cos;
  if (sin2 < 1e-6) return DIPOLE_NULL_DB;
  return Math.max(DIPOLE_NULL_DB, 10 * Math.log10(Math.cos((Math.PI / 2) * cos) ** 2 / sin2));
}

/** An elliptical lobe: a parabola in dB, or steeper if that would not reach the floor by the rear. */
export function beamTerms(antenna: Antenna & { type: 'beam' }) {
  const {
    beamwidthDeg: widthDeg,
    verticalBeamwidthDeg: heightDeg = widthDeg,
    frontToBackDb: floorDb,
  } = antenna;
  const [perWidth, perHeight] = [widthDeg, heightDeg].map((degrees) => (2 / (degrees * RADIANS)) ** 2);
  const power = Math.max(1, Math.log(floorDb / 3) / Math.log((360 / Math.max(widthDeg, heightDeg)) ** 2));
  return { perWidth, perHeight, power, floorDb };
}

function beam({ perWidth, perHeight, power, floorDb }: ReturnType<typeof beamTerms>): Shape {
  return (front, right, up) => {
    const off = right * right + up * up;
    if (off < 1e-18) return front > 0 ? 0 : -floorDb;
    const angle = Math.atan2(Math.sqrt(off), front);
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
export function patternTerms({ horizontalDb, verticalDb }: AntennaPattern) {
  const [horizontalPeakDb, verticalPeakDb] = [Math.max(...horizontalDb), Math.max(...verticalDb)];
  // Cuts that agree on the front horizon cross there, unless each was scaled to its own peak.
  const crossing =
    Math.abs(horizontalDb[0] - verticalDb[0]) < 1 && Math.min(horizontalPeakDb, verticalPeakDb) < -AT_PEAK_DB;
  const sharedDb = crossing ? Math.max(horizontalDb[0], verticalDb[0]) : horizontalPeakDb;
  // The horizontal cut already holds the front-to-back ratio.
  const rearLiftDb = verticalDb[0] - verticalDb[180];
  return { horizontalDb, verticalDb, verticalPeakDb, sharedDb, rearLiftDb };
}

function pattern({
  horizontalDb,
  verticalDb,
  verticalPeakDb,
  sharedDb,
  rearLiftDb,
}: ReturnType<typeof patternTerms>): Shape {
  return (front, right, up) => {
    const level = Math.sqrt(front * front + right * right);
    const downDeg = Math.atan2(-up, level) / RADIANS;
    const aside = level > 1e-9;
    const rearward = aside ? (1 - front / level) / 2 : 0;
    const frontDb = along(verticalDb, downDeg);
    const rearDb = Math.min(verticalPeakDb, along(verticalDb, 180 - downDeg) + rearLiftDb);
    const aroundDb = along(horizontalDb, aside ? Math.atan2(right, front) / RADIANS : 0);
    return Math.min(0, aroundDb - sharedDb + frontDb + rearward * (rearDb - frontDb));
  };
}

function patternShape(antenna: Antenna, polarization: Polarization): Shape {
  if (antenna.type === 'pattern') return pattern(patternTerms(antenna.pattern));
  if (antenna.type === 'beam') return beam(beamTerms(antenna));
  return polarization === 'vertical'
    ? (_front, _right, up) => dipoleDb(up)
    : (_front, right) => dipoleDb(right);
}

/**
 * The gain in dB relative to the peak (0 or less), along a unit direction that rises by `slope` for each
 * metre. With no direction the ray is upright, and points down unless the slope is positive. For maps,
 * assembly/antenna/ does the same.
 */
export function antennaGain(
  antenna: Antenna,
  polarization: Polarization,
): (east: number, north: number, slope: number) => number {
  if (antenna.type === 'omni') return () => 0;
  const shape = patternShape(antenna, polarization);
  const [sin, cos] = [Math.sin(antenna.bearingDeg * RADIANS), Math.cos(antenna.bearingDeg * RADIANS)];
  const [sinTilt, cosTilt] = [Math.sin(antenna.tiltDeg * RADIANS), Math.cos(antenna.tiltDeg * RADIANS)];
  return (east, north, slope) => {
    const level = east === 0 && north === 0 ? 0 : 1 / Math.sqrt(1 + slope * slope);
    const up = level > 0 ? slope * level : slope > 0 ? 1 : -1;
    const ahead = level > 0 ? (east * sin + north * cos) * level : 0;
    const right = level > 0 ? (east * cos - north * sin) * level : 0;
    return shape(ahead * cosTilt - up * sinTilt, right, ahead * sinTilt + up * cosTilt);
  };
}

/** A pattern that varies less than this around the horizon serves all sides. */
const ROUND_DB = 3;

export function isDirectional(antenna: Antenna | undefined, polarization: Polarization): boolean {
  if (antenna?.type === 'pattern')
    return Math.max(...antenna.pattern.horizontalDb) - Math.min(...antenna.pattern.horizontalDb) > ROUND_DB;
  return antenna?.type === 'beam' || (antenna?.type === 'dipole' && polarization === 'horizontal');
}
