import { MAX_STEPS } from '../../cover/cover-kernel';
import type { ProfilePainter } from '../../cover/profile-painter';
import type { Ray } from '../../ray';

/** What the ground and the forest cost on one path, without its listed trunks. All are NaN if it lacks elevation. */
export interface PathCosts {
  groundDb: number;
  /** What round or repeated hills add to P.1812's loss, over the ground or over the tops. */
  hillsDb: number;
  /** The foliage's loss along the straight ray. */
  throughDb: number;
  /** What the way over the tops adds to the ground's loss. */
  overDb: number;
  /** How many trunks that are not listed the ray is expected to cross. */
  unlistedTrees: number;
  /** The metres of the path that lie over the sea. */
  seaM: number;
}

export const NO_COSTS: PathCosts = {
  groundDb: 0,
  hillsDb: 0,
  throughDb: 0,
  overDb: 0,
  unlistedTrees: 0,
  seaM: 0,
};
const UNKNOWN: PathCosts = {
  groundDb: NaN,
  hillsDb: NaN,
  throughDb: NaN,
  overDb: NaN,
  unlistedTrees: NaN,
  seaM: NaN,
};

/** A path takes at most `maxSteps`, unless a step would then span more of the terrain's cells than `maxCells`. */
export interface Sampling {
  maxSteps: number;
  maxCells: number;
}

/** A single path is sampled this finely, and in at least so many steps. */
const FINEST_M = 2;
const MIN_STEPS = 16;
const USUAL: Sampling = { maxSteps: 2048, maxCells: 1 };
/** A receiver straight above or below the antenna is moved aside by this. */
const SHORTEST_M = 0.001;

export function measurePath(painter: ProfilePainter, ray: Ray, { maxSteps, maxCells } = USUAL): PathCosts {
  const { kernel, landscape, setup } = painter;
  const { wasm, workspace, profile, link } = kernel;
  const { terrain, radio, cover, calibration, ground, eastM, northM, rayWidthM } = setup;
  const lengthM = Math.max(ray.distanceM, Math.abs(ray.riseM) || 0);
  const cells = terrain ? ray.distanceM / terrain.elevation.lattice.cellM : 0;
  const steps = Math.min(lengthM / FINEST_M, Math.max(maxSteps, cells / maxCells), MAX_STEPS - 2);
  const last = Math.max(MIN_STEPS, Math.ceil(steps - 1e-4));
  const { east, north } = ray.east || ray.north ? ray : { east: 1, north: 0 };
  const stepM = Math.max(SHORTEST_M, ray.distanceM) / last;

  painter.setLink();
  // Advice tries one path at hundreds of heights, and paints it once.
  const land = [landscape, terrain?.elevation, radio, cover, calibration, ground, rayWidthM];
  const makings = [stepM, last, east, north, eastM, northM, ...land];
  if (!kernel.prepared?.makings.every((part, i) => part === makings[i])) {
    painter.paint({ east, north }, last, stepM);
    kernel.prepared = { makings, known: Boolean(wasm.preparePath(workspace, profile, link)) };
  }
  if (!kernel.prepared.known) return UNKNOWN;
  const [groundDb, hillsDb, throughDb, overDb, unlistedTrees, seaM] = kernel.floatsAt(
    wasm.measurePath(workspace, profile, link),
    6,
  );
  return { groundDb, hillsDb, throughDb, overDb, unlistedTrees, seaM };
}
