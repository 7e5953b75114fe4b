// The errors of a fit, on readings that it has not seen.
import { groupBy } from '../lists/group';
import type { Design } from './fitting/design';
import { fitWithoutEach } from './fitting/held-out';
import { fitLine, mean } from './fitting/least-squares';
import { expectedIfHeard, measureErrors, plainErrors, type Outcome } from './fitting/noise';
import { isHeard } from './measured/spots';
import type { Errors } from './types';

export const heardIn = ({ spots, used }: Design): number[] => used.filter((i) => isHeard(spots[i]));

/** Each spot by the uncalibrated model. A relative survey's are shifted to its mean. */
export function uncalibrated(design: Design): Outcome[] {
  const { spots, expected } = design;
  const shiftsDb = new Map(
    [...groupBy(heardIn(design), (i) => spots[i].survey)].map(([survey, members]) => [
      survey,
      spots[members[0]].relative ? mean(members.map((i) => spots[i].measuredDb - expected[i].levelDb)) : 0,
    ]),
  );
  return spots.map(({ survey, measuredDb, atLeast, floorDb }, i) => ({
    survey,
    measuredDb,
    atLeast,
    floorDb,
    meanDb: expected[i].levelDb + (shiftsDb.get(survey) ?? 0),
  }));
}

export interface Score {
  /** On the readings that were heard. */
  errors: Errors;
  /** Counting those that were lost. */
  spreadDb: number;
  /** What each spot should read, given that it was heard. */
  levelsDb: number[];
}

/** Takes an outcome for every spot. */
export function score(design: Design, outcomes: Outcome[]): Score {
  const spreadDb = measureErrors(
    design.used.filter((i) => design.spots[i].entry).map((i) => outcomes[i]),
  ).rmseDb;
  const ifHeard = expectedIfHeard(outcomes, Math.max(Number.EPSILON, spreadDb));
  return {
    errors: plainErrors(heardIn(design).map((i) => ifHeard[i])),
    spreadDb,
    levelsDb: ifHeard.map(({ meanDb }) => meanDb),
  };
}

/** Each spot by terms that were chosen and fitted without its block, and the same with an offset alone. */
export function holdOut(design: Design, blocks: number[][]): Record<'heldOut' | 'offsetOnly', Outcome[]> {
  const [heldOut, offsetOnly] = [0, 1].map(() => new Array<Outcome>(design.spots.length));
  fitWithoutEach(design, blocks).forEach((fitWith, block) => {
    const members = blocks[block];
    design.outcomesOf(members, fitWith()).forEach((outcome, k) => (heldOut[members[k]] = outcome));
    design.outcomesOf(members, fitWith(1)).forEach((outcome, k) => (offsetOnly[members[k]] = outcome));
  });
  return { heldOut, offsetOnly };
}

/** The usual yardstick: a straight line in the logarithm of distance for each survey, held out on the same blocks. */
export function logDistanceRmseDb(design: Design, blocks: number[][]): number {
  const { spots } = design;
  const blockOf = new Map(blocks.flatMap((members, block) => members.map((i) => [i, block])));
  const [x, y] = [(i: number) => Math.log10(spots[i].distanceM), (i: number) => spots[i].measuredDb];
  const outcomes = [...groupBy(heardIn(design), (i) => spots[i].survey).values()].flatMap((members) =>
    [...groupBy(members, (i) => blockOf.get(i))].flatMap(([block, held]) => {
      const others = held.length < members.length ? members.filter((i) => blockOf.get(i) !== block) : members;
      const line = fitLine(others.map(x), others.map(y));
      return held.map((i) => ({ measuredDb: y(i), atLeast: spots[i].atLeast, meanDb: line.at(x(i)) }));
    }),
  );
  return plainErrors(outcomes).rmseDb;
}
