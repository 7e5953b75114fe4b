// What a cable and the way that a radio is carried cost. docs/reference/radios.md has the sources.
import { log10 } from './log10';

/** The loss in dB for each 100 m is `conductor` · √f + `dielectric` · f, with f in MHz. */
export const CABLES = {
  'rg-58': { name: 'RG-58', conductor: 1.36, dielectric: 0.0217 },
  'rg-213': { name: 'RG-213', conductor: 0.64, dielectric: 0.0071 },
  'lmr-240': { name: 'LMR-240', conductor: 0.794, dielectric: 0.00108 },
  'lmr-400': { name: 'LMR-400', conductor: 0.401, dielectric: 0.00085 },
  'lmr-600': { name: 'LMR-600', conductor: 0.248, dielectric: 0.00085 },
  'ldf4-50': { name: 'LDF4-50 (½″)', conductor: 0.214, dielectric: 0.00072 },
  'ldf5-50': { name: 'LDF5-50 (⅞″)', conductor: 0.112, dielectric: 0.00055 },
};

export const CABLE_TYPES = ['none', ...(Object.keys(CABLES) as (keyof typeof CABLES)[])] as const;

/** The coaxial cable from a radio to its antenna. */
export interface Cable {
  type: (typeof CABLE_TYPES)[number];
  /** Its length besides what climbs the mast. */
  extraM: number;
  /** The radio hangs beside the antenna, so no cable climbs the mast. */
  radioAtTop?: boolean;
}

/** From the foot of a mast to a radio beside it. */
export const USUAL_EXTRA_M = 2;

export const cableLengthM = ({ extraM, radioAtTop }: Cable, heightM: number): number =>
  radioAtTop ? extraM : extraM + heightM;

/** A cable of a whole length. One too short to climb the mast has its radio at the top. */
export const cableOfLength = (type: Cable['type'], lengthM: number, heightM: number): Cable =>
  lengthM < heightM
    ? { type, extraM: lengthM, radioAtTop: true }
    : { type, extraM: Math.round(1000 * (lengthM - heightM)) / 1000 };

export function cableDbPerM({ type }: Cable, frequencyMHz: number): number {
  if (type === 'none') return 0;
  const { conductor, dielectric } = CABLES[type];
  return (conductor * Math.sqrt(frequencyMHz) + dielectric * frequencyMHz) / 100;
}

const CARRIED_AT_MHZ = [155, 460, 900];

/** The loss at each of those frequencies, and how high the antenna then usually is. */
export const CARRYING = {
  clear: { lossesDb: [0, 0, 0], heightM: undefined },
  hand: { lossesDb: [4, 4, 3], heightM: 1.5 },
  belt: { lossesDb: [20, 13, 10], heightM: 1 },
  vehicle: { lossesDb: [15, 10, 8], heightM: 1.2 },
  ground: { lossesDb: [10, 8, 6], heightM: 0.1 },
};

export type Carried = keyof typeof CARRYING;
export const WAYS_TO_CARRY = Object.keys(CARRYING) as Carried[];

/** It is interpolated against the logarithm of the frequency, and held beyond the ends. */
export function carriedLossDb(carried: Carried, frequencyMHz: number): number {
  const { lossesDb } = CARRYING[carried];
  const at = frequencyMHz < CARRIED_AT_MHZ[1] ? 0 : 1;
  const share = log10(frequencyMHz / CARRIED_AT_MHZ[at]) / log10(CARRIED_AT_MHZ[at + 1] / CARRIED_AT_MHZ[at]);
  return lossesDb[at] + Math.max(0, Math.min(1, share)) * (lossesDb[at + 1] - lossesDb[at]);
}
