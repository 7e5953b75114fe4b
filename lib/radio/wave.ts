import { log10 } from './log10';

export type Polarization = 'vertical' | 'horizontal';

export const wavelengthM = (frequencyMHz: number): number => 299.792458 / frequencyMHz;

/** Free-space loss, with the thesis's constant 32.44. Nearer than a metre counts as a metre. */
export const freeSpaceDb = (distanceM: number, frequencyMHz: number): number =>
  32.44 + 20 * log10((Math.max(distanceM, 1) / 1000) * frequencyMHz);

export const wattsToDbm = (watts: number): number => 10 * log10(watts) + 30;

export const dbmToWatts = (dbm: number): number => 10 ** ((dbm - 30) / 10);
