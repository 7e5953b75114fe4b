import { Frame } from '../geo/frame';
import { listFlightSpots } from '../land/flights';
import { toListeners } from '../land/listeners';
import { listenerAt } from '../land/resolve';
import { serverFinder } from '../links/servers';
import { waysOf } from '../radio/budget';
import { fixErrorM } from '../radio/locating';
import type { Checkpoint } from '../threads/checkpoint';
import { sampleAreas } from './samples';
import type { Served, Service } from './service';

const SAMPLES = 600;

export interface AreaCover {
  coveredShare: number;
  /** Only for tags: the share in which one can be located, and the median error there. */
  locatedShare?: number;
  medianErrorM?: number;
}

/** How the stations serve the area of interest, at evenly spread points. Nothing without one. */
export async function coverArea(service: Service, checkpoint: Checkpoint): Promise<AreaCover | undefined> {
  const { resolved } = service;
  const { areas, receiver, land, spreadDb } = resolved;
  if (!areas.length) return undefined;
  const frame = new Frame(areas[0].polygon[0][0]);
  const places = sampleAreas(areas, frame, SAMPLES).points.map((point) =>
    listenerAt(receiver, { position: frame.toPosition(...point) }),
  );
  const [serversOf, spots] = [serverFinder(resolved, places.length), listFlightSpots(resolved)];
  const errorsM: number[] = [];
  let covered = 0;
  for (const to of places) {
    await checkpoint();
    const served: Served[] = [...serversOf(to), ...spots].map((from) => service.estimated(from, to));
    const hearing = service.passing(served);
    if (hearing.some((from) => !spots.includes(from))) covered++;
    errorsM.push(fixErrorM(toListeners(land, hearing), ...land.locate(to.position), spreadDb));
  }
  const located = errorsM.filter(Number.isFinite).sort((a, b) => a - b);
  const shareOf = (count: number) => count / (places.length || 1);
  return {
    coveredShare: shareOf(covered),
    ...(waysOf(receiver) === 'back' && {
      locatedShare: shareOf(located.length),
      medianErrorM: located.at(Math.floor(located.length / 2)),
    }),
  };
}
