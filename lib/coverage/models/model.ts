import type { Ray } from '../ray';

/** A propagation model, set up for one link. Its methods run for every cell, and must not allocate. */
export interface Model {
  /** How wide the ray is when crossings are counted. */
  readonly rayWidthM: number;
  pathLossDb(ray: Ray): number;
  /** Bits of `EXTRAPOLATED`. */
  extrapolated(ray: Ray): number;
}
