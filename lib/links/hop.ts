import type { Position } from '../geo/frame';
import type { Listener, Sender, Transceiver } from '../land/ends';
import type { Land } from '../land/land';
import type { Prediction } from '../propagation/prediction';
import { computeBudget } from '../radio/budget';
import type { LinkStatus } from './types';

/** One transmitter, and the receiver or relay that listens to it. */
export interface Hop {
  from: Transceiver;
  to: Listener;
}

export const hopMarginDb = (land: Land, from: Sender, to: Listener): number =>
  computeBudget(land.loss(from, to), from, to).marginDb;

/** The margin of the weakest hop that leads to a transmitter: Infinity unless it is a relay, and −Infinity behind one that is off. */
export function weakestFeedDb(
  shown: Transceiver[],
  relay: Transceiver,
  marginDb: (feeder: Transceiver, relay: Transceiver) => number,
): number {
  if (relay.fedBy === undefined) return Infinity;
  const feeder = shown.find(({ id }) => id === relay.fedBy);
  return feeder ? Math.min(marginDb(feeder, relay), weakestFeedDb(shown, feeder, marginDb)) : -Infinity;
}

/** What is heard of a transmitter that is off. */
export const silence = (transmitter: string, position: Position, distanceM: number): Prediction => ({
  position,
  transmitter,
  distanceM,
  treesCrossed: 0,
  forestM: 0,
  pathLossDb: Infinity,
  receivedDbm: -Infinity,
  receivedLowDbm: -Infinity,
  receivedHighDbm: -Infinity,
  marginDb: -Infinity,
  extrapolated: false,
});

export function linkStatus(fadeMarginDb: number, { marginDb }: Prediction): LinkStatus {
  if (Number.isNaN(marginDb)) return 'unknown';
  return marginDb >= fadeMarginDb ? 'passing' : marginDb >= 0 ? 'marginal' : 'failing';
}
