import { Derived } from '../cache/derived';
import type { Radio, Transceiver } from '../land/ends';
import { lossEstimator } from '../land/estimates';
import { feedFinder, hopMarginDb } from '../land/hops';
import type { Land } from '../land/land';
import { sends, waysOf, weakerMarginDb, type Direction } from '../radio/budget';

/** Stands for a path that lacks elevation, so that it loses every comparison. */
export const UNKNOWN_DB = -2000;

/** The margin of the weaker way to each of some radios. Without `ways`, each needs all those that it has. */
export type Margins = (from: Radio, to: Radio[], ways?: Direction) => number[];

const known = (db: number) => (db > UNKNOWN_DB ? db : UNKNOWN_DB);

export const exactMargins =
  (land: Land): Margins =>
  (from, to, ways) =>
    to.map((each) => known(weakerMarginDb(land.loss(from, each), from, each, ways ?? waysOf(each))));

/** `exactMargins`, from the land's estimates. It is quickest for a list that it has been given before. */
export function quickMargins(land: Land): Margins {
  const estimators = new Derived<Radio[], ReturnType<typeof lossEstimator>>();
  return (from, to, ways) =>
    estimators
      .get(to, undefined, () => lossEstimator(land, to, to.some(sends)))(from)
      .map((path, i) => known(weakerMarginDb(path, from, to[i], ways ?? waysOf(to[i]))));
}

/** A station's margins: for each radio, those of its best antenna. */
export const bestOfEach = (marginsDb: number[][]): number[] =>
  marginsDb.reduce((best, next) => best.map((db, i) => Math.max(db, next[i])));

/** Gives the most margin that one of some transmitters can pass on. A relay is no better than its feed. */
export function passedOn(land: Land, shown: Transceiver[]): (from: Transceiver, ways: Direction) => number {
  const feedDb = feedFinder(shown, (hop) => hopMarginDb(land, hop));
  return (from, ways) => known(feedDb(from, ways));
}
