// The one place where powers, gains, cables, patterns and a path's loss are added up.
import { antennaGain } from './antenna';
import type { Antenna } from './antenna-types';
import { cableLengthM, type Cable } from './fittings';
import type { Polarization } from './wave';

/** `out` is from a station to the other end. */
export const DIRECTIONS = ['out', 'back', 'both'] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** A smaller difference between the two ways is not worth a word. */
export const SAME_DB = 0.5;

/** What lies between a radio and the air. */
export interface Gear {
  heightM: number;
  /** At the antenna's peak. */
  gainDbi: number;
  cableLossDb: number;
  /** Its loss follows the height. */
  cable?: Cable & { dbPerM: number };
  /** What the body, a vehicle or the ground takes. */
  carriedDb?: number;
  /** What a calibration found that this very radio loses besides. */
  offsetDb?: number;
  /** Without one, the gain is the same in every direction. */
  antenna?: Antenna;
}

interface SendingGear extends Gear {
  /** −Infinity if it only listens. */
  powerDbm: number;
}

interface ListeningGear extends Gear {
  /** Infinity if it only sends. */
  sensitivityDbm: number;
  noiseDb?: number;
}

export interface RadioGear extends SendingGear, ListeningGear {}

export const sends = ({ powerDbm }: SendingGear): boolean => powerDbm > -Infinity;
export const listens = ({ sensitivityDbm }: ListeningGear): boolean => sensitivityDbm < Infinity;

/** The ways that must work for a receiver: all those that it has. */
export const waysOf = (receiver: RadioGear): Direction =>
  !sends(receiver) ? 'out' : listens(receiver) ? 'both' : 'back';

export const cableRunDb = ({ cable, heightM }: Gear): number =>
  cable ? cable.dbPerM * cableLengthM(cable, heightM) : 0;

/** All that is lost between a radio and the air. */
export const fittingsDb = (gear: Gear): number =>
  gear.cableLossDb + cableRunDb(gear) + (gear.carriedDb ?? 0) + (gear.offsetDb ?? 0);

/** The weakest level that a radio understands where it stands. */
export const neededDbm = ({ sensitivityDbm, noiseDb = 0 }: ListeningGear): number => sensitivityDbm + noiseDb;

/** The power that a licence limits (EIRP). A body's loss does not count towards it. */
export const radiatedDbm = (from: SendingGear): number =>
  from.powerDbm + from.gainDbi - from.cableLossDb - cableRunDb(from);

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
  /** The loss the other way, with a model in which it differs. */
  backLossDb?: number;
  sightline?: Sightline;
}

/** The same path from its other end. */
export const reversed = ({ lossDb, backLossDb = lossDb, sightline }: Attenuation): Attenuation => ({
  lossDb: backLossDb,
  sightline: sightline && {
    eastM: -sightline.eastM,
    northM: -sightline.northM,
    riseM: -sightline.riseM,
    polarization: sightline.polarization,
  },
});

export interface Budget {
  /** NaN if the loss is. */
  receivedDbm: number;
  /** Above what the listener needs. */
  marginDb: number;
  /** Each antenna's gain towards the other, relative to its peak. */
  sendingPatternDb: number;
  listeningPatternDb: number;
}

/** What would be received with no path loss, at the peak of both antennas (Soares 2014, eq. 3.10). */
const losslessDbm = (from: SendingGear, to: Gear): number =>
  from.powerDbm + from.gainDbi + to.gainDbi - fittingsDb(from) - fittingsDb(to);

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
  return { receivedDbm, marginDb: receivedDbm - neededDbm(to), sendingPatternDb, listeningPatternDb };
}

/** The margin of the weaker of the ways that are needed. */
export const weakerMarginDb = (path: Attenuation, from: RadioGear, to: RadioGear, ways: Direction): number =>
  Math.min(
    ways === 'back' ? Infinity : computeBudget(path, from, to).marginDb,
    ways === 'out' ? Infinity : computeBudget(reversed(path), to, from).marginDb,
  );

/** The losses from one antenna to many places. */
export interface Attenuations {
  lossDb: Float64Array;
  backLossDb?: Float64Array;
  /** An antenna's gain towards each, relative to its peak. Valid until the next call. */
  patternDb(antenna: Antenna): Float64Array;
}

/** What a station and a receiver add to a map's losses. A cell gets the least of the two ways and `mostDbm`. */
export interface MapBudget {
  /** With no path loss. Infinity for a way that is not shown. */
  outDbm: number;
  backDbm: number;
  mostDbm: number;
  /** The level at which a cell has no margin. */
  neededDbm: number;
  antenna?: Antenna;
}

/** Stands for no signal at all, since a map's levels must be numbers. */
const SILENCE_DBM = -300;

/**
 * `out` and `back` give the level that is received. The two ends may need different levels, so `both` gives the weaker
 * margin, up to `mostMarginDb`, on top of the receiver's sensitivity.
 */
export function mapBudget(
  direction: Direction,
  station: RadioGear,
  receiver: RadioGear,
  mostMarginDb = Infinity,
): MapBudget {
  const { antenna } = station;
  const [outDbm, backDbm] = [losslessDbm(station, receiver), losslessDbm(receiver, station)];
  const zeroDbm = direction === 'out' ? neededDbm(receiver) : receiver.sensitivityDbm;
  const unused = { outDbm: Infinity, backDbm: Infinity, mostDbm: Infinity, neededDbm: zeroDbm, antenna };
  if ((direction !== 'back' && !sends(station)) || (direction !== 'out' && !listens(station)))
    return { ...unused, mostDbm: SILENCE_DBM, neededDbm: 0 };
  if (direction === 'out') return { ...unused, outDbm };
  if (direction === 'back') return { ...unused, backDbm, neededDbm: neededDbm(station) };
  return {
    ...unused,
    outDbm: outDbm - neededDbm(receiver) + zeroDbm,
    backDbm: backDbm - neededDbm(station) + zeroDbm,
    mostDbm: Math.max(SILENCE_DBM, mostMarginDb + zeroDbm),
  };
}

/** Writes the levels at `length` places, from the one at `first`, into a list from its index `at`. */
export type LevelWriter = (first: number, length: number, levelsDbm: Float32Array, at: number) => void;

/** The `receivedDbm` of `computeBudget` at many places, for a receiver that hears alike from all sides. */
export function levelWriter(
  { lossDb, backLossDb = lossDb, patternDb }: Attenuations,
  { outDbm, backDbm, mostDbm, antenna }: MapBudget,
): LevelWriter {
  const gainsDb = antenna && patternDb(antenna);
  if (mostDbm === Infinity && (backLossDb === lossDb || Math.max(outDbm, backDbm) === Infinity)) {
    const [peakDbm, lossesDb] = backDbm < outDbm ? [backDbm, backLossDb] : [outDbm, lossDb];
    return (first, length, levelsDbm, at) =>
      writeLevels(peakDbm, gainsDb, lossesDb, first, length, levelsDbm, at);
  }
  return (first, length, levelsDbm, at) => {
    for (let i = first; i < first + length; i++) {
      const out = outDbm - lossDb[i];
      const back = backDbm - backLossDb[i];
      const levelDbm = (back < out ? back : out) + (gainsDb ? gainsDb[i] : 0);
      levelsDbm[at++] = levelDbm > mostDbm ? mostDbm : levelDbm;
    }
  };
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
