import type { GroundRaster } from '../../geo/raster';

/** 16 MB in memory. */
export const MAX_CELLS = 4e6;
/** Above Everest. */
export const HIGHEST_M = 9000;

/** Rounds a fresh raster to centimetres, or so many steps in a metre, which pack well. Gives its range if any height is known. */
export function settle({ valuesM }: GroundRaster, perM = 100): [number, number] | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < valuesM.length; at++) {
    const heightM = Math.round(valuesM[at] * perM) / perM;
    valuesM[at] = heightM;
    if (heightM < low) low = heightM;
    if (heightM > high) high = heightM;
  }
  return low <= high ? [low, high] : undefined;
}
