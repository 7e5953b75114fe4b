import { usesCover } from '../plan/models';
import { absoluteCalibration } from '../plan/plan';
import type { ResolvedPlan } from './resolve';

/** How much forests of one kind and height differ: a standard deviation, as a share of what the forest adds. */
const FOREST_SPREAD = 0.25;

/** A range reaches so many standard deviations each way, and so holds 80 % of a normal error. */
const RANGE_DEVIATIONS = 1.2816;

/** A standard deviation where forest adds nothing. A relative survey says nothing of the level, so it never lowers it. */
function spotSpreadDb({ calibration, spreadDb: assumedDb }: ResolvedPlan): number {
  if (!calibration) return assumedDb;
  const { spreadDb, outdated, relative } = calibration;
  return Math.max(spreadDb, outdated?.errorDb ?? 0, relative ? assumedDb : 0);
}

/** The standard deviation of a prediction's error, by what the forest adds to its path. */
export function errorSpread(resolved: ResolvedPlan): (forestDb: number) => number {
  const spotDb = spotSpreadDb(resolved);
  if (!usesCover(resolved.land.conditions)) return () => spotDb;
  // A survey has measured the forest as far as it went into it.
  const knownDb = absoluteCalibration(resolved.calibration)?.forestToDb ?? 0;
  return (forestDb) => Math.hypot(spotDb, FOREST_SPREAD * Math.max(0, forestDb - knownDb));
}

/** How far a prediction's range reaches each way, by what the forest adds to its path. */
export function rangeReach(resolved: ResolvedPlan): (forestDb: number) => number {
  const spreadDbOf = errorSpread(resolved);
  return (forestDb) => RANGE_DEVIATIONS * spreadDbOf(forestDb);
}
