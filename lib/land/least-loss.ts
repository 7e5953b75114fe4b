import { bilinear, cellFinder } from '../geo/raster';
import { usesCover } from '../plan/models';
import { correctionDb } from '../propagation/correction';
import { freeSpaceDb, wavelengthM } from '../radio/wave';
import type { End } from './ends';
import type { Land } from './land';

const STEPS = 32;

/** An antenna in the land's metres, and in the cells of its terrain. */
interface Spot {
  eastM: number;
  northM: number;
  column: number;
  row: number;
  altitudeM: number;
}

/** A knife edge, and the least that ITU-R P.1812 adds to it. */
function edgeDb(nu: number): number {
  if (!(nu > 0)) return 0;
  const knifeDb = 6.9 + 20 * Math.log10(Math.sqrt((nu - 0.1) ** 2 + 1) + nu - 0.1);
  return knifeDb + 10 * (1 - Math.exp(-knifeDb / 6));
}

/**
 * The least that a path can lose, for passing over hopeless ones among very many: free space and, with a model that
 * uses cover, the edge that a few samples of the bare ground make. It takes a hundredth of the time of a loss.
 */
export function leastLosses({ conditions, elevation, frame }: Land) {
  const { radio, calibration } = conditions;
  const ground = usesCover(conditions) ? elevation : undefined;
  const cellOf = ground && cellFinder(ground.lattice);
  const groundM = (column: number, row: number) =>
    ground ? bilinear(ground.valuesM, ground.lattice.columns, ground.lattice.rows, column, row) : 0;
  const waveM = wavelengthM(radio.frequencyMHz);

  /** Where the two horizons meet, as Bullington has it. Ground that is not known is passed over. */
  function hillsDb(from: Spot, to: Spot, distanceM: number): number {
    let [fromRiseM, toRiseM] = [0, 0];
    for (let step = 1; step < STEPS; step++) {
      const share = step / STEPS;
      const aboveM =
        groundM(from.column + share * (to.column - from.column), from.row + share * (to.row - from.row)) -
        (from.altitudeM + share * (to.altitudeM - from.altitudeM));
      if (aboveM > fromRiseM * share) fromRiseM = aboveM / share;
      if (aboveM > toRiseM * (1 - share)) toRiseM = aboveM / (1 - share);
    }
    return edgeDb(Math.sqrt((2 * fromRiseM * toRiseM) / (waveM * distanceM)));
  }

  return {
    spotOf({ position, heightM }: End): Spot {
      const [[eastM, northM], [column, row]] = [frame.toLocal(...position), cellOf?.(position) ?? [0, 0]];
      return { eastM, northM, column, row, altitudeM: groundM(column, row) + heightM };
    },
    lossDb(from: Spot, to: Spot): number {
      const distanceM = Math.sqrt((to.eastM - from.eastM) ** 2 + (to.northM - from.northM) ** 2);
      return (
        freeSpaceDb(distanceM, radio.frequencyMHz) +
        (ground && distanceM > 1 ? hillsDb(from, to, distanceM) : 0) +
        (calibration ? correctionDb(calibration, distanceM, 0) : 0)
      );
    },
  };
}
