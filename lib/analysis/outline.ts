import type { Coverage } from '../coverage/result';
import { roundPosition } from '../geo/clip';
import { EQUATOR_M, Frame, RADIANS, type Point, type Position } from '../geo/frame';
import { latticePoint, type Lattice } from '../geo/lattice';
import type { Rings } from '../geo/polygon';
import { classifyCells, countCorners, type Bands } from './outline-bands';
import { inSquares } from './outline-squares';
import { traceBand } from './outline-trace';

/** With the point that closes each ring, at most 7 MB of GeoJSON. */
const MAX_CORNERS = 200_000;
/** Rounding to seven decimals can bring two cut corners together by the worth of a 1.11 cm cut. */
const MIN_CHAMFER_M = 0.015;
/** How far an edge that is straight in degrees may bow from the true one, in cells. */
const MAX_BOW = 0.02;

export interface Outlines {
  /** 1 when the outlines follow the cells exactly; otherwise the side of the squares they follow, in cells. */
  squareCells: number;
  /** All that meets each threshold, in the order given. */
  polygons: Rings[][];
}

function tracePolygons(lattice: Lattice, bands: Bands, band: number): Rings[] {
  const { origin, cellM, columns, firstColumn } = lattice;
  const frame = new Frame(origin);
  // An edge of length L bows by about L² tan(latitude) / 8R.
  const slope = Math.max(0.1, Math.abs(Math.tan(origin[1] * RADIANS)));
  const longestRun = Math.sqrt((8 * EQUATOR_M * MAX_BOW) / (cellM * slope));
  const chamfer = Math.max(0.02, MIN_CHAMFER_M / cellM);
  const trace = (span: [number, number], longitude: (degrees: number) => number) => {
    const place = ([column, row]: Point): Position => {
      const [x, y] = frame.toPosition(...latticePoint(lattice, column, row));
      return roundPosition([longitude(x), y]);
    };
    return traceBand(bands, band, { span, chamfer, longestRun }).map((rings) =>
      rings.map((ring) => ring.map(place)),
    );
  };
  if (Math.abs(origin[0]) !== 180) return trace([0, columns], (x) => x);
  const cut = Math.min(columns, Math.max(0, -firstColumn));
  return [...trace([0, cut], Math.abs), ...trace([cut, columns], (x) => -Math.abs(x))];
}

/** Valid RFC 7946 polygons for each threshold. Too fine a pattern is drawn in larger squares of the same total area. */
export function traceOutlines(
  coverage: Coverage,
  thresholdsDbm: readonly number[],
  maxCorners = MAX_CORNERS,
): Outlines {
  const { lattice, receivedDbm } = coverage;
  const rising = [...thresholdsDbm].sort((a, b) => a - b);
  const exact = classifyCells(coverage, rising);
  let [bands, squareCells] = [exact, 1];
  for (let corners; (corners = countCorners(bands)) > maxCorners && squareCells < lattice.columns;) {
    // Corners fall at most with the square of the side, so this step does not overshoot by much.
    squareCells = Math.ceil(squareCells * Math.max(1.2, Math.cbrt(corners / maxCorners)));
    bands = inSquares(exact, receivedDbm, squareCells);
  }
  return {
    squareCells,
    polygons: thresholdsDbm.map((level) => tracePolygons(lattice, bands, rising.indexOf(level) + 1)),
  };
}
