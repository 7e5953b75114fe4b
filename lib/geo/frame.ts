import { RADIANS } from '../radio/angles';

/** `[longitude, latitude]` in degrees, WGS 84. */
export type Position = [number, number];
/** `[east, north]` in metres. */
export type Point = [number, number];
/** `[west, south, east, north]`, in degrees or metres. */
export type Box = [number, number, number, number];

export { RADIANS };
/** The equator's radius on WGS 84. */
export const EQUATOR_M = 6378137;
/** Roughly the length of a degree of latitude: for margins and guesses, where a `Frame` measures. */
export const DEGREE_M = 111_000;
const E2 = 0.0066943799901413165;

export const wrapLongitude = (degrees: number): number =>
  Math.abs(degrees) <= 180 ? degrees : ((((degrees + 180) % 360) + 360) % 360) - 180;

/** Below this many radians, about 190 km, the series here are exact to the last digit and far quicker than `Math`. */
const SMALL = 0.03;

function sine(x: number): number {
  const square = x * x;
  return square < SMALL * SMALL
    ? x - x * square * (1 / 6 - square * (1 / 120 - square * (1 / 5040)))
    : Math.sin(x);
}

const cosine = (x: number): number => 1 - 2 * sine(x / 2) ** 2;

/** `Math.atan2` for y ≥ 0. */
function angleOf(y: number, x: number): number {
  if (!(y < SMALL * x)) return Math.atan2(y, x);
  const tan = y / x;
  const square = tan * tan;
  return tan - tan * square * (1 / 3 - square * (1 / 5 - square * (1 / 7 - square * (1 / 9))));
}

/** The same meridian, written within 180° of another. */
export const longitudeNear = (longitude: number, reference: number): number =>
  longitude + 360 * Math.round((reference - longitude) / 360);

/** The nearest tenth of a degree: an origin that stays put while things near it are moved. */
export const snappedOrigin = ([longitude, latitude]: Position): Position => [
  Math.round(longitude * 10) / 10,
  Math.round(latitude * 10) / 10,
];

const pair = new Float64Array(2);

/**
 * Ground metres around an origin: an azimuthal equidistant map of the WGS 84 ellipsoid. Points are
 * projected from the centre of the sphere that fits best at the origin, which inverts exactly.
 */
export class Frame {
  private readonly sin: number;
  private readonly cos: number;
  private readonly radiusM: number;
  // The sphere's centre, in the plane of the origin's meridian.
  private readonly centreX: number;
  private readonly centreZ: number;

  constructor(readonly origin: Position) {
    this.sin = Math.sin(origin[1] * RADIANS);
    this.cos = Math.cos(origin[1] * RADIANS);
    const w2 = 1 - E2 * this.sin ** 2;
    const normalM = EQUATOR_M / Math.sqrt(w2);
    this.radiusM = (EQUATOR_M * Math.sqrt(1 - E2)) / w2;
    this.centreX = (normalM - this.radiusM) * this.cos;
    this.centreZ = (normalM * (1 - E2) - this.radiusM) * this.sin;
  }

  toLocal(longitude: number, latitude: number): Point {
    pair[0] = longitude;
    pair[1] = latitude;
    this.project(pair, 2);
    return [pair[0], pair[1]];
  }

  /** `toLocal` in place, for the first two numbers of each record. */
  project(records: Float64Array, stride: number): void {
    const [originLongitude, originLatitude] = this.origin;
    for (let at = 0; at < records.length; at += stride) {
      const tilt = (records[at + 1] - originLatitude) * RADIANS;
      const tiltSin = sine(tilt);
      const tiltCos = cosine(tilt);
      const sin = this.sin * tiltCos + this.cos * tiltSin;
      const normalM = EQUATOR_M / Math.sqrt(1 - E2 * sin * sin);
      const parallelM = normalM * (this.cos * tiltCos - this.sin * tiltSin);
      const turn = wrapLongitude(records[at] - originLongitude) * RADIANS;
      const x = parallelM * cosine(turn) - this.centreX;
      const z = normalM * (1 - E2) * sin - this.centreZ;
      const east = parallelM * sine(turn);
      const north = z * this.cos - x * this.sin;
      const across = Math.sqrt(east * east + north * north);
      const arcM = this.radiusM * angleOf(across, x * this.cos + z * this.sin);
      records[at] = across === 0 ? 0 : east * (arcM / across);
      records[at + 1] = across === 0 ? arcM : north * (arcM / across);
    }
  }

  toPosition(eastM: number, northM: number): Position {
    const arcM = Math.sqrt(eastM * eastM + northM * northM);
    const scale = arcM === 0 ? 0 : Math.sin(arcM / this.radiusM) / arcM;
    const up = Math.cos(arcM / this.radiusM);
    const dx = up * this.cos - northM * scale * this.sin;
    const dy = eastM * scale;
    const dz = up * this.sin + northM * scale * this.cos;
    // Follow that direction from the sphere's centre to the ellipsoid.
    const a = dx * dx + dy * dy + (dz * dz) / (1 - E2);
    const b = this.centreX * dx + (this.centreZ * dz) / (1 - E2);
    const c = this.centreX ** 2 + this.centreZ ** 2 / (1 - E2) - EQUATOR_M ** 2;
    const reach = (Math.sqrt(b * b - a * c) - b) / a;
    const x = this.centreX + reach * dx;
    const y = reach * dy;
    const z = this.centreZ + reach * dz;
    return [
      wrapLongitude(this.origin[0] + Math.atan2(y, x) / RADIANS),
      Math.atan2(z, (1 - E2) * Math.sqrt(x * x + y * y)) / RADIANS,
    ];
  }
}

export const distanceM = (from: Position, to: Position): number =>
  Math.hypot(...new Frame(from).toLocal(...to));

/** A closed ring at a ground distance around a position. */
export function circleAround(centre: Position, radiusM: number, corners = 96): Position[] {
  const frame = new Frame(centre);
  return Array.from({ length: corners + 1 }, (_, i) => {
    const angle = (2 * Math.PI * (i % corners)) / corners;
    return frame.toPosition(-radiusM * Math.sin(angle), radiusM * Math.cos(angle));
  });
}

/** A position, and so many spots on a ring around it if that has a radius. */
export const spotsAround = (centre: Position, radiusM = 0, count = 8): Position[] => [
  centre,
  ...(radiusM ? circleAround(centre, radiusM, count).slice(1) : []),
];

/** Clockwise from true north, from 0 to 360. */
export const bearingDeg = (from: Position, to: Position): number =>
  (Math.atan2(...new Frame(from).toLocal(...to)) / RADIANS + 360) % 360;
