import { correctionDb, type Correction } from '../propagation/correction';
import { splitIntoBlocks } from './blocks';
import type { Expected } from './expected';
import { pooled, solve, squaredError, sumMoments, type Moments } from './least-squares';
import { countPlaces, distanceSpan, type Spot } from './spots';

const [OFFSET, TREES, DECADE, METRE] = [0, 1, 2, 3];
/** The sets of terms, by size. */
const CHOICES = [
  [[OFFSET]],
  [
    [OFFSET, TREES],
    [OFFSET, DECADE],
    [OFFSET, METRE],
  ],
  [
    [OFFSET, TREES, DECADE],
    [OFFSET, TREES, METRE],
    [OFFSET, DECADE, METRE],
  ],
  [[OFFSET, TREES, DECADE, METRE]],
];
const PLACES_PER_TERM = 3;
/** A smaller gain in the mean squared error, in dB², is rounding. */
const MIN_GAIN = 1e-6;

/** More terms must cut the mean squared error by this share, and by so many standard errors of the cut. */
const WORTHWHILE = { share: 0.1, standardErrors: 0.5 };
/** Trees never add gain. The top keeps a survey that barely met trees from setting a wild scale for the map. */
const TREE_SCALE = { least: 0, most: 5 };

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const mean = (values: number[]): number => total(values) / values.length;

function solveWeights(blocks: Moments[], terms: number[]): number[] {
  const moments = pooled(blocks);
  const weights = solve(moments, terms);
  const bounded = Math.max(TREE_SCALE.least - 1, Math.min(TREE_SCALE.most - 1, weights[TREES]));
  return bounded === weights[TREES]
    ? weights
    : solve(
        moments,
        terms.filter((term) => term !== TREES),
        [0, bounded],
      );
}

/** Each block's mean squared error, by a fit to the others. */
const errorsOf = (blocks: Moments[], terms: number[]): number[] =>
  blocks.map(
    (block, i) => squaredError(block, solveWeights(blocks.toSpliced(i, 1), terms)) / block[OFFSET][OFFSET],
  );

function clearlyLower(errors: number[], than: number[]): boolean {
  const gains = errors.map((error, i) => than[i] - error);
  const meanGain = mean(gains);
  const standardError = Math.sqrt(mean(gains.map((gain) => (gain - meanGain) ** 2)) / (gains.length - 1));
  return (
    meanGain > Math.max(MIN_GAIN, WORTHWHILE.share * mean(than), WORTHWHILE.standardErrors * standardError)
  );
}

/** The weights of the fewest terms that no larger set clearly beats. */
function chosenWeights(blocks: Moments[], maxTerms: number): number[] {
  const { terms } = CHOICES.slice(0, maxTerms)
    .map((sets) =>
      sets
        .map((terms) => ({ terms, errors: errorsOf(blocks, terms) }))
        .reduce((best, next) => (mean(next.errors) < mean(best.errors) - MIN_GAIN ? next : best)),
    )
    .reduce((kept, larger) => (clearlyLower(larger.errors, kept.errors) ? larger : kept));
  return solveWeights(blocks, terms);
}

export interface Fit {
  correction: Correction;
  /** The level at each spot, by terms chosen and fitted without its block. */
  heldOutDb: number[];
  /** The same, with an offset alone. */
  offsetOnlyDb: number[];
}

/** The correction that takes a model's levels to the measured ones, by nested cross-validation. */
export function fitCorrection(spots: Spot[], expected: Expected[]): Fit {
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
  const rows = spots.map(({ distanceM, measuredDb }, i) => [
    ...units.map((unit) => correctionDb(unit, distanceM, expected[i].treesDb)),
    expected[i].levelDb - measuredDb,
  ]);
  const blocks = splitIntoBlocks(spots.map(({ point }) => point));
  const moments = blocks.map((members) => sumMoments(members.map((i) => rows[i])));
  const maxTerms = Math.floor(countPlaces(spots) / PLACES_PER_TERM);

  function heldOut(most: number): number[] {
    const levelsDb = new Array<number>(spots.length);
    blocks.forEach((members, block) => {
      const correction = correctionOf(chosenWeights(moments.toSpliced(block, 1), most));
      for (const i of members)
        levelsDb[i] = expected[i].levelDb - correctionDb(correction, spots[i].distanceM, expected[i].treesDb);
    });
    return levelsDb;
  }
  return {
    correction: correctionOf(chosenWeights(moments, maxTerms)),
    heldOutDb: heldOut(maxTerms),
    offsetOnlyDb: heldOut(1),
  };
}
