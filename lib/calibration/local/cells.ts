import { Kriging, squareKey, type Samples } from '../../geo/kriging';
import type { Spot } from '../measured/spots';
import { targetsFor, type Noise, type Outcome } from '../fitting/noise';

/** A reading's loss beyond its prediction, and how much it counts. */
export interface Residual {
  point: Spot['point'];
  lossDb: number;
  weight: number;
}

const CELLS_PER_RANGE = 6;
/** Readings in one cell share this much of their own noise, so that no number of them makes it certain. */
const SHARED_NOISE = 0.25;
/** Keeps a reading near the floor from overshooting. */
const MIN_WEIGHT = 0.3;

/** Near a floor only lucky readings are heard, so each is taken against what would be expected of one that was. */
export const residualsOf = (spots: Spot[], outcomes: Outcome[], noise: Noise): Residual[] =>
  targetsFor(outcomes, noise, MIN_WEIGHT).map(({ levelDb, weight }, k) => ({
    point: spots[k].point,
    lossDb: outcomes[k].meanDb - levelDb,
    weight,
  }));

/** Averages residuals in small squares, so that standing still counts no more than walking. */
export function toCells(residuals: Residual[], rangeM: number): Samples {
  const perM = CELLS_PER_RANGE / rangeM;
  const cells = new Map<
    number,
    { east: number; north: number; lossDb: number; weight: number; count: number }
  >();
  for (const { point, lossDb, weight } of residuals) {
    const key = squareKey(Math.floor(point[0] * perM), Math.floor(point[1] * perM));
    const cell =
      cells.get(key) ?? cells.set(key, { east: 0, north: 0, lossDb: 0, weight: 0, count: 0 }).get(key)!;
    cell.east += weight * point[0];
    cell.north += weight * point[1];
    cell.lossDb += weight * lossDb;
    cell.weight += weight;
    cell.count++;
  }
  const all = [...cells.values()];
  return {
    eastM: all.map(({ east, weight }) => east / weight),
    northM: all.map(({ north, weight }) => north / weight),
    values: all.map(({ lossDb, weight }) => lossDb / weight),
    weights: all.map(({ weight, count }) => weight / (1 + SHARED_NOISE * (count - 1))),
  };
}

export const krigingOf = (residuals: Residual[], rangeM: number): Kriging =>
  new Kriging(toCells(residuals, rangeM), rangeM);
