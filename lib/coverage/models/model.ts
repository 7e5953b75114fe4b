import type { Ray } from '../ray';
import type { Samples, Sector } from '../sector';

/** A propagation model, set up for one link. Its methods run for every cell, and must not allocate. */
export interface Model {
  /** How wide the ray is when crossings are counted. */
  readonly rayWidthM: number;
  /** For a ray that has been aimed and given its crossings. NaN if its path lacks elevation. */
  pathLossDb(ray: Ray): number;
  /** A quicker `pathLossDb` for a map. It is called in the samples' order, except where `ray.slope` is NaN. */
  forSector?(sector: Sector, samples: Samples): (ray: Ray) => number;
  /** Bits of `EXTRAPOLATED`, for the ray whose loss was last asked for. */
  extrapolated(ray: Ray): number;
}
