// The one place where powers, gains, cables, patterns and a path's loss are added up.
import { antennaGain } from './antenna';
import type { Antenna } from './antenna-types';
import type { Polarization } from './wave';

/** What lies between a radio and the air. */
export interface Gear {
  /** At the antenna's peak. */
  gainDbi: number;
  cableLossDb: number;
  /** Without one, the gain is the same in every direction. */
  antenna?: Antenna;
}

export interface SendingGear extends Gear {
  powerDbm: number;
}

export interface ListeningGear extends Gear {
  sensitivityDbm: number;
}

/** Where the listening antenna stands from the sending one, and the polarization that both have. */
export interface Sightline {
  eastM: number;
  northM: number;
  riseM: number;
  polarization: Polarization;
}

/** Without a sightline, the antennas are taken to be aimed at each other. */
export interface Attenuation {
  lossDb: number;
  sightline?: Sightline;
}

export interface Budget {
  /** NaN if the loss is. */
  receivedDbm: number;
  /** Above the listener's sensitivity. */
  marginDb: number;
  /** Each antenna's gain towards the other, relative to its peak. */
  sendingPatternDb: number;
  listeningPatternDb: number;
}

/** What would be received with no path loss, at the peak of both antennas (Soares 2014, eq. 3.10). */
const losslessDbm = (from: SendingGear, to: Gear): number =>
  from.powerDbm + from.gainDbi + to.gainDbi - from.cableLossDb - to.cableLossDb;

/** A place this near the mast has no bearing from it. It is straight above or below, or else taken to lie north. */
export const AT_MAST_M = 1e-6;

function patternDb({ antenna }: Gear, sightline: Sightline | undefined, sign: 1 | -1): number {
  if (!antenna || !sightline || Number.isNaN(sightline.riseM)) return 0;
  const { eastM, northM, riseM, polarization } = sightline;
  const gainDb = antennaGain(antenna, polarization);
  const distanceM = Math.sqrt(eastM * eastM + northM * northM);
  if (distanceM <= AT_MAST_M) return gainDb(0, 1, (sign * riseM) / AT_MAST_M);
  const perM = sign / distanceM;
  return gainDb(eastM * perM, northM * perM, riseM * perM);
}

export function computeBudget(
  { lossDb, sightline }: Attenuation,
  from: SendingGear,
  to: ListeningGear,
): Budget {
  const sendingPatternDb = patternDb(from, sightline, 1);
  const listeningPatternDb = patternDb(to, sightline, -1);
  const receivedDbm = losslessDbm(from, to) + sendingPatternDb + listeningPatternDb - lossDb;
  return { receivedDbm, marginDb: receivedDbm - to.sensitivityDbm, sendingPatternDb, listeningPatternDb };
}

/** The losses from one antenna to many places. */
export interface Attenuations {
  lossDb: Float64Array;
  /** An antenna's gain towards each, relative to its peak. Valid until the next call. */
  patternDb(antenna: Antenna): Float64Array;
}

/** Writes the levels at `length` places, from the one at `first`, into a list from its index `at`. */
export type LevelWriter = (first: number, length: number, levelsDbm: Float32Array, at: number) => void;

/** The `receivedDbm` of `computeBudget` at many places, for a listener that hears alike from all sides. */
export function levelWriter(
  { lossDb, patternDb }: Attenuations,
  from: SendingGear,
  to: Gear & { antenna?: undefined },
): LevelWriter {
  const peakDbm = losslessDbm(from, to);
  const gainsDb = from.antenna && patternDb(from.antenna);
  return (first, length, levelsDbm, at) =>
    writeLevels(peakDbm, gainsDb, lossDb, first, length, levelsDbm, at);
}

/** Apart from the closure, so that the loops read nothing but their arguments. */
function writeLevels(
  peakDbm: number,
  gainsDb: Float64Array | undefined,
  lossDb: Float64Array,
  first: number,
  length: number,
  levelsDbm: Float32Array,
  at: number,
): void {
  if (gainsDb)
    for (let i = 0; i < length; i++) levelsDbm[at + i] = peakDbm + gainsDb[first + i] - lossDb[first + i];
  else for (let i = 0; i < length; i++) levelsDbm[at + i] = peakDbm - lossDb[first + i];
}
