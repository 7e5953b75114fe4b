import { UNSCALED } from '../forest-scales';
import { mean, pooled, solve, squaredError, type Moments } from './least-squares';

export const [OFFSET, TREES, DECADE, METRE] = [0, 1, 2, 3];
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

/** A smaller gain in the mean squared error, in dB², is rounding. */
const MIN_GAIN = 1e-6;

/** More terms must cut the mean squared error by this share, and by so many standard errors of the cut. */
const WORTHWHILE = { share: 0.1, standardErrors: 0.5 };
/** Trees never add gain. The top keeps a survey that barely met trees from setting a wild scale for the map. */
const TREE_SCALE = { least: 0, most: 5 };

/** Some readings. A model that uses cover has moments for each of several factors on the forest's loss per metre. */
export interface Block {
  count: number;
  scales: number;
  moments(scale: number): Moments;
}

/** Works out each of a block's moments when it is first wanted. */
export function createBlock(count: number, scales: number, compute: (scale: number) => Moments): Block {
  const known: Moments[] = [];
  return { count, scales, moments: (scale) => (known[scale] ??= compute(scale)) };
}

export interface Solution {
  terms: number[];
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

/** With cover, the trees' term is not linear, so every factor is tried, unless one is held. */
export function solveTerms({ scales, moments }: Block, terms: number[], heldScale?: number): Solution {
  if (scales === 1) return { terms, weights: solveBounded(moments(0), terms), scale: 0 };
  const others = terms.filter((term) => term !== TREES);
  const solveAt = (scale: number) => {
    const weights = solve(moments(scale), others);
    return { terms, weights, scale, error: squaredError(moments(scale), weights) };
  };
  if (heldScale !== undefined) return solveAt(heldScale);
  return Array.from({ length: terms.includes(TREES) ? scales : 0 }, (_, scale) => solveAt(scale)).reduce(
    (best, next) => (next.error < best.error - MIN_GAIN ? next : best),
    solveAt(UNSCALED),
  );
}

const pooledBlocks = (blocks: Block[]): Block =>
  createBlock(
    blocks.reduce((sum, { count }) => sum + count, 0),
    blocks[0].scales,
    (scale) => pooled(blocks.map(({ moments }) => moments(scale))),
  );

/** Each block's mean squared error, by a fit to its `others`. */
const errorsOf = (blocks: Block[], others: Block[], terms: number[]): number[] =>
  blocks.map((block, i) => {
    const { weights, scale } = solveTerms(others[i], terms);
    return squaredError(block.moments(scale), weights) / block.count;
  });

function clearlyLower(errors: number[], than: number[], share: number): boolean {
  const gains = errors.map((error, i) => than[i] - error);
  const meanGain = mean(gains);
  const standardError = Math.sqrt(mean(gains.map((gain) => (gain - meanGain) ** 2)) / (gains.length - 1));
  return meanGain > Math.max(MIN_GAIN, share * mean(than), WORTHWHILE.standardErrors * standardError);
}

/** The solution for the fewest terms that no larger set clearly beats. `firstShare` is asked of the first term beside the offset. */
export function chooseSolution(blocks: Block[], maxTerms: number, firstShare = WORTHWHILE.share): Solution {
  const others = blocks.map((_, i) => pooledBlocks(blocks.toSpliced(i, 1)));
  const { terms } = CHOICES.slice(0, maxTerms)
    .map((sets) =>
      sets
        .map((terms) => ({ terms, errors: errorsOf(blocks, others, terms) }))
        .reduce((best, next) => (mean(next.errors) < mean(best.errors) - MIN_GAIN ? next : best)),
    )
    .reduce((kept, larger) =>
      clearlyLower(larger.errors, kept.errors, larger.terms.length === 2 ? firstShare : WORTHWHILE.share)
        ? larger
        : kept,
    );
  return solveTerms(pooledBlocks(blocks), terms);
}

/** The closest fit that so many terms allow, whether or not each earns its place. */
export const fullestSolution = (whole: Block, maxTerms: number): Solution =>
  CHOICES[Math.min(maxTerms, CHOICES.length) - 1]
    .map((terms) => solveTerms(whole, terms))
    .map((solution) => ({ solution, error: squaredError(whole.moments(solution.scale), solution.weights) }))
    .reduce((best, next) => (next.error < best.error ? next : best)).solution;
