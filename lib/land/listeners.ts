import { groupStations } from '../plan/stations';
import { isDirectional } from '../radio/antenna';
import type { Listener } from '../radio/locating';
import type { Transceiver } from './ends';
import type { Land } from './land';

/** The stations of some antennas that hear a tag, in the land's metres. */
export const toListeners = ({ frame, conditions }: Land, antennas: Transceiver[]): Listener[] =>
  [...groupStations(antennas).values()].map((mast) => {
    const [eastM, northM] = frame.toLocal(...mast[0].position);
    const beams = mast.filter(({ antenna }) => isDirectional(antenna, conditions.radio.polarization));
    // Beams that face one way tell no more than one does.
    const bearing = new Set(beams.map(({ antenna }) => antenna!.bearingDeg)).size > 1;
    return { eastM, northM, heightM: mast[0].heightM, bearing };
  });
