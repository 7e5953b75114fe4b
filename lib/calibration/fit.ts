import { correctionDb, type Correction } from '../propagation/correction';
import { splitIntoBlocks } from './blocks';
import type { Expected } from './expected';
import { FOREST_SCALES, forestDbAt, UNSCALED } from './forest-scales';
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

/** A block's moments for each factor on the forest's loss per metre. A model without cover has one. */
type Block = Moments[];

interface Solution {
  weights: number[];
  /** Which of a block's moments it is for. */
  scale: number;
}

function solveBounded(moments: Moments, terms: number[]): number[] {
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

/** With cover, the trees' term is not linear, so every factor is tried. */
function solveTerms(whole: Block, terms: number[]): Solution {
  if (whole.length === 1) return { weights: solveBounded(whole[0], terms), scale: 0 };
  const others = terms.filter((term) => term !== TREES);
  const solveAt = (scale: number) => {
    const weights = solve(whole[scale], others);
    return { weights, scale, error: squaredError(whole[scale], weights) };
  };
  return (terms.includes(TREES) ? whole.map((_, scale) => solveAt(scale)) : []).reduce(
    (best, next) => (next.error < best.error - MIN_GAIN ? next : best),
    solveAt(UNSCALED),
  );
}

const pooledBlocks = (blocks: Block[]): Block =>
  blocks[0].map((_, scale) => pooled(blocks.map((block) => block[scale])));

/** Each block's mean squared error, by a fit to its `others`. */
const errorsOf = (blocks: Block[], others: Block[], terms: number[]): number[] =>
  blocks.map((block, i) => {
    const { weights, scale } = solveTerms(others[i], terms);
    return squaredError(block[scale], weights) / block[scale][OFFSET][OFFSET];
  });

function clearlyLower(errors: number[], than: number[]): boolean {
  const gains = errors.map((error, i) => than[i] - error);
  const meanGain = mean(gains);
  const standardError = Math.sqrt(mean(gains.map((gain) => (gain - meanGain) ** 2)) / (gains.length - 1));
  return (
    meanGain > Math.max(MIN_GAIN, WORTHWHILE.share * mean(than), WORTHWHILE.standardErrors * standardError)
  );
}

/** The solution for the fewest terms that no larger set clearly beats. */
function chooseSolution(blocks: Block[], maxTerms: number): Solution {
  const others = blocks.map((_, i) => pooledBlocks(blocks.toSpliced(i, 1)));
  const { terms } = CHOICES.slice(0, maxTerms)
    .map((sets) =>
      sets
        .map((terms) => ({ terms, errors: errorsOf(blocks, others, terms) }))
        .reduce((best, next) => (mean(next.errors) < mean(best.errors) - MIN_GAIN ? next : best)),
    )
    .reduce((kept, larger) => (clearlyLower(larger.errors, kept.errors) ? larger : kept));
  return solveTerms(pooledBlocks(blocks), terms);
}

export interface Fit {
  correction: Correction;
  /** For a model that uses cover: the factor on the forest's loss per metre, which stands in for `treeScale`. */
  forestScale?: number;
  /** What the trees then add at each spot, before `treeScale`. */
  treesDb: number[];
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
  const columns = spots.map(({ distanceM }, i) =>
    units.map((unit) => correctionDb(unit, distanceM, expected[i].treesDb)),
  );
  const scaled = Boolean(expected[0].triedDb);
  const treesDbAt = ({ treesDb, triedDb }: Expected, scale: number) =>
    triedDb ? forestDbAt(triedDb, scale) : treesDb;
  const levelDbAt = (one: Expected, scale: number) => one.levelDb + one.treesDb - treesDbAt(one, scale);
  const blocks = splitIntoBlocks(spots.map(({ point }) => point));
  const moments = blocks.map((members) =>
    (scaled ? FOREST_SCALES : [1]).map((_, scale) =>
      sumMoments(members.map((i) => [...columns[i], levelDbAt(expected[i], scale) - spots[i].measuredDb])),
    ),
  );
  const maxTerms = Math.floor(countPlaces(spots) / PLACES_PER_TERM);

  function heldOut(most: number): number[] {
    const levelsDb = new Array<number>(spots.length);
    blocks.forEach((members, block) => {
      const { weights, scale } = chooseSolution(moments.toSpliced(block, 1), most);
      const correction = correctionOf(weights);
      for (const i of members)
        levelsDb[i] =
          levelDbAt(expected[i], scale) - correctionDb(correction, spots[i].distanceM, expected[i].treesDb);
    });
    return levelsDb;
  }
  const { weights, scale } = chooseSolution(moments, maxTerms);
  return {
    correction: correctionOf(weights),
    ...(scaled && { forestScale: FOREST_SCALES[scale] }),
    treesDb: expected.map((one) => treesDbAt(one, scale)),
    heldOutDb: heldOut(maxTerms),
    offsetOnlyDb: heldOut(1),
  };
}
