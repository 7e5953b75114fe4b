import { Frame, type Box, type Position } from './frame';

/** An area in the ground metres of `new Frame(origin)`. */
export interface Extent {
  origin: Position;
  box: Box;
}

export const widened = ([west, south, east, north]: Box, marginM: number): Box => [
  west - marginM,
  south - marginM,
  east + marginM,
  north + marginM,
];

export const longerSideM = ([west, south, east, north]: Box): number => Math.max(east - west, north - south);

/** Of a box that is inside out, 0. */
export const boxArea = ([west, south, east, north]: Box): number =>
  Math.max(0, east - west) * Math.max(0, north - south);

/** The part that two boxes share. It is inside out if they do not meet. */
export const sharedBox = (one: Box, other: Box): Box =>
  one.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, other[i])) as Box;

/** The corners and the middles of the edges. */
export function traceExtent({ origin, box: [west, south, east, north] }: Extent): Position[] {
  const frame = new Frame(origin);
  return [west, (west + east) / 2, east].flatMap((x) =>
    [south, (south + north) / 2, north].map((y) => frame.toPosition(x, y)),
  );
}

/** How far a box reaches from a point along a unit direction; negative if it lies wholly behind. */
export const boxReachM = (
  box: Box,
  fromEastM: number,
  fromNorthM: number,
  east: number,
  north: number,
): number => (box[east > 0 ? 2 : 0] - fromEastM) * east + (box[north > 0 ? 3 : 1] - fromNorthM) * north;
