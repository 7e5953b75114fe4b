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
export const BOX = 5;

/** Shapes in flat arrays, which a ray passes over far more quickly. */
export interface PackedShapes {
  /** For each shape, `BOX` numbers: east and north of its box's middle, half the box's sides, and half a track's width or 0. */
  boxes: Float64Array;
  segments: Float64Array[];
}

export const packBoxes = (shapes: (Polygon | Strip)[]): Float64Array =>
  Float64Array.from(
    shapes.flatMap((shape) => {
      const [west, south, east, north] = shape.box;
      const halfM = 'widthM' in shape ? shape.widthM / 2 : 0;
      return [(west + east) / 2, (south + north) / 2, (east - west) / 2, (north - south) / 2, halfM];
    }),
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

/** A unit direction. */
export interface Heading {
  east: number;
  north: number;
}

/** A stretch is so many numbers: where it starts and ends along a ray, and the index of its shape. */
export const STRETCH = 3;
