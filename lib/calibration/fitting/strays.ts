import { PointIndex } from '../../geo/kriging';
import { groupBy } from '../../lists/group';
import { isHeard, type Spot } from '../measured/spots';
import type { Design } from './design';
import { heardOf, plainFit } from './fit';
import { sampleOf } from './held-out';
import { median } from './least-squares';
import type { Outcome } from './noise';
import { startBeliefs } from './radios';

/** A stray is off by so many standard deviations, and by at least so much. Few readings tell their spread badly, so the limit grows, up to twice. */
const STRAY = { deviations: 4.5, leastDb: 15, fewReadings: 10 };
/** A reading is believed if so many of its nearest neighbours are off the same way, by half as much or to within that limit of it. */
const [NEIGHBOURS, AGREEING] = [4, 2];
/** The first few fit an offset alone. */
const [STEPS, OFFSET_STEPS] = [12, 3];
const LEAST_LEFT = 0.25;
/** Of normal errors: a standard deviation over the median size, and where Cauchy's weights lose a twentieth of the precision. */
const [PER_MEDIAN, CAUCHY] = [1.4826, 2.385];
/** With fewer readings for each term, the terms could bend to a stray. */
const READINGS_PER_TERM = 4;

/** Measured less predicted. Of a bound, only by as much as the prediction breaks it. */
export const errorOf = ({ measuredDb, meanDb, atLeast, floorDb }: Outcome): number =>
  measuredDb === -Infinity
    ? Math.min(0, floorDb - meanDb)
    : atLeast
      ? Math.max(0, measuredDb - meanDb)
      : measuredDb - meanDb;

function scatterOf(errorsDb: number[]): { middleDb: number; spreadDb: number } {
  const middleDb = median(errorsDb);
  return { middleDb, spreadDb: PER_MEDIAN * median(errorsDb.map((db) => Math.abs(db - middleDb))) };
}

/** The errors of a fit that wild readings do not move: least squares, weighted again and again. */
export function robustErrors(design: Design): number[] {
  const heard = heardOf(design, [...sampleOf(design, true)]).filter((i) => !design.spots[i].atLeast);
  if (!heard.length) return design.spots.map(() => 0);
  const maxTerms = Math.min(design.maxTerms, Math.ceil(heard.length / READINGS_PER_TERM));
  const { offsets: precisions } = startBeliefs(design).precisions;
  let weights = heard.map(() => 1);

  /** A radio's offset follows its few links, so each error is taken as it would be without its own part in that. */
  function errorsOf(members: number[], terms: number): number[] {
    const [totals, own] = [precisions.slice(), new Map(heard.map((i, k) => [i, weights[k]]))];
    for (const [i, weight] of own) for (const owner of design.spots[i].offsets) totals[owner] += weight;
    const left = (i: number) =>
      design.spots[i].offsets.reduce((share, owner) => share * (1 - (own.get(i) ?? 0) / totals[owner]), 1);
    return design
      .outcomesOf(members, plainFit(design, heard, terms, weights))
      .map((outcome, k) => errorOf(outcome) / Math.max(LEAST_LEFT, left(members[k])));
  }
  for (let step = 0; step < STEPS; step++) {
    const errorsDb = errorsOf(heard, step < OFFSET_STEPS ? 1 : maxTerms);
    const { middleDb, spreadDb } = scatterOf(errorsDb);
    weights = errorsDb.map((db) => 1 / (1 + ((db - middleDb) / (CAUCHY * Math.max(1, spreadDb))) ** 2));
  }
  return errorsOf([...design.spots.keys()], maxTerms);
}

/**
 * The readings that are far from both their predictions and their neighbours. A hollow that several agree on is real, and
 * so is silence, which a lost packet cannot be told from. `strictness` under 1 finds more.
 */
export function findStrays(spots: Spot[], errorsDb: number[], strictness = 1): Set<number> {
  const strays = new Set<number>();
  const exact = (members: Iterable<number>) =>
    [...members].filter((i) => isHeard(spots[i]) && !spots[i].atLeast);
  const usual = scatterOf(exact(spots.keys()).map((i) => errorsDb[i]));
  for (const members of groupBy(spots.keys(), (i) => spots[i].survey).values()) {
    const own = exact(members).map((i) => errorsDb[i]);
    const { middleDb, spreadDb } = own.length > 2 * NEIGHBOURS ? scatterOf(own) : usual;
    const limitDb =
      strictness *
      Math.max(
        STRAY.leastDb,
        STRAY.deviations * spreadDb * (1 + STRAY.fewReadings / Math.max(STRAY.fewReadings, own.length)),
      );
    const heard = members.filter((i) => isHeard(spots[i]));
    const offDb = (i: number) => (spots[i].atLeast && !errorsDb[i] ? 0 : errorsDb[i] - middleDb);
    const wild = heard.filter((i) => Math.abs(offDb(i)) > limitDb);
    if (!wild.length) continue;
    const [eastM, northM] = [0, 1].map((axis) => heard.map((i) => spots[i].point[axis]));
    const reachM = 2 * heard.reduce((most, i) => Math.max(most, spots[i].distanceM), 0);
    const sides = Math.ceil(Math.sqrt(heard.length) / 2);
    const index = new PointIndex(eastM, northM, reachM / sides);
    const bearsOut = (other: number, i: number) =>
      offDb(other) / offDb(i) >= Math.min(0.5, 1 - limitDb / Math.abs(offDb(i)));
    const isBelieved = (i: number) =>
      !spots[i].link &&
      index
        .nearest(...spots[i].point, NEIGHBOURS + 1, sides)
        .indices.filter((k) => heard[k] !== i && bearsOut(heard[k], i)).length >= AGREEING;
    for (const i of wild) if (!isBelieved(i)) strays.add(i);
  }
  return strays;
}
