import type { Omission } from '../analysis/omissions';
import type { Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import { DEFAULT_SITING, type Transmitter } from '../plan/plan';

export interface SiteRequest {
  /** What to reach: the plan's receivers, its area of interest, one receiver through a relay, or two nodes through one. */
  goal:
    | { kind: 'receivers' | 'area' }
    | { kind: 'relay'; receiver: string }
    | { kind: 'bridge'; from: string; to: string };
  /** The fewest sites that will do, up to this many. */
  maxSites: number;
  /** How many sites must reach each target. */
  heardBy: number;
  /** A site is judged by its worst result this far around. */
  gpsErrorM: number;
  /** Counts what the plan's transmitters already reach, and adds to them. Otherwise the sites replace them. */
  keepTransmitters: boolean;
  /** Without one, the height of the first transmitter on show. */
  mastHeightM?: number;
  /** Finds the lowest masts that work, up to `mastHeightM`. */
  lowest?: boolean;
  /** Lowest heights are multiples of this. */
  stepM?: number;
  /** What the sites are called, before their numbers. */
  name?: string;
}

export interface SiteSearch {
  /** The highest antenna of each. `transmitters` has them all. */
  sites: Transmitter[];
  targets: number;
  /** Targets whose margin is at least the fade margin. */
  covered: number;
  /** Over the sensitivity, in the weaker direction. */
  worstMarginDb: number;
  outOfReach: { id: string; position: Position; shortDb: number }[];
  /** What the plan says nothing of, on some path from a site to a target or to its feeder. */
  leftOut: Omission[];
  /** For each place tried for the first site, its worst margin less the fade margin; NaN elsewhere. */
  quality: { lattice: Lattice; spareDb: Float32Array };
  /** The plan's transmitters if the result is accepted. */
  transmitters: Transmitter[];
}

/** A search, unless the user says otherwise. */
export const SITE_DEFAULTS: Omit<SiteRequest, 'goal'> = {
  maxSites: 1,
  heardBy: 1,
  gpsErrorM: DEFAULT_SITING.gpsErrorM,
  keepTransmitters: false,
};
