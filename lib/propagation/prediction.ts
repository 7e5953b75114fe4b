import type { Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';

/** Why a result lies outside what its model was measured for. The reasons add up as bits. */
export const EXTRAPOLATED = { trees: 1, distance: 2, frequency: 4 };

/** How far from a measured frequency, as a share of it, a result still counts as measured. */
const FREQUENCY_TOLERANCE = 0.15;

/** `EXTRAPOLATED.frequency`, or 0. */
export const frequencyExtrapolated = (frequencyMHz: number, measuredMHz: number): number =>
  Math.abs(frequencyMHz - measuredMHz) > FREQUENCY_TOLERANCE * measuredMHz ? EXTRAPOLATED.frequency : 0;

/** A further bit of `Coverage.extrapolated`. The cell's path lacks elevation, so it has no value and no other bit. */
export const NO_ELEVATION = 8;

/** A computed map. Each cell holds the prediction at its centre, from the strongest transmitter. */
export interface Coverage {
  lattice: Lattice;
  /** NaN beyond the grid's radius of every shown transmitter, and where the path lacks elevation. */
  receivedDbm: Float32Array;
  treesCrossed: Uint16Array;
  /** Bits of `EXTRAPOLATED`, or `NO_ELEVATION`; 0 within what was measured. */
  extrapolated: Uint8Array;
  /** The strongest, as an index into `shownTransmitters`. Only with several transmitters. */
  server?: Uint8Array;
  /** How many transmitters reach the receiver's sensitivity. Only with several transmitters. */
  heard?: Uint8Array;
  /** How many trees stand in the plan. */
  trees: number;
  computeMs: number;
}

/** The result at one place, from the strongest transmitter. */
export interface Prediction {
  position: Position;
  transmitter: string;
  distanceM: number;
  treesCrossed: number;
  pathLossDb: number;
  receivedDbm: number;
  /** Above the receiver's sensitivity. */
  marginDb: number;
  extrapolated: boolean;
  /** No transmitter's path has elevation all along. The loss, level and margin are NaN. */
  noElevation?: true;
}

/** The one rule for a threshold. Cells hold 32-bit numbers, so a level is rounded as they are. */
export const meets = (receivedDbm: number, thresholdDbm: number): boolean =>
  receivedDbm >= Math.fround(thresholdDbm);

/** Whether a cell is part of the map, with a value or without elevation. */
export const isMapped = ({ receivedDbm, extrapolated }: Coverage, cell: number): boolean =>
  !Number.isNaN(receivedDbm[cell]) || extrapolated[cell] === NO_ELEVATION;
