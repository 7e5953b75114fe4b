import { isMapped, meets, type Coverage } from '../coverage/result';
import type { Area } from '../plan/plan';
import { EXTRAPOLATED, NO_ELEVATION } from '../propagation/prediction';
import { scanAreas } from './polygon-cells';
import { shareOf } from './shares';

export interface ThresholdStatistics {
  thresholdDbm: number;
  areaM2: number;
  fraction: number;
}

/** Over the union of the areas of interest. A cell on their edge counts by the part that lies inside. */
interface InterestStatistics {
  areaM2: number;
  /** The share that the map does not reach. It counts as not covered. */
  outsideGrid: number;
  /** The share whose path lacks elevation. It too counts as not covered. */
  noElevation: number;
  thresholds: ThresholdStatistics[];
  /** The share that hears three stations or more, as locating a tag needs. */
  heardByThree: number;
}

export interface Statistics {
  cells: number;
  areaM2: number;
  thresholds: ThresholdStatistics[];
  /** The share of cells that are extrapolated: for any reason, and for each. */
  extrapolated: Record<'any' | keyof typeof EXTRAPOLATED, number>;
  /** The share of cells whose path lacks elevation. They count among `cells`, and as not covered. */
  noElevation: number;
  /** The strongest cell on the grid's rim. Coverage at any level up to this runs past the edge. */
  rimDbm: number;
  /** Only with areas of interest. */
  interest?: InterestStatistics;
}

function strongestOnRim(coverage: Coverage): number {
  const {
    lattice: { columns, rows },
    receivedDbm,
  } = coverage;
  const outside = (at: number) => !isMapped(coverage, at);
  let strongest = -Infinity;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      if (!(receivedDbm[at] > strongest)) continue;
      const border = row === 0 || column === 0 || row === rows - 1 || column === columns - 1;
      // One sum clears the many cells whose four neighbours all have a value.
      const around = border
        ? NaN
        : receivedDbm[at - 1] + receivedDbm[at + 1] + receivedDbm[at - columns] + receivedDbm[at + columns];
      if (!Number.isNaN(around)) continue;
      if (border || outside(at - 1) || outside(at + 1) || outside(at - columns) || outside(at + columns))
        strongest = receivedDbm[at];
    }
  }
  return strongest;
}

function measureInterest(
  coverage: Coverage,
  thresholdsDbm: readonly number[],
  areas: readonly Area[],
): InterestStatistics {
  const { receivedDbm, heard, lattice } = coverage;
  const met = new Float64Array(thresholdsDbm.length);
  let [mapped, unknown, byThree] = [0, 0, 0];
  const cells = scanAreas(lattice, areas, (cell, share) => {
    if (!isMapped(coverage, cell)) return;
    mapped += share;
    if (Number.isNaN(receivedDbm[cell])) unknown += share;
    if (heard && heard[cell] >= 3) byThree += share;
    for (let k = 0; k < met.length; k++) if (meets(receivedDbm[cell], thresholdsDbm[k])) met[k] += share;
  });
  return {
    areaM2: cells * lattice.cellM ** 2,
    outsideGrid: shareOf(cells - mapped, cells),
    noElevation: shareOf(unknown, cells),
    thresholds: thresholdsDbm.map((thresholdDbm, k) => ({
      thresholdDbm,
      areaM2: met[k] * lattice.cellM ** 2,
      fraction: shareOf(met[k], cells),
    })),
    heardByThree: shareOf(byThree, cells),
  };
}

function countMeeting(receivedDbm: Float32Array, thresholdDbm: number): number {
  let count = 0;
  for (let at = 0; at < receivedDbm.length; at++) count += Number(meets(receivedDbm[at], thresholdDbm));
  return count;
}

/** How many of the map's cells have each value of `extrapolated`. */
function countByReasons(coverage: Coverage): Uint32Array {
  const { extrapolated } = coverage;
  const counts = new Uint32Array(256);
  for (let at = 0; at < extrapolated.length; at++) if (isMapped(coverage, at)) counts[extrapolated[at]]++;
  return counts;
}

export function statisticsOf(
  coverage: Coverage,
  thresholdsDbm: readonly number[],
  areas: readonly Area[] = [],
): Statistics {
  const { receivedDbm, lattice } = coverage;
  const met = thresholdsDbm.map((thresholdDbm) => countMeeting(receivedDbm, thresholdDbm));
  const byReasons = countByReasons(coverage);
  const cells = byReasons.reduce((sum, count) => sum + count);
  const share = (bits: number) =>
    byReasons.reduce((sum, count, reasons) => (reasons & bits ? sum + count : sum), 0) / (cells || 1);
  return {
    cells,
    areaM2: cells * lattice.cellM ** 2,
    thresholds: thresholdsDbm.map((thresholdDbm, k) => ({
      thresholdDbm,
      areaM2: met[k] * lattice.cellM ** 2,
      fraction: met[k] / (cells || 1),
    })),
    extrapolated: {
      any: share(~NO_ELEVATION),
      trees: share(EXTRAPOLATED.trees),
      distance: share(EXTRAPOLATED.distance),
      frequency: share(EXTRAPOLATED.frequency),
      ceiling: share(EXTRAPOLATED.ceiling),
      curve: share(EXTRAPOLATED.curve),
    },
    noElevation: share(NO_ELEVATION),
    rimDbm: strongestOnRim(coverage),
    ...(areas.length > 0 && { interest: measureInterest(coverage, thresholdsDbm, areas) }),
  };
}
