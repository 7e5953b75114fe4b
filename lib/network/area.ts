import type { Transceiver } from '../land/ends';
import { listFlightSpots } from '../land/flights';
import { toListeners } from '../land/listeners';
import { serverFinder } from '../links/servers';
import { groupStations } from '../plan/stations';
import { waysOf } from '../radio/budget';
import { fixErrorM } from '../radio/locating';
import type { Checkpoint } from '../threads/checkpoint';
import { listenersInArea } from './samples';
import type { Service } from './service';

const SAMPLES = 600;

export interface AreaCover {
  coveredShare: number;
  /** Only for tags: the share in which one can be located, and the median error there. */
  locatedShare?: number;
  medianErrorM?: number;
  /** The share that the loss of a station would leave uncovered or, for tags, without a fix. */
  restsOn: { station: string; share: number }[];
}

/** How the stations serve the area of interest, at evenly spread points. Nothing without one. */
export async function coverArea(service: Service, checkpoint: Checkpoint): Promise<AreaCover | undefined> {
  const { resolved } = service;
  const { areas, receiver, land, spreadDb } = resolved;
  if (!areas.length) return undefined;
  const places = listenersInArea(resolved, SAMPLES);
  const [serversOf, spots] = [serverFinder(resolved, places.length), listFlightSpots(resolved)];
  const ofTags = waysOf(receiver) === 'back';
  const errorsM: number[] = [];
  const lost = new Map<string, number>();
  let covered = 0;
  for (const to of places) {
    await checkpoint();
    const [fixed, flown] = [serversOf(to), spots].map((antennas) =>
      service.passing(antennas.map((from) => service.estimated(from, to))),
    );
    const errorM = (antennas: Transceiver[]) =>
      fixErrorM(toListeners(land, [...antennas, ...flown]), ...land.locate(to.position), spreadDb);
    if (fixed.length) covered++;
    errorsM.push(ofTags ? errorM(fixed) : Infinity);
    const vital = ofTags
      ? [...groupStations(errorsM.at(-1)! < Infinity ? fixed : []).keys()].filter(
          (failed) => errorM(fixed.filter(({ station }) => station !== failed)) === Infinity,
        )
      : service.vitalTo(fixed, waysOf(receiver));
    for (const station of vital) lost.set(station, (lost.get(station) ?? 0) + 1);
  }
  const located = errorsM.filter(Number.isFinite).sort((a, b) => a - b);
  const shareOf = (count: number) => count / (places.length || 1);
  return {
    coveredShare: shareOf(covered),
    restsOn: [...lost].map(([station, count]) => ({ station, share: shareOf(count) })),
    ...(ofTags && {
      locatedShare: shareOf(located.length),
      medianErrorM: located.at(Math.floor(located.length / 2)),
    }),
  };
}
