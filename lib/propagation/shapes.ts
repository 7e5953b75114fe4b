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
