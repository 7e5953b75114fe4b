import type { Position } from '../../../geo/frame';
import type { Cable } from '../../../radio/fittings';
import type { Transmitter } from '../../plan';

/** How far apart the antennas of one station may be listed. */
export const MAST_SPAN_M = 100;

/** Their lists use the same words and numbers for different roles. */
export type Mesh = 'meshtastic' | 'meshcore';

type Figures =
  'heightM' | 'powerDbm' | 'gainDbi' | 'cableLossDb' | 'sensitivityDbm' | 'noiseDb' | 'antenna' | 'station';

/** A row of a list, as the file has it. */
export interface ListedRadio extends Partial<Pick<Transmitter, Figures>> {
  row: number;
  position: Position;
  name?: string;
  /** These two are the file's own words. */
  role?: string;
  device?: string;
  cableType?: Cable['type'];
  /** The cable's whole length. */
  cableM?: number;
  frequencyMHz?: number;
}

export interface RadioList {
  points: ListedRadio[];
  /** Set if its columns show which mesh it is from. */
  mesh?: Mesh;
}
