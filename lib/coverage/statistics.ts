import { EXTRAPOLATED, meets, NO_ELEVATION, type Coverage } from './result';

export interface ThresholdStatistics {
  thresholdDbm: number;
  areaM2: number;
  fraction: number;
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
}

function strongestOnRim({ lattice: { columns, rows }, receivedDbm, extrapolated }: Coverage): number {
  const outside = (at: number) => Number.isNaN(receivedDbm[at]) && extrapolated[at] !== NO_ELEVATION;
  let strongest = -Infinity;
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      if (!(receivedDbm[at] > strongest)) continue;
      const border = row === 0 || column === 0 || row === rows - 1 || column === columns - 1;
      if (border || outside(at - 1) || outside(at + 1) || outside(at - columns) || outside(at + columns))
        strongest = receivedDbm[at];
    }
  }
  return strongest;
}

export function statisticsOf(coverage: Coverage, thresholdsDbm: readonly number[]): Statistics {
  const { receivedDbm, extrapolated, lattice } = coverage;
  const met = new Float64Array(thresholdsDbm.length);
  const byReasons = new Float64Array(256);
  let cells = 0;
  for (let at = 0; at < receivedDbm.length; at++) {
    const level = receivedDbm[at];
    if (Number.isNaN(level) && extrapolated[at] !== NO_ELEVATION) continue;
    cells++;
    byReasons[extrapolated[at]]++;
    for (let k = 0; k < met.length; k++) if (meets(level, thresholdsDbm[k])) met[k]++;
  }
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
    },
    noElevation: share(NO_ELEVATION),
    rimDbm: strongestOnRim(coverage),
  };
}
