import { correctionDb, type Correction } from '../coverage/correction';
import { blocksOf } from './blocks';
import type { Expected } from './expected';
import { momentsOf, pooled, solve, squaredError, type Moments } from './least-squares';
import { countPlaces, spanOf, type Spot } from './spots';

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
const LEAST_GAIN = 1e-6;

const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
export const meanOf = (values: number[]): number => total(values) / values.length;

/** Trees never add gain: the scale stops at 0. */
function weightsOf(blocks: Moments[], terms: number[]): number[] {
  const moments = pooled(blocks);
  const weights = solve(moments, terms);
  return weights[TREES] >= -1
    ? weights
    : solve(
        moments,
        terms.filter((term) => term !== TREES),
        [0, -1],
      );
}

/** Each block's mean squared error, by a fit to the others. */
const errorsOf = (blocks: Moments[], terms: number[]): number[] =>
  blocks.map(
    (block, i) => squaredError(block, weightsOf(blocks.toSpliced(i, 1), terms)) / block[OFFSET][OFFSET],
  );

/** Whether the mean gain over the blocks exceeds its standard error. */
function clearlyLower(errors: number[], than: number[]): boolean {
  const gains = errors.map((error, i) => than[i] - error);
  const mean = meanOf(gains);
  return mean > LEAST_GAIN + Math.sqrt(meanOf(gains.map((gain) => (gain - mean) ** 2)) / (gains.length - 1));
}

/** The weights of the fewest terms that no larger set clearly beats. */
function chosenWeights(blocks: Moments[], mostTerms: number): number[] {
  const { terms } = CHOICES.slice(0, mostTerms)
    .map((sets) =>
      sets
        .map((terms) => ({ terms, errors: errorsOf(blocks, terms) }))
        .reduce((best, next) => (meanOf(next.errors) < meanOf(best.errors) - LEAST_GAIN ? next : best)),
    )
    .reduce((kept, larger) => (clearlyLower(larger.errors, kept.errors) ? larger : kept));
  return weightsOf(blocks, terms);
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
  const span = spanOf(spots);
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
  const blocks = blocksOf(spots.map(({ point }) => point));
  const moments = blocks.map((members) => momentsOf(members.map((i) => rows[i])));
  const mostTerms = Math.floor(countPlaces(spots) / PLACES_PER_TERM);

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
    correction: correctionOf(chosenWeights(moments, mostTerms)),
    heldOutDb: heldOut(mostTerms),
    offsetOnlyDb: heldOut(1),
  };
}
