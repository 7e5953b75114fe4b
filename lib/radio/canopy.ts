// The canopy model's formulas. docs/reference/canopy-model.md gives their reasons and their evidence.
import type { Polarization } from './wave';

/** How much a kind of forest costs. */
export interface Foliage {
  law: 'temperate' | 'rain';
  /** Whether it has a season without leaves. */
  sheds?: boolean;
  /** Its loss as a share of the law's. */
  thickness?: number;
}

/** Vertical polarization, in leaf. The first is our fit to table 1 of ITU-R P.833. */
const LAWS = {
  temperate: (mhz: number) => 0.001526 * mhz ** 0.7012,
  rain: (mhz: number) => 0.16 * (mhz / 200) ** 0.38,
};

/** What is left of the loss once the leaves have fallen: 0.3 up to 150 MHz, rising to 0.7 at 900 MHz. */
const bareShare = (mhz: number): number => Math.min(0.7, Math.max(0.3, 0.3 * (mhz / 150) ** 0.473));

/** Upright stems take less from a horizontal field, below 1 GHz (ITU-R P.833, figure 2). */
const horizontalShare = (mhz: number): number => Math.min(1, (mhz / 1000) ** 0.343);

export function foliageDbPerM(
  { law, sheds, thickness = 1 }: Foliage,
  leaves: boolean,
  frequencyMHz: number,
  polarization: Polarization,
): number {
  return (
    thickness *
    LAWS[law](frequencyMHz) *
    (sheds && !leaves ? bareShare(frequencyMHz) : 1) *
    (polarization === 'horizontal' ? horizontalShare(frequencyMHz) : 1)
  );
}

/** The loss of a stand with so many times the usual stems and diameter. Crowded trees carry smaller crowns. */
export const densityFactor = (timesUsual: number): number => timesUsual * Math.sqrt(2 / (1 + timesUsual));

/**
 * The room that a wave needs beside its ray. Forest as near as `nearM` counts as if it stood on the ray, and from there it
 * fades out by `farM`. The 2 m are for crowns that reach over a cut.
 */
export function roomNeeded(wavelengthM: number): Room {
  const nearM = 2 + 2.2 * wavelengthM;
  return { nearM, farM: 4 * nearM };
}

export interface Room {
  nearM: number;
  farM: number;
}

/** No measurement behind the model is longer than this, given how far the user's own survey went. */
export const longestMeasuredM = (surveyedM = 0): number => Math.max(1500, surveyedM);

/** A canopy raster is wholly forest from this height. */
export const WOODED_M = 3;

/** So much of a listed tree's top is foliage, and the rest trunk. */
export const CROWN_M = 3;

/** What forest adds to a path: the loss through it at first, levelling off at that of the way over it. */
export const forestDb = (throughDb: number, overDb: number): number =>
  overDb > 0 ? overDb * (1 - Math.exp(-throughDb / overDb)) : 0;
