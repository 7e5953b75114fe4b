import type { Tree } from '../forest/tree-set';
import type { Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import type { Transmitter } from '../plan/plan';
import type { ModelId } from '../propagation/models';
import type { Prediction } from '../propagation/prediction';
import type { Message } from '../text/message';

/** The far end of a link: a named receiver, or a relay that a transmitter feeds. */
export interface LinkEnd {
  kind: 'receiver' | 'relay';
  id: string;
}

/** `marginal` is above the sensitivity but inside the fade margin. `unknown` lacks elevation. */
export type LinkStatus = 'passing' | 'marginal' | 'failing' | 'unknown';

export interface LinkResult extends Prediction {
  to: LinkEnd;
  from: Position;
  heightM: number;
  /** The worst on the way from the first transmitter: a relay is no better than its feed. */
  status: LinkStatus;
  /** The relay whose own feed holds the status down. */
  limitedBy?: string;
}

/** A change that makes a link pass, found and checked by computing again. */
export type Remedy =
  { kind: 'gain'; db: number } | { kind: 'transmitterHeight' | 'receiverHeight'; heightM: number };

export interface LinkExplanation {
  link: LinkResult;
  /** Signed, and adding up to `link.receivedDbm`. */
  budget: { label: Message; db: number }[];
  side: {
    ground: [alongM: number, altitudeM: number][];
    trunks: { alongM: number; baseM: number; heightM: number; diameterCm: number; counts: boolean }[];
    fromAltitudeM: number;
    toAltitudeM: number;
    wavelengthM: number;
  };
  /** The plan's model first. */
  curves: { model: ModelId; points: [distanceM: number, lossDb: number][] }[];
  /** Before the ceiling; the dearest first. */
  costliest: { tree: Tree; alongM: number; lossDb: number }[];
  /** Empty for a link that passes. */
  remedies: Remedy[];
}

export interface SiteRequest {
  /** What to reach: the plan's receivers, its area of interest, or one receiver through a relay. */
  goal: { kind: 'receivers' | 'area' } | { kind: 'relay'; receiver: string };
  /** The fewest sites that will do, up to this many. */
  maxSites: number;
  /** How many sites must reach each target. */
  heardBy: number;
  /** A site is judged by its worst result this far around. */
  gpsErrorM: number;
  /** Counts what the plan's transmitters already reach, and adds to them. Otherwise the sites replace them. */
  keepTransmitters: boolean;
}

export interface SiteSearch {
  sites: Transmitter[];
  targets: number;
  /** Targets whose margin is at least the fade margin. */
  covered: number;
  /** Over the sensitivity. */
  worstMarginDb: number;
  outOfReach: { id: string; position: Position; shortDb: number }[];
  /** For each place tried for the first site, its worst margin less the fade margin; NaN elsewhere. */
  quality: { lattice: Lattice; spareDb: Float32Array };
  /** The plan's transmitters if the result is accepted. */
  transmitters: Transmitter[];
}

/** A search, unless the user says otherwise. */
export const SITE_DEFAULTS: Omit<SiteRequest, 'goal'> = {
  maxSites: 1,
  heardBy: 1,
  gpsErrorM: 5,
  keepTransmitters: false,
};
