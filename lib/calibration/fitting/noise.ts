// Normal errors, as a receiver with a floor records them. Of the levels under the floor, some share is on record as
// "nothing heard" and the rest leave no trace. With none on record this is truncated regression; with all, it is
// censored (Tobit) regression.
import type { Errors } from '../types';
import { mean } from './least-squares';

export interface Noise {
  spreadDb: number;
  /** For each survey, the share of the levels under its floor that are on record. */
  recorded: number[];
}

/** A level, which is any value under the floor if nothing was heard, and what was expected of it. */
export interface Outcome {
  survey: number;
  measuredDb: number;
  atLeast?: boolean;
  floorDb: number;
  meanDb: number;
  /** Where every link that a log could have held is counted: the chance that it would hold this one, if it were heard. */
  logged?: number;
}

/** The level that a spot is fitted to, and how much it counts. */
export interface Target {
  levelDb: number;
  weight: number;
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

const bounded = (t: number) => Math.max(-FARTHEST, Math.min(FARTHEST, t));

/** One outcome in standard deviations: its error and that squared, each beside what is expected of one on record. */
interface Standard {
  surprise: number;
  usualError: number;
  information: number;
  square: number;
  usualSquare: number;
  chanceOfSilence: number;
  lost: number;
  likelihood: number;
  /** The chance that it was measured at all. */
  share: number;
}

/** A level that would be on record whatever it was. */
const exactly = (error: number, spreadDb: number): Standard => ({
  surprise: error,
  usualError: 0,
  information: 1,
  square: error * error,
  usualSquare: 1,
  chanceOfSilence: 0,
  lost: 0,
  likelihood: -(error * error) / 2 - Math.log(spreadDb),
  share: 1,
});

/** A level of which it is only known that it lay beyond `t`, above it or below. With `logged`, it may not have been measured. */
function beyond(t: number, side: 1 | -1, logged = 1): Standard {
  const chance = tail(side * t);
  const error = (side * density(t)) / chance;
  return {
    surprise: error,
    usualError: 0,
    information: error * (error - t),
    square: Math.max(0, t * error),
    usualSquare: Math.max(0, -t * error),
    chanceOfSilence: 0,
    lost: 0,
    likelihood: Math.log(1 - logged + logged * chance),
    share: (logged * chance) / (1 - logged + logged * chance),
  };
}

function standardise(
  { survey, measuredDb, atLeast, floorDb, meanDb, logged }: Outcome,
  noise: Noise,
): Standard {
  const { spreadDb } = noise;
  const heard = measuredDb >= floorDb;
  if (atLeast) return beyond(bounded((measuredDb - meanDb) / spreadDb), 1);
  if (heard && (logged !== undefined || floorDb === -Infinity))
    return exactly((measuredDb - meanDb) / spreadDb, spreadDb);
  const floor = bounded((floorDb - meanDb) / spreadDb);
  if (logged !== undefined) return beyond(floor, -1, logged);
  const recorded = noise.recorded[survey] ?? 0;
  const lesser = tail(Math.abs(floor));
  const above = floor > 0 ? lesser : 1 - lesser;
  const below = floor > 0 ? 1 - lesser : lesser;
  const edge = density(floor);
  const kept = above + recorded * below;
  const error = heard ? (measuredDb - meanDb) / spreadDb : -edge / below;
  const usualError = ((1 - recorded) * edge) / kept;
  return {
    surprise: error - usualError,
    usualError,
    information: (above + floor * edge + recorded * edge * (edge / below)) / kept - usualError ** 2,
    square: heard ? error ** 2 : 1 + floor * error,
    usualSquare: 1 + floor * usualError,
    chanceOfSilence: (recorded * below) / kept,
    lost: below / kept,
    likelihood:
      (heard ? -(error ** 2) / 2 - Math.log(spreadDb) : Math.log(recorded * below)) - Math.log(kept),
    share: 1,
  };
}

function total(outcomes: Outcome[], noise: Noise, part: (one: Standard) => number): number {
  return outcomes.reduce((sum, outcome) => sum + part(standardise(outcome, noise)), 0);
}

/** Less a constant. */
export const logLikelihood = (outcomes: Outcome[], noise: Noise): number =>
  total(outcomes, noise, ({ likelihood }) => likelihood);

/** How many levels are expected to have fallen under the floor, on record or not. */
export const expectedLost = (outcomes: Outcome[], noise: Noise): number =>
  total(outcomes, noise, ({ lost }) => lost);

/** Fitting least squares to these is one step of Fisher scoring towards the likeliest means. */
export const targetsFor = (outcomes: Outcome[], noise: Noise, leastWeight = MIN_WEIGHT): Target[] =>
  outcomes.map((outcome) => {
    const { surprise, information, share } = standardise(outcome, noise);
    // A bound that is met with room to spare says nothing, and must not hold the fit back.
    const isBound = outcome.atLeast || outcome.logged !== undefined;
    const weight = Math.max(isBound ? Number.EPSILON : leastWeight, information);
    return { levelDb: outcome.meanDb + (noise.spreadDb * surprise) / weight, weight: share * weight };
  });

const isUnder = ({ measuredDb, floorDb, logged }: Outcome) => measuredDb < floorDb && logged === undefined;

/** One step towards the likeliest spread and shares on record. `fitted` is how many readings' worth the offsets have taken up. */
export function refineNoise(outcomes: Outcome[], noise: Noise, maxSpreadDb: number, fitted = 0): Noise {
  let [squares, usualSquares] = [0, 0];
  const [silent, usuallySilent] = [0, 1].map(() => noise.recorded.map(() => 0));
  for (const outcome of outcomes) {
    const { square, usualSquare, chanceOfSilence, share } = standardise(outcome, noise);
    squares += share * square;
    usualSquares += share * usualSquare;
    silent[outcome.survey] += Number(isUnder(outcome));
    usuallySilent[outcome.survey] += chanceOfSilence;
  }
  const ratio = squares / Math.max(usualSquares - fitted, usualSquares / 4);
  return {
    spreadDb: Math.max(MIN_SPREAD_DB, Math.min(maxSpreadDb, noise.spreadDb * Math.sqrt(ratio || 1))),
    recorded: noise.recorded.map(
      (share, i) => silent[i] && Math.min(1, (share * silent[i]) / usuallySilent[i]),
    ),
  };
}

export function plainErrors(outcomes: Pick<Outcome, 'measuredDb' | 'meanDb' | 'atLeast'>[]): Errors {
  const errorsDb = outcomes.map(({ measuredDb, meanDb, atLeast }) =>
    atLeast && meanDb > measuredDb ? 0 : measuredDb - meanDb,
  );
  return { biasDb: mean(errorsDb), rmseDb: Math.sqrt(mean(errorsDb.map((db) => db * db))) };
}

/** A first guess, from the levels that were heard. */
export function startNoise(outcomes: Outcome[]): Noise {
  const heard = outcomes.filter(({ measuredDb, floorDb }) => measuredDb >= floorDb);
  const recorded = Array<number>(outcomes.reduce((most, { survey }) => Math.max(most, survey + 1), 0)).fill(
    0,
  );
  for (const { survey } of outcomes.filter(isUnder)) recorded[survey] = 1;
  return { spreadDb: Math.max(MIN_SPREAD_DB, heard.length ? plainErrors(heard).rmseDb : 0), recorded };
}

const STEPS = 20;

const hasBounds = (outcomes: Outcome[]) =>
  outcomes.some(({ floorDb, atLeast }) => atLeast || floorDb > -Infinity);

/** The likeliest noise around some predictions. Its spread is never less than the error of the readings that were heard. */
function noiseAround(outcomes: Outcome[]): Noise {
  const start = startNoise(outcomes);
  let noise = start;
  for (let step = hasBounds(outcomes) ? 0 : STEPS; step < STEPS; step++)
    noise = refineNoise(outcomes, noise, Infinity);
  return { ...noise, spreadDb: Math.max(start.spreadDb, noise.spreadDb) };
}

/** The bias and the error of some predictions over all levels, those lost under any floor included. */
export function measureErrors(outcomes: Outcome[]): Errors {
  if (!hasBounds(outcomes)) return plainErrors(outcomes);
  const noise = noiseAround(outcomes);
  const { spreadDb } = noise;
  return {
    biasDb: (spreadDb * total(outcomes, noise, ({ surprise }) => surprise)) / outcomes.length,
    rmseDb: spreadDb,
  };
}

/** What each reading should be, given that it was heard: near a floor, only the lucky ones are. */
export function expectedIfHeard(outcomes: Outcome[], spreadDb: number): Outcome[] {
  const noise = { spreadDb, recorded: [] };
  return outcomes.map((one) => ({
    ...one,
    // A receiver that reports its floor for anything weaker never reads less.
    meanDb:
      one.measuredDb < one.floorDb
        ? Math.max(one.floorDb, one.meanDb)
        : one.meanDb + spreadDb * standardise(one, noise).usualError,
  }));
}
