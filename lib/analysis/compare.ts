import { meets, type Coverage } from '../coverage/result';
import { Frame, type Point } from '../geo/frame';
import { latticePoint, type Lattice } from '../geo/lattice';
import type { Area } from '../plan/plan';
import { scanAreas } from './polygon-cells';
import { statisticsOf } from './statistics';

export interface Comparison {
  /** After less before, on the later lattice. NaN where either lacks a value. */
  differenceDb: Float32Array;
  /** Ground that a map does not reach counts as not covered by it, so gained less lost is the change in area. */
  thresholds: { thresholdDbm: number; gainedM2: number; lostM2: number }[];
}

/** Over so many cells, a row of one frame is as good as straight in another. */
const STRAIGHT_CELLS = 32;

/** Visits each cell of `own` whose centre lies on `other`, with the cell that holds it there. */
function eachPair(own: Lattice, other: Lattice, visit: (cell: number, otherCell: number) => void): void {
  const [from, to] = [new Frame(own.origin), new Frame(other.origin)];
  const sameFrame = own.origin.join() === other.origin.join();
  function placeOf(column: number, row: number): Point {
    const centre = latticePoint(own, column + 0.5, row + 0.5);
    const [eastM, northM] = sameFrame ? centre : to.toLocal(...from.toPosition(...centre));
    return [eastM / other.cellM - other.firstColumn, northM / other.cellM - other.firstRow];
  }
  // A centre that falls on an edge goes to the same side whatever the rounding.
  const cellAt = (start: number, end: number, step: number) =>
    Math.floor(start + ((end - start) * step) / STRAIGHT_CELLS + 1e-7);
  for (let row = 0; row < own.rows; row++) {
    let start = placeOf(0, row);
    for (let first = 0; first < own.columns; first += STRAIGHT_CELLS) {
      const end = placeOf(first + STRAIGHT_CELLS, row);
      for (let step = 0; step < STRAIGHT_CELLS && first + step < own.columns; step++) {
        const x = cellAt(start[0], end[0], step);
        const y = cellAt(start[1], end[1], step);
        if (x >= 0 && y >= 0 && x < other.columns && y < other.rows)
          visit(row * own.columns + first + step, y * other.columns + x);
      }
      start = end;
    }
  }
}

function listCoveredM2(
  coverage: Coverage,
  thresholdsDbm: readonly number[],
  areas: readonly Area[],
): number[] {
  const statistics = statisticsOf(coverage, thresholdsDbm, areas);
  return (statistics.interest ?? statistics).thresholds.map(({ areaM2 }) => areaM2);
}

/** The share of each cell that lies in the areas. Nothing without any. */
function findShares(lattice: Lattice, areas: readonly Area[]): Float64Array | undefined {
  if (!areas.length) return undefined;
  const shares = new Float64Array(lattice.columns * lattice.rows);
  scanAreas(lattice, areas, (cell, share) => (shares[cell] = share));
  return shares;
}

/** What changed between two maps, whose lattices may differ in origin, extent and cell size. With `areas`, only ground in them is counted. */
export function compareCoverage(
  before: Coverage,
  after: Coverage,
  thresholdsDbm: readonly number[],
  areas: readonly Area[] = [],
): Comparison {
  const differenceDb = new Float32Array(after.receivedDbm.length).fill(NaN);
  eachPair(after.lattice, before.lattice, (cell, earlier) => {
    differenceDb[cell] = after.receivedDbm[cell] - before.receivedDbm[earlier];
  });

  const [fine, coarse] = before.lattice.cellM < after.lattice.cellM ? [before, after] : [after, before];
  const kept = new Float64Array(thresholdsDbm.length);
  const shares = findShares(fine.lattice, areas);
  eachPair(fine.lattice, coarse.lattice, (cell, other) => {
    const weakerDbm = Math.min(fine.receivedDbm[cell], coarse.receivedDbm[other]);
    for (let k = 0; k < kept.length; k++)
      if (meets(weakerDbm, thresholdsDbm[k])) kept[k] += shares?.[cell] ?? 1;
  });
  const covered = [before, after].map((coverage) => listCoveredM2(coverage, thresholdsDbm, areas));
  const thresholds = thresholdsDbm.map((thresholdDbm, k) => {
    const [beforeM2, afterM2] = covered.map((areasM2) => areasM2[k]);
    // Where cells do not nest, counting centres can overshoot the coarser map's area.
    const keptM2 = Math.min(kept[k] * fine.lattice.cellM ** 2, beforeM2, afterM2);
    return { thresholdDbm, gainedM2: afterM2 - keptM2, lostM2: beforeM2 - keptM2 };
  });
  return { differenceDb, thresholds };
}
