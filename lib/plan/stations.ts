import { groupBy } from '../lists/group';
import type { Plan, Transmitter } from './plan';

type Mounted = Pick<Transmitter, 'id' | 'station'>;

/** A transmitter that names no station is one by itself. Another joins it by giving its id as `station`. */
export const stationName = ({ id, station }: Mounted): string => station || id;

/** The antennas of each station by its name, in the order of the list. */
export const groupStations = <Each extends Mounted>(transmitters: readonly Each[]): Map<string, Each[]> =>
  groupBy(transmitters, stationName);

/** All that stand on one transmitter's mast, itself included. */
export const antennasWith = <Each extends Mounted>(transmitters: readonly Each[], one: Mounted): Each[] =>
  transmitters.filter((each) => stationName(each) === stationName(one));

/** The antennas of the second station become the first's. */
export const withStationsJoined = (plan: Plan, station: string, other: string): Plan => ({
  ...plan,
  transmitters: plan.transmitters.map((each) => (stationName(each) === other ? { ...each, station } : each)),
});
