import type { Design } from './design';
import { refineNoise, startNoise, targetsFor, type Noise, type Outcome } from './noise';
import { chooseSolution, fullestSolution, solveTerms, type Solution } from './terms';

/** A fit by greatest likelihood to readings that end at a floor. */
export interface FloorFit {
  solution: Solution;
  noise: Noise;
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

export function outcomesOf({ spots, levelsDb }: Design, members: number[], solution: Solution): Outcome[] {
  return levelsDb(members, solution).map((meanDb, k) => ({
    measuredDb: spots[members[k]].measuredDb,
    meanDb,
  }));
}

const blockAt = (design: Design, members: number[], { solution, noise }: FloorFit) =>
  design.block(members, targetsFor(outcomesOf(design, members, solution), noise));

/** The likeliest weights and noise, for the terms and the forest's scale that a fit has. */
function settle(design: Design, members: number[], start: FloorFit): FloorFit {
  let { solution, noise } = start;
  let outcomes = outcomesOf(design, members, solution);
  for (let step = 0, moving = true; moving && step < MAX_STEPS; step++) {
    const before = { outcomes, noise };
    noise = refineNoise(outcomes, noise, start.maxSpreadDb);
    solution = solveTerms(design.block(members, targetsFor(outcomes, noise)), solution.terms, solution.scale);
    outcomes = outcomesOf(design, members, solution);
    moving =
      Math.abs(noise.spreadDb - before.noise.spreadDb) > SETTLED_DB ||
      outcomes.some(({ meanDb }, k) => Math.abs(meanDb - before.outcomes[k].meanDb) > SETTLED_DB);
  }
  return { ...start, solution, noise };
}

/** With as many terms as the survey allows. Choosing among them starts from here. */
export function fullestFit(design: Design, members: number[], floorDb: number): FloorFit {
  const heard = members.filter((i) => design.spots[i].measuredDb >= floorDb);
  const solution = fullestSolution(design.block(heard), design.maxTerms);
  const noise = startNoise(outcomesOf(design, members, solution), floorDb);
  const first = settle(design, members, { solution, noise, maxSpreadDb: MAX_WIDENING * noise.spreadDb });
  if (!design.scaled) return first;
  return settle(design, members, {
    ...first,
    solution: fullestSolution(blockAt(design, members, first), design.maxTerms),
  });
}

/** Chooses terms as for plain readings, by cross-validating the problem as it looks from the fullest fit. */
export function chooseFit(design: Design, blocks: number[][], fullest: FloorFit, maxTerms: number): Solution {
  const members = blocks.flat();
  const solution = chooseSolution(
    blocks.map((block) => blockAt(design, block, fullest)),
    maxTerms,
    worthwhileShare(members.length),
  );
  const fit = settle(design, members, { ...fullest, solution });
  if (!design.scaled) return fit.solution;
  return settle(design, members, {
    ...fit,
    solution: solveTerms(blockAt(design, members, fit), solution.terms),
  }).solution;
}
