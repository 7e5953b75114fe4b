import { wrapLongitude } from '../frame';

/** From 1 to 60. */
export const utmZoneAt = (longitude: number): number =>
  Math.min(60, Math.floor((wrapLongitude(longitude) + 180) / 6) + 1);

/** The EPSG code of a zone on WGS 84. */
export const utmCode = (zone: number, south: boolean): number => (south ? 32700 : 32600) + zone;
