import type { LossParts } from '../path';
import type { Ray } from '../ray';
import type { Samples, Sector } from '../sector/sector';

export type OnTreeCost = (block: number, tree: number, db: number) => void;

/** The path loss of a ray aimed at the sample of that index. */
export type SampleLoss = (ray: Ray, sample: number) => number;

/** The losses of all samples at once, from a model that needs no ray of its own. Valid until the next sector. */
export interface SectorLosses {
  /** NaN where the path lacks elevation. */
  lossDb: Float64Array;
  /** The trees' part of each, as `Model.treesDb`. */
  treesDb: Float64Array;
  /** Bits of `EXTRAPOLATED`, the same for all. */
  extrapolated: number;
}

/** A propagation model, set up for one link. What runs for every cell must not allocate. */
export interface Model {
  /** How wide the ray is when crossings are counted. */
  readonly rayWidthM: number;
  /** Whether a map's rays must be given their crossings. */
  readonly needsCrossings: boolean;
  /** The trees' part of the loss that was last asked for: after the ceiling, before any calibration. */
  readonly treesDb: number;
  /** For a ray that has been aimed and given its crossings. NaN if its path lacks elevation. */
  pathLossDb(ray: Ray): number;
  /** `pathLossDb` by cause, for one link. A model that prices single trees also reports each, before the ceiling. */
  parts(ray: Ray, onTree: OnTreeCost): LossParts;
  /** A quicker `pathLossDb` for a map. */
  forSector(sector: Sector, samples: Samples): SampleLoss | SectorLosses;
  /** Bits of `EXTRAPOLATED`, for the ray whose loss was last asked for. */
  extrapolated(ray: Ray): number;
}
