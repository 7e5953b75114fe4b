import { EQUATOR_M, longitudeNear, RADIANS, type Position } from './frame';

/** Web Mercator with the world one unit wide and y running south, in the copy of the world nearest a longitude. */
export const toMercator = ([longitude, latitude]: Position, nearLongitude = longitude): [number, number] => [
  0.5 + longitudeNear(longitude, nearLongitude) / 360,
  0.5 - Math.atanh(Math.sin(latitude * RADIANS)) / (2 * Math.PI),
];

/** Ground metres in one such unit. */
export const worldWidthM = (latitude: number): number =>
  2 * Math.PI * EQUATOR_M * Math.cos(latitude * RADIANS);
