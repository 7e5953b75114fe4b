import { log10 } from './log10';

/** Excess loss over level ground: the two-ray law without its nulls. */
export const flatGroundDb = (
  distanceM: number,
  wavelengthM: number,
  heightAM: number,
  heightBM: number,
): number => 10 * log10(1 + ((wavelengthM * distanceM) / (4 * Math.PI * heightAM * heightBM)) ** 2);
