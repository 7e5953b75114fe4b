import type { Point } from '../geo/frame';
import type { Bands } from './outline-bands';

export interface TraceOptions {
  /** The columns to trace: from the first, up to but not including the second. */
  span: [number, number];
  /** How much is cut off a corner where two cells meet at a point only, in cells. */
  chamfer: number;
  /** A straight edge gets a further point after this many cells. */
  longestRun: number;
}

// Headings, anticlockwise from east, and the cell ahead and to the left of a corner for each.
const [NORTH, SOUTH] = [1, 3];
const STEP_X = [1, 0, -1, 0];
const STEP_Y = [0, 1, 0, -1];
const LEFT_X = [0, -1, -1, 0];
const LEFT_Y = [0, 0, -1, -1];

/**
 * The polygons around the cells of `band` and above, along cell edges, in cells from the south-west corner.
 * Outlines run anticlockwise and holes clockwise, and no ring touches itself or another.
 */
export function traceBand(
  { columns, rows, values }: Bands,
  band: number,
  options: TraceOptions,
): Point[][][] {
  const {
    span: [west, east],
    chamfer,
    longestRun,
  } = options;
  const inside = (x: number, y: number) =>
    x >= west && x < east && y >= 0 && y < rows && values[y * columns + x] >= band;
  const polygons: Point[][][] = [];
  /** For the west edge of each cell, the polygon that it bounds, counted from 1. */
  const owners = new Uint32Array((columns + 1) * rows);

  function follow(startX: number, startY: number, startHeading: number, owner: number): Point[] {
    const ring: Point[] = [];
    let [x, y, heading, run] = [startX, startY, startHeading, 0];
    do {
      if (heading % 2) owners[(heading === NORTH ? y : y - 1) * (columns + 1) + x] = owner;
      x += STEP_X[heading];
      y += STEP_Y[heading];
      const toRight = (heading + 3) % 4;
      const left = inside(x + LEFT_X[heading], y + LEFT_Y[heading]);
      const right = inside(x + LEFT_X[toRight], y + LEFT_Y[toRight]);
      const next = !left ? (heading + 1) % 4 : right ? toRight : heading;
      if (next === heading && ++run < longestRun) continue;
      if (right && !left) {
        ring.push(
          [x - chamfer * STEP_X[heading], y - chamfer * STEP_Y[heading]],
          [x + chamfer * STEP_X[next], y + chamfer * STEP_Y[next]],
        );
      } else ring.push([x, y]);
      heading = next;
      run = 0;
    } while (x !== startX || y !== startY || heading !== startHeading);
    ring.push(ring[0]);
    return ring;
  }

  // A scan meets an outline first on entering its polygon, and a hole first on leaving the polygon around it.
  for (let y = 0; y < rows; y++) {
    let within = 0;
    for (let x = west; x <= east; x++) {
      if (inside(x, y) === within > 0) continue;
      const edge = y * (columns + 1) + x;
      if (!owners[edge]) {
        if (within) polygons[within - 1].push(follow(x, y, NORTH, within));
        else polygons.push([follow(x, y + 1, SOUTH, polygons.length + 1)]);
      }
      within = within ? 0 : owners[edge];
    }
  }
  return polygons;
}
