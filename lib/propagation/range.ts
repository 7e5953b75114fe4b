import { usesCover } from '../plan/forest';
import { absoluteCalibration, activeCalibration, type Plan } from '../plan/plan';

/** How much forests of one kind and height differ: a standard deviation, as a share of what the forest adds. */
const FOREST_SPREAD = 0.25;

/** A range reaches so many standard deviations each way, and so holds 80 % of a normal error. */
const RANGE_DEVIATIONS = 1.2816;

/** A standard deviation where forest adds nothing. A relative survey says nothing of the level, so it never lowers it. */
function spotSpreadDb(plan: Plan): number {
  const calibration = activeCalibration(plan);
  if (!calibration) return plan.spreadDb;
  const { spreadDb, outdated, relative } = calibration;
  return Math.max(spreadDb, outdated?.errorDb ?? 0, relative ? plan.spreadDb : 0);
}

/** The standard deviation of a prediction's error, by what the forest adds to its path. */
export function errorSpread(plan: Plan): (forestDb: number) => number {
  const spotDb = spotSpreadDb(plan);
  if (!usesCover(plan)) return () => spotDb;
  // A survey has measured the forest as far as it went into it.
  const knownDb = absoluteCalibration(plan)?.forestToDb ?? 0;
  return (forestDb) => Math.hypot(spotDb, FOREST_SPREAD * Math.max(0, forestDb - knownDb));
}

/** How far a prediction's range reaches each way, by what the forest adds to its path. */
export function rangeReach(plan: Plan): (forestDb: number) => number {
  const spreadDbOf = errorSpread(plan);
  return (forestDb) => RANGE_DEVIATIONS * spreadDbOf(forestDb);
}
