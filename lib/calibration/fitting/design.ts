import { correctionDb, type Correction } from '../../propagation/correction';
import type { Expected } from '../expected';
import { FOREST_SCALES, forestDbAt } from '../forest-scales';
import { sumMoments } from './least-squares';
import { countPlaces, distanceSpan, isHeard, type Spot } from '../spots';
import { createBlock, DECADE, METRE, OFFSET, TREES, type Block, type Solution } from './terms';

const PLACES_PER_TERM = 3;

/** The level that a spot is fitted to, and how much it counts. */
export interface Target {
  levelDb: number;
  weight: number;
}

/** One model's levels at a survey's spots, as a problem in least squares. Spots are named by their indices. */
export function createDesign(spots: Spot[], expected: Expected[]) {
  const span = distanceSpan(spots);
  const correctionOf = (weights: number[]): Correction => ({
    offsetDb: weights[OFFSET],
    treeScale: 1 + weights[TREES],
    dbPerDecade: weights[DECADE],
    dbPerM: weights[METRE],
    ...span,
  });
  // The engine's formula is linear in the weights, so it gives each term's column too.
  const units = [OFFSET, TREES, DECADE, METRE].map((term, _, all) =>
    correctionOf(all.map((other) => Number(other === term))),
  );
  const columns = spots.map(({ distanceM }, i) =>
    units.map((unit) => correctionDb(unit, distanceM, expected[i].treesDb)),
  );
  const scaled = Boolean(expected[0].triedDb);
  const treesDbAt = (i: number, scale: number) =>
    scaled ? forestDbAt(expected[i].triedDb!, scale) : expected[i].treesDb;
  const scaledDb = (i: number, scale: number) =>
    expected[i].levelDb + expected[i].treesDb - treesDbAt(i, scale);
  return {
    spots,
    scaled,
    maxTerms: Math.floor(countPlaces(spots.filter(isHeard)) / PLACES_PER_TERM),
    correctionOf,
    treesDbAt,
    levelsDb: (members: number[], { weights, scale }: Solution): number[] =>
      members.map((i) =>
        columns[i].reduce((levelDb, value, term) => levelDb - weights[term] * value, scaledDb(i, scale)),
      ),
    /** Without `targets`, each member is fitted to its measured level. */
    block: (members: number[], targets?: Target[]): Block =>
      createBlock(members.length, scaled ? FOREST_SCALES.length : 1, (scale) =>
        sumMoments(
          members.map((i) => columns[i]),
          (k) => scaledDb(members[k], scale) - (targets?.[k].levelDb ?? spots[members[k]].measuredDb),
          (k) => targets?.[k].weight ?? 1,
        ),
      ),
  };
}

export type Design = ReturnType<typeof createDesign>;
