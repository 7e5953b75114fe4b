import { areaM2 } from '../geo/polygon';
import type { Transceiver } from '../land/ends';
import { listFlightSpots } from '../land/flights';
import { toListeners } from '../land/listeners';
import { serverFinder } from '../links/servers';
import type { Area } from '../plan/plan';
import { groupStations } from '../plan/stations';
import { waysOf } from '../radio/budget';
import { fixErrorM } from '../radio/locating';
import type { Steps } from '../threads/checkpoint';
import { listenersInArea } from './samples';
import { sumReach, type Reach, type Reached, type Service } from './service';

const SAMPLES = 600;
/** Several areas that are each looked at by themselves share so many points, though none gets fewer than the least. */
const OF_EACH = { together: 2400, least: 25 };

/** Right beside a station a tag's distance is known but not its side, so a few spots are never located. */
export const WELL_LOCATED = 0.95;

export interface AreaCover {
  coveredShare: number;
  /** Only for tags: the share in which one can be located, and the median error there. */
  locatedShare?: number;
  medianErrorM?: number;
  /** The share that the loss of a station would leave uncovered or, for tags, without a fix. */
  restsOn: { station: string; share: number }[];
}

/** One of the areas of interest. */
export interface AreaPart extends Omit<AreaCover, 'restsOn'> {
  name: string;
  areaM2: number;
  reachedShare: Reach;
  /** For each of its points, which are the same in every scenario: whether it is covered or, for tags, located. */
  covered: boolean[];
  located?: boolean[];
}

interface Spot {
  covered: boolean;
  reached: Reached;
  /** Infinity unless a tag is located there. */
  errorM: number;
  vital: string[];
}

const areaName = ({ name }: Area, index: number): string => name || `Area ${index + 1}`;

function* studySpots(service: Service, areas: Area[], count: number): Steps<Spot[]> {
  const { resolved } = service;
  const { receiver, land, spreadDb } = resolved;
  const places = listenersInArea({ areas, receiver }, count);
  const [serversOf, flights] = [serverFinder(resolved, places.length), listFlightSpots(resolved)];
  const ofTags = waysOf(receiver) === 'back';
  const spots: Spot[] = [];
  for (const to of places) {
    yield;
    const [served, heard] = [serversOf(to), flights].map((antennas) =>
      antennas.map((from) => service.estimated(from, to)),
    );
    const [fixed, flown] = [served, heard].map((each) => service.passing(each, to));
    const errorMOf = (antennas: Transceiver[]) =>
      fixErrorM(toListeners(land, [...antennas, ...flown]), ...land.locate(to.position), spreadDb);
    const errorM = ofTags ? errorMOf(fixed) : Infinity;
    const vital = ofTags
      ? [...groupStations(errorM < Infinity ? fixed : []).keys()].filter(
          (failed) => errorMOf(fixed.filter(({ station }) => station !== failed)) === Infinity,
        )
      : service.vitalTo(fixed, waysOf(receiver));
    spots.push({ covered: fixed.length > 0, reached: service.reached(served, to), errorM, vital });
  }
  return spots;
}

const shareOf = (spots: Spot[], holds: (spot: Spot) => boolean): number =>
  spots.filter(holds).length / (spots.length || 1);

const isLocated = ({ errorM }: Spot) => Number.isFinite(errorM);

function sharesOf(spots: Spot[], { resolved }: Service): Omit<AreaCover, 'restsOn'> {
  const errorsM = spots.flatMap((spot) => (isLocated(spot) ? spot.errorM : [])).sort((a, b) => a - b);
  return {
    coveredShare: shareOf(spots, ({ covered }) => covered),
    ...(waysOf(resolved.receiver) === 'back' && {
      locatedShare: shareOf(spots, isLocated),
      medianErrorM: errorsM.at(Math.floor(errorsM.length / 2)),
    }),
  };
}

const summarise = (spots: Spot[], service: Service): AreaCover => ({
  ...sharesOf(spots, service),
  restsOn: [...new Set(spots.flatMap(({ vital }) => vital))].map((station) => ({
    station,
    share: shareOf(spots, ({ vital }) => vital.includes(station)),
  })),
});

/** How the stations serve the area of interest, at evenly spread points. Nothing without one. */
export function* coverArea(service: Service): Steps<AreaCover | undefined> {
  const { areas } = service.resolved;
  return areas.length ? summarise(yield* studySpots(service, areas, SAMPLES), service) : undefined;
}

/** The same, and each area at points of its own, since a small one would get too few of the others. */
export function* coverAreas(service: Service): Steps<{ area?: AreaCover; areas: AreaPart[] }> {
  const { areas } = service.resolved;
  if (!areas.length) return { areas: [] };
  const all = yield* studySpots(service, areas, SAMPLES);
  const count = Math.max(OF_EACH.least, Math.min(SAMPLES, OF_EACH.together / areas.length));
  const parts: AreaPart[] = [];
  for (const [i, area] of areas.entries()) {
    const spots = areas.length > 1 ? yield* studySpots(service, [area], count) : all;
    const shares = sharesOf(spots, service);
    parts.push({
      name: areaName(area, i),
      areaM2: areaM2(area.polygon),
      ...shares,
      reachedShare: sumReach((sense) => shareOf(spots, ({ reached }) => reached[sense])),
      covered: spots.map(({ covered }) => covered),
      located: shares.locatedShare === undefined ? undefined : spots.map(isLocated),
    });
  }
  return { area: summarise(all, service), areas: parts };
}
