// Whether the errors of a fit are alike from one spot to the next, and over what distance.
import type { Point } from '../../geo/frame';
import { squareKey } from '../../geo/kriging';
import { boundingBox } from '../../geo/polygon';
import { groupBy } from '../../lists/group';
import { thinned } from '../../lists/thin';
import { roundStep } from '../../text/numbers';
import { BLOCKS } from '../fitting/blocks';
import { mean } from '../fitting/least-squares';
import { clearlyLower } from '../fitting/terms';
import { krigingOf, type Residual } from './cells';

/** The side of the squares that are held out. A small survey gets smaller ones, at least so many across. */
const [SQUARE_M, MIN_ACROSS] = [25, 12];
const [MIN_SQUARES, MIN_READINGS] = [8, 30];
/** Ranges, in sides of a square, and nuggets. The first of each are the usual ones. */
const RANGES = [4, 1.5, 10, 24];
const NUGGETS = [0.7, 0.2, 2.5];
const MAX_TRIED = 1500;
/** What the usual shape must gain over no kriging, and the best of the others over the better of those two. */
const WORTHWHILE = { share: 0.03, standardErrors: 1 };
const UNUSUAL = { share: 0.05, standardErrors: 2 };

/** A short survey must gain as much as so many of its readings make, which luck seldom gives. */
const LUCKY_READINGS = 6;

export interface Shape {
  rangeM: number;
  nugget: number;
}

export function squareSideM(points: Point[]): number {
  const [west, south, east, north] = boundingBox(points);
  const mostM = Math.max(east - west, north - south) / MIN_ACROSS;
  return mostM >= SQUARE_M ? SQUARE_M : roundStep(Math.max(1, mostM));
}

/** Which block a point's square is in. No two squares that touch are in the same. */
export function blockAt([eastM, northM]: Point, sideM: number): number {
  const sum = Math.floor(eastM / sideM) + 3 * Math.floor(northM / sideM);
  return ((sum % BLOCKS) + BLOCKS) % BLOCKS;
}

/** The kriging that best predicts squares which it has not seen, if it clearly beats leaving the residuals alone. */
export function chooseShape(residuals: Residual[], sideM: number): Shape | undefined {
  const tried = thinned(residuals, MAX_TRIED);
  const squareOf = (k: number) =>
    squareKey(Math.floor(tried[k].point[0] / sideM), Math.floor(tried[k].point[1] / sideM));
  const squares = [...groupBy(tried.keys(), squareOf).values()];
  if (squares.length < MIN_SQUARES || tried.length < MIN_READINGS) return undefined;
  const blocks = [...groupBy(tried.keys(), (k) => blockAt(tried[k].point, sideM))].map(
    ([block, members]) => ({
      members,
      others: residuals.filter(({ point }) => blockAt(point, sideM) !== block),
    }),
  );
  // A square counts by the root of its readings, so that one where the walker stood still does not decide.
  const errorsWith = (lossesDb: ArrayLike<number>) =>
    squares.map(
      (members) =>
        Math.sqrt(members.length) *
        mean(members.map((k) => tried[k].weight * (tried[k].lossDb - lossesDb[k]) ** 2)),
    );

  const candidates = RANGES.flatMap((sides) => {
    const rangeM = sides * sideM;
    const lossesDb = NUGGETS.map(() => new Float64Array(tried.length));
    for (const { members, others } of blocks) {
      const kriging = krigingOf(others, rangeM);
      for (const k of members)
        NUGGETS.forEach((nugget, n) => (lossesDb[n][k] = kriging.at(...tried[k].point, nugget)[0]));
    }
    return NUGGETS.map((nugget, n) => ({ rangeM, nugget, errors: errorsWith(lossesDb[n]) }));
  });
  const [usual] = candidates;
  const best = candidates.reduce((least, next) => (mean(next.errors) < mean(least.errors) ? next : least));
  const none = errorsWith(new Float64Array(tried.length));
  const bar = (usualBar: typeof UNUSUAL) => ({
    ...usualBar,
    share: Math.max(usualBar.share, LUCKY_READINGS / tried.length),
  });
  const kept = clearlyLower(usual.errors, none, bar(WORTHWHILE)) ? usual : undefined;
  const chosen = clearlyLower(best.errors, kept?.errors ?? none, bar(UNUSUAL)) ? best : kept;
  return chosen && { rangeM: chosen.rangeM, nugget: chosen.nugget };
}
