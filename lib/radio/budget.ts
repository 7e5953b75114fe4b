// The one place where powers, gains, cables, patterns and a path's loss are added up.
import { antennaGain, fillGains, type Directions } from './antenna';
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

function patternDb({ antenna }: Gear, sightline: Sightline | undefined, sign: 1 | -1): number {
  if (!antenna || !sightline || Number.isNaN(sightline.riseM)) return 0;
  const { eastM, northM, riseM, polarization } = sightline;
  return antennaGain(antenna, polarization)(sign * eastM, sign * northM, sign * riseM);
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

/** The losses from one antenna to many places. Their sightlines are asked for only if the antenna has a pattern. */
export interface Attenuations {
  lossDb: Float64Array;
  sightlines(): Directions & { polarization: Polarization };
}

/** The `receivedDbm` of `computeBudget` at each place, for a listener that hears alike from all sides. */
export function computeLevels(
  { lossDb, sightlines }: Attenuations,
  from: SendingGear,
  to: Gear & { antenna?: undefined },
): Float32Array {
  const levelsDbm = new Float32Array(lossDb.length);
  if (from.antenna) {
    const directions = sightlines();
    fillGains(levelsDbm, from.antenna, directions.polarization, directions);
  }
  addLevels(levelsDbm, losslessDbm(from, to), lossDb);
  return levelsDbm;
}

function addLevels(levelsDbm: Float32Array, peakDbm: number, lossDb: Float64Array): void {
  for (let i = 0; i < lossDb.length; i++) levelsDbm[i] = peakDbm + levelsDbm[i] - lossDb[i];
}
