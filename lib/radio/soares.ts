import { log10 } from './log10';
import { freeSpaceDb, type Polarization } from './wave';

/** The loss behind one trunk is FS(s) + a·log(d − s) + k·b, with lengths in metres (Soares 2014, eq. 3.9). */
export interface Coefficients {
  a: number;
  b: number;
  k: number;
}

export interface SoaresPreset extends Coefficients {
  frequencyMHz: number;
  polarization: Polarization;
  measuredToM: number;
}

export const SOARES_PRESETS = {
  'rubber-300': {
    frequencyMHz: 300,
    polarization: 'vertical',
    a: 40.13747,
    b: -4.15671,
    k: 1,
    measuredToM: 21,
  },
  'brazil-nut-170-h': {
    frequencyMHz: 169.87,
    polarization: 'horizontal',
    a: 24.04487,
    b: -31.84942,
    k: 0.65,
    measuredToM: 225,
  },
  'brazil-nut-170-v': {
    frequencyMHz: 169.87,
    polarization: 'vertical',
    a: 36.585,
    b: -51.85776,
    k: 0.5,
    measuredToM: 225,
  },
  'brazil-nut-245-h': {
    frequencyMHz: 244.599,
    polarization: 'horizontal',
    a: 16.12824,
    b: -25.33118,
    k: 0.25,
    measuredToM: 225,
  },
  'brazil-nut-245-v': {
    frequencyMHz: 244.599,
    polarization: 'vertical',
    a: 32.08676,
    b: -49.9324,
    k: 0.65,
    measuredToM: 225,
  },
} satisfies Record<string, SoaresPreset>;

export type SoaresPresetId = keyof typeof SOARES_PRESETS;

export const SOARES_PRESET_IDS = Object.keys(SOARES_PRESETS) as SoaresPresetId[];

/** The Brazil-nut run closest to a radio. The rubber run reached only 21 m, so it is never assumed. */
export const nearestPreset = (frequencyMHz: number, polarization: Polarization): SoaresPresetId =>
  `brazil-nut-${frequencyMHz < 204 ? 170 : 245}-${polarization === 'vertical' ? 'v' : 'h'}`;

const behindTrunkDb = ({ a, b, k }: Coefficients, behindM: number): number => a * log10(behindM) + k * b;

/** What one trunk adds to free space. It never adds gain. */
export const trunkExcessDb = (fit: Coefficients, alongM: number, distanceM: number): number =>
  Math.max(0, behindTrunkDb(fit, distanceM - alongM) + 20 * log10(alongM / distanceM));

/** The whole path loss as the thesis's listing computes it, for one or more trees. Unbounded. */
export const asPrintedLossDb = (
  fit: Coefficients,
  firstM: number,
  trees: number,
  distanceM: number,
  frequencyMHz: number,
): number => freeSpaceDb(firstM, frequencyMHz) + trees * behindTrunkDb(fit, distanceM - firstM);
