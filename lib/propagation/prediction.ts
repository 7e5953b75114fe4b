import type { Position } from '../geo/frame';
import type { Direction } from '../radio/budget';
import type { Makeup } from './cover/makeup';

/** Why a result lies outside what its model was measured for. The reasons add up as bits. */
export const EXTRAPOLATED = { trees: 1, distance: 2, frequency: 4, ceiling: 16, curve: 32 };

/** How far from a measured frequency, as a share of it, a result still counts as measured. */
const FREQUENCY_TOLERANCE = 0.15;

/** `EXTRAPOLATED.frequency`, or 0. */
export const frequencyExtrapolated = (frequencyMHz: number, measuredMHz: number): number =>
  Math.abs(frequencyMHz - measuredMHz) > FREQUENCY_TOLERANCE * measuredMHz ? EXTRAPOLATED.frequency : 0;

/** A further bit of `Coverage.extrapolated`. The cell's path lacks elevation, so it has no value and no other bit. */
export const NO_ELEVATION = 8;

/** What one end hears of the other. */
export interface Reception {
  pathLossDb: number;
  receivedDbm: number;
  /** The range that should hold four measurements in five. */
  receivedLowDbm: number;
  receivedHighDbm: number;
  /** Above the listener's sensitivity and its noise. */
  marginDb: number;
}

/** The result at one place, from the strongest transmitter. For a receiver that only sends, its levels are those of `back`. */
export interface Prediction extends Reception {
  position: Position;
  transmitter: string;
  distanceM: number;
  /** Listed trees and, with the canopy model, the number expected in other forest. */
  treesCrossed: number;
  /** The metres of the path that lie over forest. */
  forestM: number;
  /** With the canopy model: how the forest is known, as shares of the path. */
  restsOn?: Makeup;
  /** With the canopy model: the metres of the path that lie over the sea, if any do. */
  seaM?: number;
  /** What the transmitter hears, if the receiver sends. Its sensitivity includes its noise. */
  back?: Reception & { sensitivityDbm: number };
  extrapolated: boolean;
  /** No transmitter's path has elevation all along. The loss, levels and margin are NaN. */
  noElevation?: true;
}

/** The margin in one direction, or the weaker of those that a prediction has. */
export const marginOf = ({ marginDb, back }: Prediction, direction: Direction = 'both'): number =>
  !back || direction === 'out'
    ? marginDb
    : Math.min(back.marginDb, direction === 'both' ? marginDb : Infinity);
