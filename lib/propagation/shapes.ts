import type { Box, Point } from '../geo/frame';

/** A stand or a clearing, in ground metres. */
export interface Polygon {
  rings: Point[][];
  box: Box;
}

/** A track, likewise. The box holds its whole width. */
export interface Strip {
  line: Point[];
  widthM: number;
  box: Box;
}

/** East and north of a segment's start, and then of its end. */
export const SEGMENT = 4;

/** Shapes in flat arrays, which a ray passes over far more quickly. */
export interface PackedShapes {
  /** East and north of each box's middle, and then half its width and height. */
  boxes: Float64Array;
  segments: Float64Array[];
}

export const packBoxes = (shapes: { box: Box }[]): Float64Array =>
  Float64Array.from(
    shapes.flatMap(({ box: [west, south, east, north] }) => [
      (west + east) / 2,
      (south + north) / 2,
      (east - west) / 2,
      (north - south) / 2,
    ]),
  );

function packSegments(lines: Point[][]): Float64Array {
  const ends: number[] = [];
  for (const line of lines)
    for (let i = 1; i < line.length; i++) ends.push(line[i - 1][0], line[i - 1][1], line[i][0], line[i][1]);
  return Float64Array.from(ends);
}

export const packShapes = (shapes: (Polygon | Strip)[]): PackedShapes => ({
  boxes: packBoxes(shapes),
  segments: shapes.map((shape) => packSegments('rings' in shape ? shape.rings : [shape.line])),
});
