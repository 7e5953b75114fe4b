import { Derived } from '../cache/derived';
import type { Radio } from '../land/ends';
import { lossEstimator, type EstimatedLoss } from '../land/estimates';
import type { Land } from '../land/land';
import { sends, waysOf, weakerMarginDb, type Attenuation, type Direction } from '../radio/budget';

/** Stands for a path that lacks elevation, so that it loses every comparison. */
export const UNKNOWN_DB = -2000;

export const known = (db: number): number => (db > UNKNOWN_DB ? db : UNKNOWN_DB);

/** The paths from one antenna to some radios. */
export type Paths = (from: Radio, to: Radio[]) => EstimatedLoss[];

export const exactPaths =
  (land: Land): Paths =>
  (from, to) =>
    to.map((each) => land.loss(from, each));

/** From the land's estimates. It is quickest for a list that it has been given before. */
export function quickPaths(land: Land, rough = false): Paths {
  const estimators = new Derived<Radio[], ReturnType<typeof lossEstimator>>();
  return (from, to) =>
    estimators.get(to, undefined, () => lossEstimator(land, to, to.some(sends), rough))(from);
}

/** The margin of the weaker way over each path. Without `ways`, each radio needs all those that it has. */
export const marginsOver = (paths: Attenuation[], from: Radio, to: Radio[], ways?: Direction): number[] =>
  paths.map((path, i) => known(weakerMarginDb(path, from, to[i], ways ?? waysOf(to[i]))));

/** A station's margins: for each radio, those of its best antenna. */
export const bestOfEach = (marginsDb: number[][]): number[] =>
  marginsDb.reduce((best, next) => best.map((db, i) => Math.max(db, next[i])));
