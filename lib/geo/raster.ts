import type { Bulk } from '../threads/bulk';
import type { Lattice } from './lattice';

/** Heights over the ground, one for each cell's centre; NaN where unknown. */
export interface GroundRaster extends Bulk {
  readonly lattice: Lattice;
  readonly valuesM: Float32Array;
}
