import type { Design, Fitted } from './design';
import { refineNoise, startNoise, targetsFor, type Noise, type Outcome } from './noise';
import { poseProblem } from './problem';
import { markLogged, refineBeliefs, startBeliefs, type Beliefs } from './radios';
import { chooseTerms, fullestSolution, solveTerms, type Block, type Solution } from './terms';

/** A fit by greatest likelihood. */
export interface Fit extends Fitted {
  noise: Noise;
  beliefs: Beliefs;
  /** Readings with long tails can be read as the tip of an ever wider and weaker signal. This stops that. */
  maxSpreadDb: number;
}

const MAX_STEPS = 40;
const SETTLED_DB = 0.02;
/** The spread may be so many times that of the readings which were heard. */
const MAX_WIDENING = 2;

/**
 * How much of the mean squared error the first term must take away. A floor hides much of a wrong slope from that error, so
 * a long survey is asked for less than the usual tenth: as much as eight readings make, but at least a fiftieth.
 */
const worthwhileShare = (count: number) => Math.max(0.02, Math.min(0.1, 8 / count));

const outcomesOf = (design: Design, members: number[], fit: Fit): Outcome[] =>
  markLogged(design, members, design.outcomesOf(members, fit), fit.beliefs);

/** The likeliest noise and offsets, with whatever solution `solve` gives for each step's problem. */
function settle(design: Design, members: number[], start: Fit, solve: (whole: Block) => Solution): Fit {
  let [fit, outcomes] = [start, outcomesOf(design, members, start)];
  for (let step = 0, moving = true; moving && step < MAX_STEPS; step++) {
    const before = { outcomes, noise: fit.noise };
    const noise = refineNoise(outcomes, fit.noise, fit.maxSpreadDb, fit.beliefs.fitted);
    const targets = targetsFor(outcomes, noise);
    const beliefs = refineBeliefs(design, members, fit, { outcomes, targets, noiseDb: noise.spreadDb });
    const { whole, fitted } = poseProblem(design, [members], targets, beliefs.precisions);
    fit = { ...fit, ...fitted(solve(whole)), noise, beliefs };
    outcomes = outcomesOf(design, members, fit);
    moving =
      Math.abs(noise.spreadDb - before.noise.spreadDb) > SETTLED_DB ||
      outcomes.some(({ meanDb }, k) => Math.abs(meanDb - before.outcomes[k].meanDb) > SETTLED_DB);
  }
  return fit;
}

/** By plain least squares on levels that were heard, each with a weight. */
export function plainFit(design: Design, heard: number[], maxTerms: number, weights?: number[]): Fitted {
  const targets = heard.map((i, k) => ({ levelDb: design.spots[i].measuredDb, weight: weights?.[k] ?? 1 }));
  const { whole, fitted } = poseProblem(design, [heard], targets, startBeliefs(design).precisions);
  return fitted(fullestSolution(whole, { ...design, maxTerms }));
}

export const heardOf = ({ spots }: Design, members: number[]): number[] =>
  members.filter((i) => spots[i].measuredDb >= spots[i].floorDb && spots[i].measuredDb > -Infinity);

/** With as many terms as the surveys allow. Choosing among them starts from here. */
export function fullestFit(design: Design, members: number[]): Fit {
  const plain = plainFit(design, heardOf(design, members), design.maxTerms);
  const beliefs = startBeliefs(design);
  const noise = startNoise(markLogged(design, members, design.outcomesOf(members, plain), beliefs));
  const start = { ...plain, noise, beliefs, maxSpreadDb: MAX_WIDENING * noise.spreadDb };
  return settle(design, members, start, (whole) => solveTerms(whole, plain.solution.terms));
}

/** Gives the fit to some blocks with up to so many terms. They are chosen by cross-validating the problem as it looks from the fullest fit. */
export function fitBlocks(design: Design, blocks: number[][]): (maxTerms?: number) => Fit {
  const members = blocks.flat();
  const fullest = fullestFit(design, members);
  const targets = targetsFor(outcomesOf(design, members, fullest), fullest.noise);
  const problem = poseProblem(design, blocks, targets, fullest.beliefs.precisions);
  const firstShare = members.some((i) => design.spots[i].floorDb > -Infinity)
    ? worthwhileShare(members.length)
    : undefined;
  return (maxTerms = design.maxTerms) => {
    const terms = chooseTerms(problem.blocks, problem.prior, { ...design, maxTerms, firstShare });
    const solve = (whole: Block) => solveTerms(whole, terms);
    return settle(design, members, { ...fullest, ...problem.fitted(solve(problem.whole)) }, solve);
  };
}
