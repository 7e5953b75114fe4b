import type { Tree } from '../forest/tree-set';
import type { Position } from '../geo/frame';
import type { ModelId } from '../propagation/models';
import type { Way } from '../propagation/path';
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
  way: Way;
  side: {
    ground: [alongM: number, altitudeM: number][];
    /** Where the model counts cover: the ground under it and its top, at even steps. */
    canopy: { alongM: number; baseM: number; heightM: number }[];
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
