import type { Lattice } from '../geo/lattice';
import { NO_ELEVATION } from '../propagation/prediction';

/** A computed map. Each cell holds the prediction at its centre, from the strongest transmitter. */
export interface Coverage {
  lattice: Lattice;
  /**
   * Absent for the way out. With `back`, a level is what the transmitter receives. With `both`, it is the receiver's
   * sensitivity plus the margin of the weaker way.
   */
  direction?: 'back' | 'both';
  /** NaN beyond the grid's radius of every shown transmitter, and where the path lacks elevation. */
  receivedDbm: Float32Array;
  treesCrossed: Uint16Array;
  /** Bits of `EXTRAPOLATED`, or `NO_ELEVATION`; 0 within what was measured. */
  extrapolated: Uint8Array;
  /** What the forest adds, in whole decibels, which sets a cell's range. Only with the canopy model. */
  forestDb?: Uint8Array;
  /** What round or repeated hills add, likewise. */
  hillsDb?: Uint8Array;
  /** The strongest, as an index into `shownTransmitters`. Only with several transmitters. */
  server?: Uint8Array;
  /** Takes its place with more than 256 transmitters. */
  wideServer?: Uint16Array;
  /** How many stations have a margin of 0 dB or more, up to 255. Only with several transmitters. */
  heard?: Uint8Array;
  /** How far off a tag's fix would be, or Infinity where there is none. Only in the app's map of that. */
  fixErrorM?: Float32Array;
  /** How many trees stand in the plan. With the canopy model, stands grow none. */
  trees: number;
  computeMs: number;
}

/** The one rule for a threshold. Cells hold 32-bit numbers, so a level is rounded as they are. */
export const meets = (receivedDbm: number, thresholdDbm: number): boolean =>
  receivedDbm >= Math.fround(thresholdDbm);

/** Whether a cell is part of the map, with a value or without elevation. */
export const isMapped = ({ receivedDbm, extrapolated }: Coverage, cell: number): boolean =>
  !Number.isNaN(receivedDbm[cell]) || extrapolated[cell] === NO_ELEVATION;

/** The index of each cell's strongest transmitter, however many there are. */
export const serversOf = ({ server, wideServer }: Pick<Coverage, 'server' | 'wideServer'>) =>
  server ?? wideServer;
