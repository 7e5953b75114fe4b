import type { Lattice } from '../../geo/lattice';
import type { PathSettings, PathSetup } from '../path-setup';

/** One of `count` equal wedges of the disc around a transmitter, anticlockwise from east. `count` is even. */
export interface Sector {
  index: number;
  count: number;
  radiusM: number;
  /** Leaves out the cells up to this distance. `count` is then a multiple of 4. */
  innerM?: number;
}

/** Receivers, in metres from the transmitter. */
export interface Samples {
  eastM: Float64Array;
  northM: Float64Array;
}

/** The part of a lattice that holds one transmitter's disc. */
export function windowAround(
  { origin, cellM }: Lattice,
  { eastM, northM }: PathSettings,
  radiusM: number,
): Lattice {
  const [firstColumn, firstRow] = [eastM, northM].map((m) => Math.floor((m - radiusM) / cellM));
  const [endColumn, endRow] = [eastM, northM].map((m) => Math.ceil((m + radiusM) / cellM));
  return { origin, cellM, firstColumn, firstRow, columns: endColumn - firstColumn, rows: endRow - firstRow };
}

/** The first and end rows in which a sector can have cells. */
function findRows(
  { cellM, firstRow, rows }: Lattice,
  setup: PathSettings,
  { index, count, radiusM, innerM }: Sector,
) {
  if (innerM === undefined) return [0, rows];
  const corners = [index, index + 1].flatMap((edge) =>
    [innerM, radiusM].map(
      (m) => (setup.northM + m * Math.sin((2 * Math.PI * edge) / count)) / cellM - firstRow,
    ),
  );
  return [Math.floor(Math.min(...corners)), Math.ceil(Math.max(...corners))];
}

/**
 * A sector's cells, as triples of row, first column and length. Neighbours work out their shared edge
 * by the same arithmetic, so each cell of the disc falls in exactly one sector. Rows and columns count from
 * the window's corner, also for a sector that lies outside it.
 */
export function findSpans(window: Lattice, setup: PathSettings, sector: Sector): Int32Array {
  const { cellM, firstColumn, firstRow } = window;
  const { index, count, radiusM, innerM = -1 } = sector;
  const half = count / 2;
  const northern = index < half;
  // The southern half mirrors the northern.
  const wedge = northern ? index : count - 1 - index;
  const edgeM = (edge: number, offM: number) =>
    edge === 0 ? Infinity : edge === half ? -Infinity : offM / Math.tan((Math.PI * edge) / half);
  const columnAt = (eastM: number) => (eastM + setup.eastM) / cellM - firstColumn - 0.5;
  const spans: number[] = [];
  const add = (row: number, start: number, end: number) => end > start && spans.push(row, start, end - start);
  for (let [row, endRow] = findRows(window, setup, sector); row < endRow; row++) {
    const northM = (firstRow + row + 0.5) * cellM - setup.northM;
    const offM = Math.abs(northM);
    if (northM >= 0 !== northern || offM > radiusM) continue;
    const chordM = Math.sqrt(radiusM * radiusM - offM * offM);
    const start = Math.ceil(columnAt(Math.max(-chordM, edgeM(wedge + 1, offM))));
    const end = Math.min(Math.floor(columnAt(chordM)) + 1, Math.ceil(columnAt(edgeM(wedge, offM))));
    if (offM > innerM) add(row, start, end);
    else {
      const holeM = Math.sqrt(innerM * innerM - offM * offM);
      add(row, start, Math.min(end, Math.ceil(columnAt(-holeM))));
      add(row, Math.max(start, Math.floor(columnAt(holeM)) + 1), end);
    }
  }
  return Int32Array.from(spans);
}

/** The centres of the cells in some spans. They are valid until the next call. */
export function sampleSpans(
  { cellM, firstColumn, firstRow }: Lattice,
  setup: PathSetup,
  spans: Int32Array,
): Samples {
  const {
    eastM: fromEastM,
    northM: fromNorthM,
    workspace: { scratch },
  } = setup;
  let size = 0;
  for (let at = 0; at < spans.length; at += 3) size += spans[at + 2];
  const samples = { eastM: scratch.eastM.take(size), northM: scratch.northM.take(size) };
  const { eastM, northM } = samples;
  for (let at = 0, i = 0; at < spans.length; at += 3) {
    const length = spans[at + 2];
    const column = firstColumn + spans[at + 1] + 0.5;
    northM.fill((firstRow + spans[at] + 0.5) * cellM - fromNorthM, i, i + length);
    for (let k = 0; k < length; k++) eastM[i++] = (column + k) * cellM - fromEastM;
  }
  return samples;
}
