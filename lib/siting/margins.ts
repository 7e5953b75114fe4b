import { Derived } from '../cache/derived';
import type { Listener, Sender, Transceiver } from '../land/ends';
import { lossEstimator } from '../land/estimates';
import type { Land } from '../land/land';
import { hopMarginDb, weakestFeedDb } from '../links/hop';
import { computeBudget } from '../radio/budget';

/** Stands for a path that lacks elevation, so that it loses every comparison. */
export const UNKNOWN_DB = -2000;

/** The margin over each listener's sensitivity. */
export type Margins = (from: Sender, to: Listener[]) => number[];

const known = (db: number) => (db > UNKNOWN_DB ? db : UNKNOWN_DB);

export const exactMargins =
  (land: Land): Margins =>
  (from, to) =>
    to.map((listener) => known(hopMarginDb(land, from, listener)));

/** `exactMargins`, from the land's estimates. It is quickest for a list that it has been given before. */
export function quickMargins(land: Land): Margins {
  const estimators = new Derived<Listener[], ReturnType<typeof lossEstimator>>();
  return (from, to) =>
    estimators
      .get(to, undefined, () => lossEstimator(land, to))(from)
      .map((path, i) => known(computeBudget(path, from, to[i]).marginDb));
}

/** The most margin that one of some transmitters can pass on. A relay is no better than its feed. */
export const passedOnDb = (land: Land, shown: Transceiver[], transmitter: Transceiver): number =>
  known(weakestFeedDb(shown, transmitter, (feeder, relay) => hopMarginDb(land, feeder, relay)));
