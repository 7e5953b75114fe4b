// Where a few readings would most settle the links that are in doubt. See docs/reference/calibration.md.
import { chanceOfMeeting } from '../analysis/reliability';
import { roundPosition } from '../geo/clip';
import { distanceM, type Position } from '../geo/frame';
import { MeasuredLine } from '../geo/line';
import type { Radio, Transceiver } from '../land/ends';
import { errorSpread, measuredBetween } from '../land/range';
import { listenerAt, serving, type ResolvedPlan } from '../land/resolve';
import { linkPredictor, lastHop, predictLinks } from '../links/links';
import { isMesh, predictMesh } from '../links/mesh';
import type { LinkResult } from '../links/types';
import { thinned } from '../lists/thin';
import { listenersInArea } from '../network/samples';
import { absoluteCalibration } from '../plan/plan';
import { givesAccess, namedRoutes } from '../plan/routes';
import { marginOf } from '../propagation/prediction';
import { computeBudget, reversed, waysOf } from '../radio/budget';
import { finish } from '../threads/checkpoint';

export interface NextSpot {
  position: Position;
  /** The one to listen to. */
  transmitter: string;
  distanceM: number;
  expectedDbm: number;
  /** The route or the radio that it lies at. */
  at?: string;
  /** The links, routes and so on that it says most about. */
  settles: string[];
}

export interface NextSpots {
  /** How many links, routes and areas are in doubt. */
  doubtful: number;
  spots: NextSpot[];
}

const USUAL_SPOTS = 5;
const MAX_DOUBTS = 300;
const [ROUTE_SAMPLES, AREA_SAMPLES] = [200, 60];
/** A link is in doubt if its chance of passing lies between this and its complement, as the fade margin then lies in its range. */
const SURE = 0.1;
/** How the variance of one spot is assumed to divide: among all paths, those of one station, and those that end near each other. */
const SHARES = {
  uncalibrated: { all: 0.35, station: 0.1, near: 0.35 },
  calibrated: { all: 0, station: 0.15, near: 0.5 },
};
const NEAR_M = 150;
/** A spot is not worth a walk for less than this share of the first one's worth, and settles what it narrows by this share. */
const [LEAST_WORTH, SETTLES] = [0.05, 0.1];

/** A path, with the standard deviations of its error: that of any spot, and what forest and hills add. */
interface Path {
  from: Transceiver;
  to: Radio;
  spotDb: number;
  landDb: number;
}

interface Doubt extends Path {
  name: string;
  /** 1 where it is as likely to pass as not. */
  weight: number;
  /** Where someone must go anyway. */
  place?: string;
}

function pathFinder(resolved: ResolvedPlan): (from: Transceiver, to: Radio) => Path {
  const { land } = resolved;
  const spreadDbOf = errorSpread(resolved);
  return (from, to) => {
    const [{ treesDb, hillsDb }, measured] = [land.loss(from, to), measuredBetween(land, from, to)];
    const spotDb = spreadDbOf(0, 0, measured);
    return {
      from,
      to,
      spotDb,
      landDb: Math.sqrt(Math.max(0, spreadDbOf(treesDb, hillsDb, measured) ** 2 - spotDb ** 2)),
    };
  };
}

async function listDoubts(resolved: ResolvedPlan, areaName: string): Promise<Doubt[]> {
  const { routes, areas, transmitters, fadeMarginDb } = resolved;
  const pathOf = pathFinder(resolved);
  function doubt(
    link: LinkResult,
    from: Transceiver | undefined,
    to: Radio | undefined,
    name: string,
    place?: string,
  ): Doubt | [] {
    if (!from || !to || from.backhaulMHz || link.noElevation) return [];
    const path = pathOf(from, to);
    const chance = chanceOfMeeting(marginOf(link) - fadeMarginDb, Math.hypot(path.spotDb, path.landDb));
    return chance > SURE && chance < 1 - SURE
      ? { ...path, name, place, weight: 4 * chance * (1 - chance) }
      : [];
  }
  const mesh = isMesh(resolved) ? await predictMesh(resolved) : undefined;
  const between = [...(mesh?.links ?? []), ...(mesh?.bridges ?? [])];
  const pairs = new Map(between.map((link) => [[link.transmitter, link.to.id].sort().join('\n'), link]));
  const ofLinks = [...predictLinks(resolved), ...pairs.values()].flatMap((link) => {
    const hop = lastHop(resolved, link);
    return doubt(link, hop?.from, hop?.to, `${link.transmitter} – ${link.to.id}`, link.to.id);
  });
  const moving = [
    ...routes.flatMap(({ name, line, gear }) => {
      const measured = new MeasuredLine(line);
      const stepsM = measured.stepsM((measured.lengthM * routes.length) / ROUTE_SAMPLES || 1);
      return stepsM.map((alongM) => listenerAt(gear, { id: name, position: measured.positionAt(alongM) }));
    }),
    ...(areas.length
      ? listenersInArea(resolved, AREA_SAMPLES).map((each) => ({ ...each, id: areaName }))
      : []),
  ];
  const ofMoving = finish(linkPredictor(resolved).linksTo(moving)).flatMap((link, i) =>
    doubt(
      link,
      transmitters.find(({ id }) => id === link.transmitter),
      moving[i],
      moving[i].id,
    ),
  );
  return [...ofLinks, ...ofMoving];
}

/** Places that can be reached, each with a station to listen to: on the routes and tracks, and where radios are planned. */
function listCandidates(resolved: ResolvedPlan, doubts: Doubt[]) {
  const { plan, receiver, land } = resolved;
  const ways = [...namedRoutes(plan).filter((route) => givesAccess(plan, route)), ...plan.tracks].map(
    ({ name, line }) => ({ name, line: new MeasuredLine(line) }),
  );
  const pathOf = pathFinder(resolved);
  return doubts.flatMap(({ from, to, place }) => {
    const [nearest] = ways
      .map((way) => ({ ...way, ...way.line.nearest(to.position) }))
      .sort((a, b) => a.awayM - b.awayM);
    const places = [
      ...(place || !nearest ? [{ position: to.position, at: place }] : []),
      ...(nearest ? [{ position: nearest.line.positionAt(nearest.alongM), at: nearest.name }] : []),
    ];
    return places.flatMap(({ position, at }) => {
      const listener = listenerAt(receiver, { position: roundPosition(position) });
      const [path, loss] = [pathOf(from, listener), land.loss(from, listener)];
      const { receivedDbm, marginDb } =
        waysOf(receiver) === 'back'
          ? computeBudget(reversed(loss), listener, from)
          : computeBudget(loss, from, listener);
      // Hearing nothing says less than a level does.
      const chance = chanceOfMeeting(marginDb, Math.hypot(path.spotDb, path.landDb));
      return Number.isFinite(receivedDbm)
        ? { ...path, at, expectedDbm: receivedDbm, distanceM: loss.distanceM, telling: 0.25 + 0.75 * chance }
        : [];
    });
  });
}

/**
 * Each spot in turn is the one that takes most from the variance of the doubtful links, given those before it.
 * @throws InputError as `predictLinks` does.
 */
export async function suggestSpots(
  resolved: ResolvedPlan,
  { count = USUAL_SPOTS, areaName = 'Area' } = {},
): Promise<NextSpots> {
  const all = serving(resolved.transmitters).length ? await listDoubts(resolved, areaName) : [];
  const doubts = thinned(all, MAX_DOUBTS);
  const candidates = listCandidates(resolved, doubts);
  const shares = SHARES[absoluteCalibration(resolved.calibration) ? 'calibrated' : 'uncalibrated'];
  function covariance(one: Path, other: Path): number {
    const near = shares.near * Math.exp(-distanceM(one.to.position, other.to.position) / NEAR_M);
    const share = shares.all + (one.from.station === other.from.station ? shares.station + near : 0);
    return one.landDb * other.landDb + share * one.spotDb * other.spotDb;
  }
  const variance = ({ spotDb, landDb }: Path) => spotDb ** 2 + landDb ** 2;
  const left = candidates.map((path) => ({
    path,
    variance: variance(path),
    shared: doubts.map((each) => covariance(path, each)),
    known: [] as number[],
  }));
  const narrowing = (one: (typeof left)[number], i: number) =>
    one.shared[i] ** 2 / one.variance / variance(doubts[i]);

  const spots: NextSpot[] = [];
  for (let leastWorth = 0; spots.length < count;) {
    const [best] = left
      .filter(({ path }) =>
        spots.every(
          ({ position }) => distanceM(position, path.to.position) > Math.min(NEAR_M, path.distanceM / 4),
        ),
      )
      .map((one) => ({
        one,
        worth: one.path.telling * doubts.reduce((sum, { weight }, i) => sum + weight * narrowing(one, i), 0),
      }))
      .sort((a, b) => b.worth - a.worth);
    if (!best || best.worth <= leastWorth) break;
    leastWorth ||= LEAST_WORTH * best.worth;
    const { path, shared, known } = best.one;
    const settled = doubts
      .map(({ name }, i) => ({ name, share: narrowing(best.one, i) }))
      .sort((a, b) => b.share - a.share);
    spots.push({
      position: path.to.position,
      transmitter: path.from.id,
      distanceM: path.distanceM,
      expectedDbm: path.expectedDbm,
      at: path.at,
      settles: [...new Set(settled.filter(({ share }, i) => !i || share >= SETTLES).map(({ name }) => name))],
    });
    const [deviation, taken, before] = [Math.sqrt(best.one.variance), [...shared], [...known]];
    left.splice(left.indexOf(best.one), 1);
    for (const one of left) {
      const alike =
        (covariance(one.path, path) - before.reduce((sum, each, k) => sum + each * one.known[k], 0)) /
        deviation;
      one.known.push(alike);
      one.variance -= alike ** 2;
      one.shared = one.shared.map((each, i) => each - (alike * taken[i]) / deviation);
    }
  }
  return { doubtful: new Set(all.map(({ name }) => name)).size, spots };
}
