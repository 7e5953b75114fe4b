// The margins between radios, and along chains of relays.
import { weakerMarginDb, type Direction } from '../radio/budget';
import type { Radio, Transceiver } from './ends';
import type { Land } from './land';
import type { ResolvedPlan } from './resolve';

/** An antenna of a station, the radio at the other end, and the ways that must work between them. */
export interface Hop {
  from: Transceiver;
  to: Radio;
  ways: Direction;
}

type Tuned = Pick<Transceiver, 'backhaulMHz'>;

export const shareChannel = (one: Tuned, other: Tuned): boolean => one.backhaulMHz === other.backhaulMHz;

/** The land at an antenna's frequency. */
export const landFor = (land: Land, { backhaulMHz }: Tuned): Land =>
  backhaulMHz ? land.at(backhaulMHz) : land;

/** The plan as it is at an antenna's frequency. */
export function tunedTo(resolved: ResolvedPlan, antenna: Tuned): ResolvedPlan {
  const land = landFor(resolved.land, antenna);
  return land === resolved.land ? resolved : { ...resolved, land, calibration: undefined };
}

export const hopMarginDb = (land: Land, { from, to, ways }: Hop): number =>
  weakerMarginDb(landFor(land, from).loss(from, to), from, to, ways);

/** The hops by which an antenna can take its feed: one from each antenna of its feeder's station that is on its channel. */
export const feedHops = (
  shown: Transceiver[],
  to: Transceiver,
  ways: Direction,
): (Hop & { to: Transceiver })[] =>
  shown
    .filter((from) => from.station === to.fedBy?.station && shareChannel(from, to))
    .map((from) => ({ from, to, ways }));

/** The greatest, where any is known. */
const bestDb = (valuesDb: number[]): number =>
  valuesDb.reduce((best, db) => (db > best || Number.isNaN(best) ? db : best), valuesDb[0] ?? -Infinity);

/** Gives the margin of the weakest hop that leads to a station: Infinity unless it is a relay, and −Infinity if its feed is off. */
export function feedFinder(
  shown: Transceiver[],
  marginDb: (hop: Hop) => number,
): (antenna: Transceiver, ways: Direction) => number {
  const known = new Map<string, number>();
  return function feedDb({ station, relayed }, ways) {
    if (!relayed) return Infinity;
    const key = `${ways} ${station}`;
    if (!known.has(key)) {
      const hops = shown.flatMap((to) => (to.station === station ? feedHops(shown, to, ways) : []));
      known.set(key, bestDb(hops.map((hop) => Math.min(marginDb(hop), feedDb(hop.from, ways)))));
    }
    return known.get(key)!;
  };
}
