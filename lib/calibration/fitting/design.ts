import { correctionDb, type Correction } from '../../propagation/correction';
import type { Expected } from '../expected';
import { amongTried } from '../forest-scales';
import type { Owner } from '../measured/gather';
import { countPlaces, distanceSpan, isHeard, type Spot } from '../measured/spots';
import type { Outcome } from './noise';
import { DECADE, METRE, OFFSET, TREES, type Solution } from './terms';

const PLACES_PER_TERM = 3;
export const TERMS = [OFFSET, TREES, DECADE, METRE];

/** A correction, with the loss of each owner of an offset. */
export interface Fitted {
  solution: Solution;
  offsetsDb: Float64Array;
}

/** One model's levels at the spots of some surveys. Spots are named by their indices, and `used` are those that count. */
export function createDesign(
  spots: Spot[],
  expected: Expected[],
  owners: Owner[] = [],
  used = [...spots.keys()],
) {
  const measured = used.map((i) => spots[i]).filter(({ entry }) => entry);
  const span = distanceSpan(measured);
  const correctionOf = (weights: number[]): Correction => ({
    offsetDb: weights[OFFSET],
    treeScale: 1 + weights[TREES],
    dbPerDecade: weights[DECADE],
    dbPerM: weights[METRE],
    ...span,
  });
  // The engine's formula is linear in the weights, so it gives each term's column too.
  const units = TERMS.map((term) => correctionOf(TERMS.map((other) => Number(other === term))));
  const scaled = Boolean(expected[0].triedDb);
  /** A row holds the terms' columns, and then the model's level at each factor on the forest that was tried. */
  const width = TERMS.length + (expected[0].triedDb?.length ?? 1);
  const rows = new Float64Array(spots.length * width);
  expected.forEach(({ levelDb, treesDb, triedDb = [treesDb] }, i) => {
    units.forEach((unit, term) => (rows[i * width + term] = correctionDb(unit, spots[i].distanceM, treesDb)));
    triedDb.forEach((db, k) => (rows[i * width + TERMS.length + k] = levelDb + treesDb - db));
  });

  /** The model's level at one factor on the forest, from a row of this width. */
  function scaledDb(values: Float64Array, at: number, scale: number): number {
    if (!scaled) return values[at + TERMS.length];
    const [below, share] = amongTried(scale);
    return (1 - share) * values[at + TERMS.length + below] + share * values[at + TERMS.length + below + 1];
  }

  /** The same, less the terms. */
  function correctedDb(values: Float64Array, row: number, { weights, scale }: Solution): number {
    let levelDb = scaledDb(values, row * width, scale);
    for (let term = 0; term < TERMS.length; term++) levelDb -= weights[term] * values[row * width + term];
    return levelDb;
  }

  function outcomeAt(i: number, { solution, offsetsDb }: Fitted): Outcome {
    const { survey, measuredDb, atLeast, floorDb, offsets } = spots[i];
    let meanDb = correctedDb(rows, i, solution);
    for (const owner of offsets) meanDb -= offsetsDb[owner];
    return { survey, measuredDb, atLeast, floorDb, meanDb, logged: undefined };
  }

  return {
    spots,
    expected,
    owners,
    used,
    scaled,
    width,
    rows,
    maxTerms: Math.floor(countPlaces(measured.filter(isHeard)) / PLACES_PER_TERM),
    /** Whether it rests mostly on a network's own links. */
    ofLinks: 2 * measured.filter(({ link }) => link).length > measured.length,
    /** Whether no survey gives the level itself. */
    relative: measured.every(({ relative }) => relative),
    correctionOf,
    correctedDb,
    treesDbAt: (i: number, scale: number) =>
      expected[i].levelDb + expected[i].treesDb - scaledDb(rows, i * width, scale),
    outcomesOf: (members: number[], fitted: Fitted): Outcome[] => members.map((i) => outcomeAt(i, fitted)),
  };
}

export type Design = ReturnType<typeof createDesign>;
