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

/** A value for a path, by what the forest and round hills add to it. */
export type ByPath = (forestDb: number, hillsDb?: number) => number;

/** The standard deviation of a prediction's error. */
export function errorSpread(resolved: ResolvedPlan): ByPath {
  const spotDb = spotSpreadDb(resolved);
  if (!usesCover(resolved.land.conditions)) return () => spotDb;
  // A survey has measured the forest and the hills as far as it went into them.
  const { forestToDb = 0, hillsToDb = 0 } = absoluteCalibration(resolved.calibration) ?? {};
  return (forestDb, hillsDb = 0) => {
    const ofForestDb = FOREST_SPREAD * Math.max(0, forestDb - forestToDb);
    // All that they add is in doubt, so the range spans both P.1812 and the wave solutions.
    const ofHillsDb = Math.max(0, hillsDb - hillsToDb);
    return Math.sqrt(spotDb * spotDb + ofForestDb * ofForestDb + ofHillsDb * ofHillsDb);
  };
}

/** How far a prediction's range reaches each way. */
export function rangeReach(resolved: ResolvedPlan): ByPath {
  const spreadDbOf = errorSpread(resolved);
  return (forestDb, hillsDb) => RANGE_DEVIATIONS * spreadDbOf(forestDb, hillsDb);
}
