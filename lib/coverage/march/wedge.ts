import { STRIDE } from '../../forest/tree-set';
import type { Trunks } from '../../radio/fresnel';
import { boxReachM, type TreeBlock } from '../scene';
import type { Sector } from '../sector';

/** Maps follow a trunk's shadow this many zone widths F to each side, which holds all but 0.05 % of it. */
export const REACH = 1.4;
/** The same as an exponent. */
export const FAINTEST = Math.PI * REACH * REACH;

/** The fields of a tree's record. U runs along the sector's axis, V to its left, and TOP up from the antenna. */
export const [U, V, RANGE, ANGLE, WIDTH, TOP, RECORD] = [0, 1, 2, 3, 4, 5, 6];

/** A sector as seen from its transmitter. Angles are radians from its axis. */
export interface Wedge {
  /** East, north and altitude of the antenna. */
  antennaM: [number, number, number];
  east: number;
  north: number;
  halfAngle: number;
  radiusM: number;
}

export function wedgeAt(antennaM: Wedge['antennaM'], { index, count, radiusM }: Sector): Wedge {
  const halfAngle = Math.PI / count;
  const axis = (2 * index + 1) * halfAngle;
  return { antennaM, east: Math.cos(axis), north: Math.sin(axis), halfAngle, radiusM };
}

/** Half the angle that a trunk shades at a distance. */
export function shadowAngle(wavelengthM: number, rangeM: number, widthM: number, distanceM: number): number {
  const zoneM2 = wavelengthM * rangeM * Math.max(0, 1 - rangeM / distanceM) + widthM * widthM;
  const sine = (REACH * Math.sqrt(zoneM2)) / rangeM;
  return sine < 0.5 && rangeM > 4 * wavelengthM ? sine * (1 + sine * sine) : Math.PI / 2;
}

let scratch = new Float64Array(4096 * RECORD);

/** The scratch array, grown if need be, with what it holds. */
function scratchFor(length: number): Float64Array {
  const held = scratch;
  if (length > held.length) (scratch = new Float64Array(2 * length)).set(held);
  return scratch;
}

/** Records of the trees whose shadows can fall in the wedge. They are valid until the next call. */
export function gather(blocks: TreeBlock[], wedge: Wedge, trunks: Trunks): Float64Array {
  const {
    antennaM: [eastM, northM, altitudeM],
    east,
    north,
    halfAngle,
    radiusM,
  } = wedge;
  const [cos, sin] = [Math.cos(halfAngle), Math.sin(halfAngle)];
  const { wavelengthM } = trunks;
  const widestZoneM = REACH * Math.sqrt((wavelengthM * radiusM) / 4);
  let size = 0;
  for (const { box, values } of blocks) {
    const padM = widestZoneM + REACH * widestM(values, trunks);
    const beyond = (x: number, y: number) => -boxReachM(box, eastM, northM, x, y) - padM;
    if (beyond(east * sin + north * cos, north * sin - east * cos) > 0) continue;
    if (beyond(east * sin - north * cos, north * sin + east * cos) > 0) continue;
    if (beyond(-east, -north) > radiusM) continue;
    const found = scratchFor(size + (values.length / STRIDE) * RECORD);
    for (let at = 0; at < values.length; at += STRIDE) {
      const x = values[at] - eastM;
      const y = values[at + 1] - northM;
      const u = x * east + y * north;
      const v = y * east - x * north;
      const outsideM = Math.abs(v) * cos - u * sin;
      if (outsideM > padM) continue;
      const rangeM = Math.sqrt(u * u + v * v);
      if (rangeM > radiusM + padM || rangeM === 0) continue;
      const widthM = trunks.widthM(values[at + 2]);
      if (outsideM > rangeM * shadowAngle(wavelengthM, rangeM, widthM, radiusM)) continue;
      found[size + U] = u;
      found[size + V] = v;
      found[size + RANGE] = rangeM;
      found[size + ANGLE] = angleOf(u, v);
      found[size + WIDTH] = widthM;
      found[size + TOP] = values[at + 3] - altitudeM;
      size += RECORD;
    }
  }
  return scratch.subarray(0, size);
}

/** `Math.atan2(v, u)`, by its series where that is quicker and good to 1e-7. */
export function angleOf(u: number, v: number): number {
  if (!(Math.abs(v) < 0.3 * u)) return Math.atan2(v, u);
  const t = v / u;
  const s = t * t;
  return t * (1 - s * (1 / 3 - s * (1 / 5 - s * (1 / 7 - s * (1 / 9 - s / 11)))));
}

const widest = new WeakMap<Float64Array, { trunks: Trunks; widthM: number }>();

/** The greatest extinction width in a block, which resonance can give to a trunk that is not the thickest. */
export function widestM(values: Float64Array, trunks: Trunks): number {
  const known = widest.get(values);
  if (known?.trunks === trunks) return known.widthM;
  let widthM = 0;
  for (let at = 0; at < values.length; at += STRIDE) widthM = Math.max(widthM, trunks.widthM(values[at + 2]));
  widest.set(values, { trunks, widthM });
  return widthM;
}
