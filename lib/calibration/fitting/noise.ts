// Normal errors, as a receiver with a floor records them. Of the levels under the floor, some share is on record as
// "nothing heard" and the rest leave no trace. With none on record this is truncated regression; with all, it is
// censored (Tobit) regression.
import type { Target } from './design';
import { mean } from './least-squares';
import type { Errors } from '../types';

export interface Noise {
  floorDb: number;
  spreadDb: number;
  /** The share of the levels under the floor that are on record. */
  recorded: number;
}

/** A level, which is any value under the floor if nothing was heard, and what was expected of it. */
export interface Outcome {
  measuredDb: number;
  meanDb: number;
}

const MIN_SPREAD_DB = 0.3;
/** Keeps one surprising reading from taking a step of its own. */
const MIN_WEIGHT = 0.02;
/** Further from the floor, in standard deviations, the chances underflow and nothing more changes. */
const FARTHEST = 30;

const density = (t: number) => Math.exp((-t * t) / 2) / Math.sqrt(2 * Math.PI);

/** The chance that a standard normal value exceeds t, to eight digits however small it is. */
export function tail(t: number): number {
  if (t < 0) return 1 - tail(-t);
  let sum = 0;
  if (t > 3) {
    // Laplace's continued fraction.
    for (let k = 24; k > 0; k--) sum = k / (t + sum);
    return density(t) / (t + sum);
  }
  for (let [term, odd] = [t, 1]; term > 1e-13; term *= (t * t) / (odd += 2)) sum += term;
  return 0.5 - density(t) * sum;
}

/** One outcome in standard deviations: its error and that squared, each beside what is expected of one on record. */
function standardise({ measuredDb, meanDb }: Outcome, { floorDb, spreadDb, recorded }: Noise) {
  const floor = Math.max(-FARTHEST, Math.min(FARTHEST, (floorDb - meanDb) / spreadDb));
  const lesser = tail(Math.abs(floor));
  const [above, below] = floor > 0 ? [lesser, 1 - lesser] : [1 - lesser, lesser];
  const edge = density(floor);
  const kept = above + recorded * below;
  const heard = measuredDb >= floorDb;
  const error = heard ? (measuredDb - meanDb) / spreadDb : -edge / below;
  const usualError = ((1 - recorded) * edge) / kept;
  return {
    heard,
    usualError,
    surprise: error - usualError,
    information: (above + floor * edge + recorded * edge * (edge / below)) / kept - usualError ** 2,
    square: heard ? error ** 2 : 1 + floor * error,
    usualSquare: 1 + floor * usualError,
    chanceOfSilence: (recorded * below) / kept,
    lost: below / kept,
    likelihood:
      (heard ? -(error ** 2) / 2 - Math.log(spreadDb) : Math.log(recorded * below)) - Math.log(kept),
  };
}

function total(
  outcomes: Outcome[],
  noise: Noise,
  part: (one: ReturnType<typeof standardise>) => number,
): number {
  return outcomes.reduce((sum, outcome) => sum + part(standardise(outcome, noise)), 0);
}

/** Less a constant. */
export const logLikelihood = (outcomes: Outcome[], noise: Noise): number =>
  total(outcomes, noise, ({ likelihood }) => likelihood);

/** How many levels are expected to have fallen under the floor, on record or not. */
export const expectedLost = (outcomes: Outcome[], noise: Noise): number =>
  total(outcomes, noise, ({ lost }) => lost);

/** Fitting least squares to these is one step of Fisher scoring towards the likeliest means. */
export const targetsFor = (outcomes: Outcome[], noise: Noise): Target[] =>
  outcomes.map((outcome) => {
    const { surprise, information } = standardise(outcome, noise);
    const weight = Math.max(MIN_WEIGHT, information);
    return { levelDb: outcome.meanDb + (noise.spreadDb * surprise) / weight, weight };
  });

/** One step towards the likeliest spread and share on record. */
export function refineNoise(outcomes: Outcome[], noise: Noise, maxSpreadDb: number): Noise {
  let [squares, usualSquares, silent, usuallySilent] = [0, 0, 0, 0];
  for (const outcome of outcomes) {
    const { heard, square, usualSquare, chanceOfSilence } = standardise(outcome, noise);
    squares += square;
    usualSquares += usualSquare;
    silent += Number(!heard);
    usuallySilent += chanceOfSilence;
  }
  return {
    floorDb: noise.floorDb,
    spreadDb: Math.max(
      MIN_SPREAD_DB,
      Math.min(maxSpreadDb, noise.spreadDb * Math.sqrt(squares / usualSquares)),
    ),
    recorded: silent && Math.min(1, (noise.recorded * silent) / usuallySilent),
  };
}

export function plainErrors(outcomes: Outcome[]): Errors {
  const errorsDb = outcomes.map(({ measuredDb, meanDb }) => measuredDb - meanDb);
  return { biasDb: mean(errorsDb), rmseDb: Math.sqrt(mean(errorsDb.map((db) => db * db))) };
}

/** A first guess, from the levels that were heard. */
export function startNoise(outcomes: Outcome[], floorDb: number): Noise {
  const heard = outcomes.filter(({ measuredDb }) => measuredDb >= floorDb);
  return {
    floorDb,
    spreadDb: Math.max(MIN_SPREAD_DB, heard.length ? plainErrors(heard).rmseDb : 0),
    recorded: Number(heard.length < outcomes.length),
  };
}

const STEPS = 20;

/** The likeliest noise around some predictions. Its spread is never less than the error of the readings that were heard. */
function noiseAround(outcomes: Outcome[], floorDb: number): Noise {
  const start = startNoise(outcomes, floorDb);
  let noise = start;
  for (let step = 0; step < STEPS; step++) noise = refineNoise(outcomes, noise, Infinity);
  return { ...noise, spreadDb: Math.max(start.spreadDb, noise.spreadDb) };
}

/** The bias and the error of some predictions over all levels, those lost under any floor included. */
export function measureErrors(outcomes: Outcome[], floorDb?: number): Errors {
  if (floorDb === undefined) return plainErrors(outcomes);
  const noise = noiseAround(outcomes, floorDb);
  const { spreadDb } = noise;
  return {
    biasDb: (spreadDb * total(outcomes, noise, ({ surprise }) => surprise)) / outcomes.length,
    rmseDb: spreadDb,
  };
}

/** What each reading should be, given that it was heard: near a floor, only the lucky ones are. */
export function expectedIfHeard(outcomes: Outcome[], floorDb?: number): Outcome[] {
  if (floorDb === undefined) return outcomes;
  const noise = { ...noiseAround(outcomes, floorDb), recorded: 0 };
  return outcomes.map((one) => ({
    ...one,
    // A receiver that reports its floor for anything weaker never reads less.
    meanDb:
      one.measuredDb < floorDb
        ? Math.max(floorDb, one.meanDb)
        : one.meanDb + noise.spreadDb * standardise(one, noise).usualError,
  }));
}
