import { cellCentre, type Lattice } from '../geo/lattice';
import { usesCover } from '../plan/models';
import { absoluteCalibration } from '../plan/plan';
import { gainShare } from '../propagation/correction';
import type { Loss } from '../propagation/models/model';
import type { End } from './ends';
import type { Land } from './land';
import type { Measured } from './local/local-losses';
import type { ResolvedPlan } from './resolve';

/** How much forests of one kind and height differ: a standard deviation, as a share of what the forest adds. */
const FOREST_SPREAD = 0.25;

/** A range reaches so many standard deviations each way, and so holds 80 % of a normal error. */
const RANGE_DEVIATIONS = 1.2816;

/** Whether a calibration speaks for the level at the plan's receivers: not if it is relative, nor if it was measured far above them. */
function vouches({ calibration, receiver, receivers, routes }: ResolvedPlan): boolean {
  const { relative, aloft } = calibration ?? { relative: true };
  const isLow = ({ heightM }: { heightM: number }) => gainShare(aloft, aloft!.mastM, heightM) < 1;
  return !relative && !(aloft && [receiver, ...receivers, ...routes.map(({ gear }) => gear)].some(isLow));
}

/** A standard deviation where forest adds nothing. */
function spotSpreadDb(resolved: ResolvedPlan): number {
  const { spreadDb = 0, radioSpreadDb = 0, outdated } = resolved.calibration ?? {};
  return Math.max(
    Math.hypot(Math.max(spreadDb, outdated?.errorDb ?? 0), radioSpreadDb),
    vouches(resolved) ? 0 : resolved.spreadDb,
  );
}

/** A value for a path, by what the forest and round hills add to it, and by what readings near its end say. */
export type ByPath = (forestDb: number, hillsDb?: number, measured?: Measured) => number;

/** The standard deviation of a prediction's error. */
export function errorSpread(resolved: ResolvedPlan): ByPath {
  const farDb = spotSpreadDb(resolved);
  const calibration = vouches(resolved) ? absoluteCalibration(resolved.calibration) : undefined;
  const spotDb = (measured?: Measured) =>
    calibration && measured
      ? Math.sqrt(farDb ** 2 + measured.share * (measured.spreadDb ** 2 - farDb ** 2))
      : farDb;
  if (!usesCover(resolved.land.conditions)) return (_forestDb, _hillsDb, measured) => spotDb(measured);
  // A survey has measured the forest and the hills as far as it went into them.
  const { forestToDb = 0, hillsToDb = 0 } = calibration ?? {};
  return (forestDb, hillsDb = 0, measured) => {
    const ofForestDb = FOREST_SPREAD * Math.max(0, forestDb - forestToDb);
    // All that they add is in doubt, so the range spans both P.1812 and the wave solutions.
    const ofHillsDb = Math.max(0, hillsDb - hillsToDb);
    return Math.sqrt(spotDb(measured) ** 2 + ofForestDb * ofForestDb + ofHillsDb * ofHillsDb);
  };
}

/** How far a prediction's range reaches each way. */
export function rangeReach(resolved: ResolvedPlan): ByPath {
  const spreadDbOf = errorSpread(resolved);
  return (...path) => RANGE_DEVIATIONS * spreadDbOf(...path);
}

/** What readings say of the error between two antennas. */
export function measuredBetween(land: Land, from: End, to: End): Measured | undefined {
  const paths = land.localFrom(from, to.heightM);
  if (!paths) return undefined;
  const [start, end] = [from, to].map(({ position }) => land.frame.toLocal(...position));
  return paths.measured(end[0] - start[0], end[1] - start[1]);
}

/** Gives how far the range of a path between two antennas reaches each way. */
export function rangeBetween(
  resolved: ResolvedPlan,
): (path: Pick<Loss, 'treesDb' | 'hillsDb'>, from: End, to: End) => number {
  const reachOf = rangeReach(resolved);
  return ({ treesDb, hillsDb }, from, to) =>
    reachOf(treesDb, hillsDb, measuredBetween(resolved.land, from, to));
}

/** `measuredBetween` for each cell of a map, from the transmitter on show that serves it. */
export function measuredInCells(
  { land, transmitters, receiver }: ResolvedPlan,
  lattice: Lattice,
  servers?: ArrayLike<number>,
): (cell: number) => Measured | undefined {
  const all = transmitters.map((from) => ({
    paths: land.localFrom(from, receiver.heightM),
    start: land.frame.toLocal(...from.position),
  }));
  return (cell) => {
    const { paths, start } = all[servers?.[cell] ?? 0] ?? {};
    if (!paths) return undefined;
    const end = cellCentre(lattice, cell);
    return paths.measured(end[0] - start[0], end[1] - start[1]);
  };
}
