// How well a tag can be located: see docs/reference/networks.md.
import { RADIANS } from './angles';

/** A station that hears a tag. */
export interface Listener {
  eastM: number;
  northM: number;
  heightM: number;
  /** Whether two of its beams hear the tag, which gives a bearing. */
  bearing: boolean;
}

/** A level falls by 30 dB for each tenfold distance, and so by this much for each e-fold. */
const SLOPE_DB = 30 / Math.LN10;
const BEARING_ERROR = 15 * RADIANS;
/** Stations are in a line if they spread across it by less than this share of their spread along it. */
const IN_LINE = 0.05;
/** Nearer than this, a level says no more about the distance. */
const NEAREST_M = 10;

/** Levels alone cannot tell the two sides of such stations apart. */
function areInLine(listeners: Listener[]): boolean {
  let [sumX, sumY, xx, xy, yy] = [0, 0, 0, 0, 0];
  for (const { eastM, northM } of listeners) {
    const x = eastM - listeners[0].eastM;
    const y = northM - listeners[0].northM;
    sumX += x;
    sumY += y;
    xx += x * x;
    xy += x * y;
    yy += y * y;
  }
  xx -= (sumX * sumX) / listeners.length;
  xy -= (sumX * sumY) / listeners.length;
  yy -= (sumY * sumY) / listeners.length;
  return xx * yy - xy * xy <= (IN_LINE * (xx + yy)) ** 2;
}

/**
 * The Cramér–Rao bound on the RMS error of a tag's position, from levels that scatter by `spreadDb` and from bearings.
 * The tag's own strength is taken as unknown. Infinity if it cannot be located.
 */
export function fixErrorM(listeners: Listener[], eastM: number, northM: number, spreadDb: number): number {
  const count = listeners.length;
  if (count < 2) return Infinity;
  let [sumX, sumY, xx, xy, yy, bearings, furthestM2] = [0, 0, 0, 0, 0, 0, 0];
  for (const listener of listeners) {
    const x = eastM - listener.eastM;
    const y = northM - listener.northM;
    const rangeM2 = x * x + y * y + Math.max(NEAREST_M, listener.heightM) ** 2;
    const level = SLOPE_DB / (spreadDb * rangeM2);
    const turn = listener.bearing ? 1 / (BEARING_ERROR * rangeM2) ** 2 : 0;
    sumX += level * x;
    sumY += level * y;
    xx += level * level * x * x + turn * y * y;
    xy += (level * level - turn) * x * y;
    yy += level * level * y * y + turn * x * x;
    if (listener.bearing) bearings++;
    if (rangeM2 > furthestM2) furthestM2 = rangeM2;
  }
  if (bearings < 2 && (count < 3 || (!bearings && areInLine(listeners)))) return Infinity;
  // What all the levels share may be the tag's own strength, and tells nothing.
  xx -= (sumX * sumX) / count;
  xy -= (sumX * sumY) / count;
  yy -= (sumY * sumY) / count;
  const errorM2 = (xx + yy) / (xx * yy - xy * xy);
  // A greater error than that says no more than which stations heard it.
  return errorM2 > 0 && errorM2 <= furthestM2 ? Math.sqrt(errorM2) : Infinity;
}
