// Where a mast may stand, how high it may be there, and the places that a search looks at first.
import { longerSideM, widened } from '../geo/box';
import { Frame, spotsAround, type Box, type Point, type Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import { MeasuredLine } from '../geo/line';
import { boundingBox } from '../geo/polygon';
import { elevationReader } from '../geo/raster';
import { canopyAt } from '../land/forest-facts';
import { HEIGHT_STEP_M } from '../links/types';
import { cellCentres, latticeOver, sampleAreas } from '../network/samples';
import { positionsOf } from '../plan/extent';
import { LIMITS } from '../plan/limits';
import { usesCover } from '../plan/models';
import { givesAccess, routeOutline } from '../plan/routes';
import { refuse } from '../text/message';
import { isThinned, landToSearch, type Task } from './task';

export interface Place {
  position: Position;
  /** The highest that an antenna may go there, and the highest without a tree. */
  topM: number;
  mastM: number;
  /** A station stands there already, so the place has no GPS error. */
  standing?: boolean;
  /** That of one of the user's own candidates. */
  name?: string;
}

/** About so many pairs of a place and a probe get a first look, within these numbers of places. */
const LOOK = {
  usual: { pairs: 14_000, least: 200, most: 1000 },
  hills: { pairs: 60_000, least: 400, most: 4000 },
};
/** How far past the targets places are tried, as a share of their span. Beyond the first, only high ground is. */
const RIM = { all: 0.2, hills: 0.6, leastM: 100 };
/** The highest ground of a cell is sought among so many spots each way. */
const CLIMB = 5;
/** Receivers' own places are tried too, up to this many: a weak radio reaches from nowhere else. */
const MAX_OWN_PLACES = 200;
/** A climber can fix an antenna this far up a tree. */
const TREE_SHARE = 0.8;
const CROWN_RADIUS_M = 5;

/** Whether hills make one place very unlike the next, and paths are quick enough to look at many. */
export const isHilly = ({ staying: { land }, feeders }: Task): boolean =>
  !feeders && Boolean(land.elevation) && usesCover(land.conditions);

/** One site in hills leaves time for a closer look. */
export const thoroughness = (task: Task): number =>
  isHilly(task) && task.maxSites === 1 && !isThinned(task) ? 2.5 : 1;

export function placeAt(task: Task, position: Position): Place {
  const mastM = task.mastHeightM;
  if (!task.inTrees) return { position, topM: mastM, mastM };
  const land = landToSearch(task);
  const spots = spotsAround(position, CROWN_RADIUS_M, 4);
  const treeM =
    TREE_SHARE *
    Math.min(...land.members.flatMap((each) => spots.map((spot) => canopyAt(each, spot).heightM)));
  return { position, topM: Math.max(mastM, HEIGHT_STEP_M * Math.floor(treeM / HEIGHT_STEP_M)), mastM };
}

/** The user's own candidates. */
export const ownPlaces = (task: Task): Place[] =>
  (task.staying.plan.candidates ?? []).map(({ name, position, heightM }) => ({
    ...(heightM ? { position, topM: heightM, mastM: heightM } : placeAt(task, position)),
    name,
  }));

/** The ground that a search looks at, in the metres of its frame. */
export interface SearchArea {
  frame: Frame;
  /** The longer side of the box around the targets. */
  spanM: number;
  /** Its cells are about as wide as the first places lie apart. */
  lattice: Lattice;
  first: Point[];
  allowed(point: Point): boolean;
}

const isWithin = ([west, south, east, north]: Box, [x, y]: Point) =>
  x >= west && x < east && y >= south && y < north;

const boxOf = ({ cellM, firstColumn, firstRow, columns, rows }: Lattice): Box =>
  [firstColumn, firstRow, firstColumn + columns, firstRow + rows].map((cells) => cells * cellM) as Box;

/** The places that a search lies among: its targets, and the stations that it must reach. */
function listEnds({ targets, feeders = [], linking }: Task): Position[] {
  const ends = positionsOf([...targets, ...feeders.map(({ source }) => source)]);
  const peers = (linking?.peers ?? []).map(({ radios }) => radios[0].position);
  if (!ends.length || !peers.length) return [...ends, ...peers];
  const frame = new Frame(ends[0]);
  const [west, south, east, north] = boundingBox(ends.map((position) => frame.toLocal(...position)));
  function awayM(position: Position): number {
    const [x, y] = frame.toLocal(...position);
    return Math.hypot(x - (west + east) / 2, y - (south + north) / 2);
  }
  return [...ends, peers.reduce((nearest, peer) => (awayM(peer) < awayM(nearest) ? peer : nearest))];
}

/** Gives the highest ground that is allowed within a square around a point, or else the point. */
function climber({ staying: { land } }: Task, frame: Frame, allowed: SearchArea['allowed']) {
  const groundAt = elevationReader(land.elevation!);
  const shares = Array.from({ length: CLIMB }, (_, i) => (i + 0.5) / CLIMB - 0.5);
  return ([x, y]: Point, sideM: number): Point =>
    shares
      .flatMap((east) => shares.map((north): Point => [x + east * sideM, y + north * sideM]))
      .map((point) => ({ point, groundM: groundAt(frame.toPosition(...point)) }))
      .filter(({ groundM }) => !Number.isNaN(groundM))
      .sort((a, b) => b.groundM - a.groundM)
      .find(({ point }) => allowed(point))?.point ?? [x, y];
}

/** About `count` places along the routes that give access, and beside them. */
function besideRoutes({ staying: { plan } }: Task, frame: Frame, count: number, reachM: number) {
  const routes = (plan.routes ?? []).filter((route) => givesAccess(plan, route));
  if (!routes.length)
    refuse('Sites must lie near a route, but none gives access. Add one, or lift that limit.');
  const lines = routes.map(({ line }) => new MeasuredLine(line));
  const lengthM = lines.reduce((sum, line) => sum + line.lengthM, 0);
  const stepM = Math.max(1, lengthM / count, Math.sqrt(((lengthM + 2 * reachM) * 2 * reachM) / count));
  const steps = Math.floor(reachM / stepM);
  const offsetsM = Array.from({ length: 2 * steps + 1 }, (_, i) => (i - steps) * stepM);
  // One for each square of that size.
  const points = new Map<string, Point>();
  for (const line of lines)
    for (const alongM of line.stepsM(stepM)) {
      const [x, y] = frame.toLocal(...line.positionAt(alongM));
      for (const east of offsetsM)
        for (const north of offsetsM) {
          const point: Point = [x + east, y + north];
          points.set(point.map((m) => Math.round(m / stepM)).join(), point);
        }
    }
  const box = widened(
    boundingBox(routeOutline(routes).map((position) => frame.toLocal(...position))),
    reachM,
  );
  return {
    points: [...points.values()],
    lattice: latticeOver(frame, box, 1, stepM ** 2),
    inside(point: Point) {
      const position = frame.toPosition(...point);
      return lines.some((line) => line.nearest(position).awayM <= reachM);
    },
  };
}

/** `effort` is the share of the usual number of places in hills. */
export function createSearchArea(task: Task, effort: number): SearchArea {
  const { targets, probes, fromRouteM, linking } = task;
  const { mastAreas, candidates } = task.staying.plan;
  const ends = listEnds(task);
  const frame = new Frame(ends[0]);
  const points = ends.map((position) => frame.toLocal(...position));
  const box = boundingBox(points);
  const spanM = longerSideM(box);
  if (spanM > LIMITS.spreadM)
    refuse('The targets lie over {limit} km apart. Check their positions.', { limit: LIMITS.spreadM / 1000 });
  const hilly = isHilly(task);
  const { pairs, least, most } = LOOK[hilly ? 'hills' : 'usual'];
  // A link to a station costs about as much as five paths to targets.
  const count =
    (hilly ? effort : 1) *
    Math.min(
      most,
      Math.max(least, (thoroughness(task) * pairs) / (probes.radios.length || 5 * linking!.peers.length)),
    );
  const around = (share: number) => widened(box, Math.max(RIM.leastM, share * spanM));
  const limits = [
    ...(fromRouteM ? [besideRoutes(task, frame, count, fromRouteM)] : []),
    ...(mastAreas.length ? [sampleAreas(mastAreas, frame, count)] : []),
  ];
  const lattice = limits.at(-1)?.lattice ?? latticeOver(frame, around(RIM.all), count);
  if (!limits.length && candidates?.length) return { frame, spanM, lattice, first: [], allowed: () => false };

  const wide = hilly && !limits.length ? latticeOver(frame, around(RIM.hills), count / 2) : undefined;
  const allowed = (point: Point) =>
    limits.length
      ? limits.every(({ inside }) => inside(point))
      : [lattice, wide ?? lattice].some((each) => isWithin(boxOf(each), point));
  const even = limits.length ? limits.flatMap((limit) => limit.points) : cellCentres(lattice);
  const own = isThinned(task)
    ? []
    : points.slice(0, targets.length || points.length).slice(0, MAX_OWN_PLACES);
  if (!hilly) return { frame, spanM, lattice, first: [...even, ...own], allowed };
  const climb = climber(task, frame, allowed);
  const beyond = wide ? cellCentres(wide).filter((point) => !isWithin(boxOf(lattice), point)) : [];
  const first = [
    // Every other one stays, since the best place may be a clearing or a slope.
    ...even.map((point, i) => (i % 2 && !isThinned(task) ? point : climb(point, lattice.cellM))),
    ...beyond.map((point) => climb(point, wide!.cellM)),
    ...own,
  ];
  return { frame, spanM, lattice, first, allowed };
}
