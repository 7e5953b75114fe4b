import { log10 } from './log10';
import { freeSpaceDb, wavelengthM } from './wave';

// The forest as a slab: its permittivity above that of air, and its conductivity.
const PERMITTIVITY_EXCESS = 0.1;
const CONDUCTIVITY_S_PER_M = 5e-5;
/** The lateral wave is a long-range formula; nearer than this its value is held. */
const NEAREST_M = 200;

/** The most that trees can cost at each distance: the excess loss of Tamir's wave along the tree tops. */
export function canopyCeiling(
  frequencyMHz: number,
  canopyHeightM: number,
  heightAM: number,
  heightBM: number,
): (distanceM: number) => number {
  const lambda = wavelengthM(frequencyMHz);
  const k = (2 * Math.PI) / lambda;
  const contrast = Math.hypot(PERMITTIVITY_EXCESS, 60 * CONDUCTIVITY_S_PER_M * lambda);
  const imaginaryRoot = Math.sqrt((contrast - PERMITTIVITY_EXCESS) / 2);
  const depthM = Math.max(0, canopyHeightM - heightAM) + Math.max(0, canopyHeightM - heightBM);
  const nearestDb =
    20 * log10((k * NEAREST_M) ** 2 * contrast) +
    8.686 * k * depthM * imaginaryRoot -
    freeSpaceDb(NEAREST_M, frequencyMHz);
  // The wave falls by 40 dB a decade and free space by 20.
  return (distanceM) => (distanceM > NEAREST_M ? nearestDb + 20 * log10(distanceM / NEAREST_M) : nearestDb);
}
