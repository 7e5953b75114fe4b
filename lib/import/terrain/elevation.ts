import { Frame, type Box, type Position } from '../../geo/frame';
import type { GroundRaster } from '../../geo/raster';

/** An area in the ground metres of `new Frame(origin)`, as `planExtent` gives it. */
export interface Extent {
  origin: Position;
  box: Box;
}

/** 16 MB in memory. */
export const MAX_CELLS = 4e6;
/** Above Everest. */
export const HIGHEST_M = 9000;

export const widened = ([west, south, east, north]: Box, marginM: number): Box => [
  west - marginM,
  south - marginM,
  east + marginM,
  north + marginM,
];

export const longerSideM = ([west, south, east, north]: Box): number => Math.max(east - west, north - south);

/** The corners and the middles of the edges. */
export function traceExtent({ origin, box: [west, south, east, north] }: Extent): Position[] {
  const frame = new Frame(origin);
  return [west, (west + east) / 2, east].flatMap((x) =>
    [south, (south + north) / 2, north].map((y) => frame.toPosition(x, y)),
  );
}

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
