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
const WELL_FOUNDED = { share: 0.1, standardErrors: 2 };
type Bar = typeof WORTHWHILE;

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

/** With cover, the trees' term is not linear, so every factor is tried. */
export function solveTerms({ scales, moments }: Block, terms: number[]): Solution {
  if (scales === 1) return { terms, weights: solveBounded(moments(0), terms), scale: 0 };
  const others = terms.filter((term) => term !== TREES);
  const solveAt = (scale: number) => {
    const weights = solve(moments(scale), others);
    return { terms, weights, scale, error: squaredError(moments(scale), weights) };
  };
  return Array.from({ length: terms.includes(TREES) ? scales : 0 }, (_, scale) => solveAt(scale)).reduce(
    (best, next) => (next.error < best.error - MIN_GAIN ? next : best),
    solveAt(UNSCALED),
  );
}

export const pooledBlocks = (blocks: Block[]): Block =>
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

/** Whether some errors are less than others by a share of those, and by so many standard errors of the difference. */
export function clearlyLower(errors: number[], than: number[], { share, standardErrors }: Bar): boolean {
  const gains = errors.map((error, i) => than[i] - error);
  const meanGain = mean(gains);
  const standardError = Math.sqrt(mean(gains.map((gain) => (gain - meanGain) ** 2)) / (gains.length - 1));
  return meanGain > Math.max(MIN_GAIN, share * mean(than), standardErrors * standardError);
}

export interface Choosing {
  maxTerms: number;
  /** What is asked of the first term beside the offset. */
  firstShare?: number;
  /** For a network's links. Its forest is always fitted, and any further term must be well founded, since its paths are few. */
  ofLinks?: boolean;
}

const choicesFor = ({ maxTerms, ofLinks }: Choosing): number[][][] =>
  ofLinks && maxTerms > 1
    ? CHOICES.slice(1, maxTerms).map((sets) => sets.filter((terms) => terms.includes(TREES)))
    : CHOICES.slice(0, Math.max(1, maxTerms));

/** The fewest terms that no larger set clearly beats. Every fit includes `prior`. */
export function chooseTerms(blocks: Block[], prior: Block, choosing: Choosing): number[] {
  const { firstShare = WORTHWHILE.share, ofLinks } = choosing;
  const others = blocks.map((_, i) => pooledBlocks(blocks.toSpliced(i, 1, prior)));
  const barFor = ({ length }: number[]): Bar =>
    ofLinks ? WELL_FOUNDED : { ...WORTHWHILE, ...(length === 2 && { share: firstShare }) };
  return choicesFor(choosing)
    .map((sets) =>
      sets
        .map((terms) => ({ terms, errors: errorsOf(blocks, others, terms) }))
        .reduce((best, next) => (mean(next.errors) < mean(best.errors) - MIN_GAIN ? next : best)),
    )
    .reduce((kept, larger) =>
      clearlyLower(larger.errors, kept.errors, barFor(larger.terms)) ? larger : kept,
    ).terms;
}

/** The closest fit that so many terms allow, whether or not each earns its place. */
export const fullestSolution = (whole: Block, choosing: Choosing): Solution =>
  choicesFor(choosing)
    .at(-1)!
    .map((terms) => solveTerms(whole, terms))
    .map((solution) => ({ solution, error: squaredError(whole.moments(solution.scale), solution.weights) }))
    .reduce((best, next) => (next.error < best.error ? next : best)).solution;
