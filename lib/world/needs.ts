import { longerSideM, traceExtent, widened, type Extent } from '../geo/box';
import { Frame, type Box, type Point, type Position } from '../geo/frame';
import { latticeAround, type Lattice } from '../geo/lattice';
import { boundingBox } from '../geo/polygon';
import { cellFinder } from '../geo/raster';
import { planExtent, positionsOf } from '../plan/extent';
import { LIMITS, RANGES } from '../plan/limits';
import { shownTransmitters, type Plan } from '../plan/plan';
import { listDesigns } from '../plan/scenarios/design';
import { surveyPositions, surveysOf } from '../plan/survey';
import { WORLD_PARTS, type FetchArea, type WorldPart } from '../plan/world';
import { sameContent } from '../threads/bulk';

/** What a plan lacks. With no parts, only the canopy's details are wanted. */
export interface Needs {
  area: FetchArea;
  parts: WorldPart[];
}

/** About a crown's width, as for a canopy map from a file. */
export const FINEST_M = 6;
/** A fetched raster has at most about so many cells a side. */
export const MAX_SIDE_CELLS = 1400;
const MIN_MARGIN_M = 500;
/** A place further than this from the map is more likely a slip than a link. */
const MAX_REACH_M = 1.2 * RANGES.radiusM[1];
/** A detail reaches this far from its middle, which moves in steps so that a nudged antenna keeps it. */
const DETAIL = { reachM: 300, stepM: 120 };

/** An extent that also holds these places. */
export function extentWith({ origin, box }: Extent, places: Position[]): Extent {
  const frame = new Frame(origin);
  const [west, south, east, north] = widened(box, MAX_REACH_M);
  const near = places
    .map((position) => frame.toLocal(...position))
    .filter(([x, y]) => x > west && x < east && y > south && y < north);
  return { origin, box: boundingBox([[box[0], box[1]], [box[2], box[3]], ...near]) };
}

/** Everywhere that a plan's paths can run, in any of its designs. */
export const pathsExtent = (plan: Plan, map: Extent = planExtent(plan)): Extent =>
  extentWith(map, [
    ...positionsOf([...plan.receivers, ...(plan.candidates ?? [])]),
    ...(plan.routes ?? []).flatMap(({ line }) => line),
    ...[...plan.areas, ...plan.mastAreas].flatMap(({ polygon }) => polygon[0]),
    ...surveyPositions(surveysOf(plan)),
    ...listDesigns(plan).slice(1).flatMap(placesNeeded),
  ]);

/** Places around everywhere that a design's paths can run. */
export const placesNeeded = (design: Plan): Position[] =>
  design.transmitters.length ? traceExtent(pathsExtent(design)) : [];

/** An extent with a margin, so that a mast can be moved. */
export const areaAround = ({ origin, box }: Extent, cellM: number): FetchArea => ({
  origin,
  box: widened(box, Math.max(MIN_MARGIN_M, longerSideM(box) / 4)).map(Math.round) as Box,
  cellM,
});

function extentHolder({ origin, box: [west, south, east, north] }: Extent): (place: Position) => boolean {
  const frame = new Frame(origin);
  return (place) => {
    const [x, y] = frame.toLocal(...place);
    return x >= west && x <= east && y >= south && y <= north;
  };
}

/** Whether the rasters of an area, which end a little inside it, hold an extent. */
export const holds = ({ origin, box }: FetchArea, extent: Extent): boolean =>
  traceExtent(extent).every(extentHolder({ origin, box: widened(box, -longerSideM(box) / 30) }));

const coarseness = ({ box, cellM }: FetchArea) =>
  Math.max(FINEST_M, cellM, longerSideM(box) / MAX_SIDE_CELLS);

/** The lattices of the finer canopy around the first antennas of each of a plan's designs. None if the whole map is as fine. */
export function detailLattices(plan: Plan): Lattice[] {
  const { canopyMap } = plan;
  if (!canopyMap?.fetched || canopyMap.heights.lattice.cellM < 1.25 * FINEST_M) return [];
  const { origin } = canopyMap.heights.lattice;
  const frame = new Frame(origin);
  const middles = listDesigns(plan)
    .flatMap((design) => [...shownTransmitters(design), ...design.receivers].slice(0, LIMITS.details))
    .map(({ position }) =>
      frame.toLocal(...position).map((m) => Math.round(m / DETAIL.stepM) * DETAIL.stepM),
    );
  return [...new Map(middles.map((middle) => [middle.join(), middle])).values()]
    .filter((middle) => Math.hypot(...middle) < LIMITS.spreadM)
    .map(([x, y]) => latticeAround(widened([x, y, x, y], DETAIL.reachM), origin, FINEST_M));
}

export const heldDetail = ({ canopyMap }: Plan, lattice: Lattice) =>
  canopyMap?.details?.find((detail) => sameContent(detail.lattice, lattice));

export const fetchedOf = (plan: Plan, part: WorldPart) =>
  (part === 'canopy' ? plan.canopyMap : plan.terrain)?.fetched;

/** The parts whose fetch was left unfinished, or that end short of some place which a fetch would reach. */
export function partsCutShort(plan: Plan, places: Position[]): WorldPart[] {
  const reached = extentHolder(areaAround(pathsExtent(plan), plan.grid.cellM));
  return WORLD_PARTS.filter((part) => {
    const raster = part === 'canopy' ? plan.canopyMap?.heights : plan.terrain?.elevation;
    const fetched = fetchedOf(plan, part);
    if (!raster || !fetched) return false;
    const { columns, rows } = raster.lattice;
    const isHeld = ([column, row]: Point) =>
      column >= 0 && row >= 0 && column <= columns - 1 && row <= rows - 1;
    return !fetched.area || !places.filter(reached).map(cellFinder(raster.lattice)).every(isHeld);
  });
}

/** What must be fetched for the plan as it stands, if anything. */
export function findNeeds(plan: Plan): Needs | undefined {
  const { world } = plan;
  if (!world || !plan.transmitters.length) return undefined;
  const extent = pathsExtent(plan);
  const fresh = areaAround(extent, plan.grid.cellM);
  const serves = world.area && holds(world.area, extent) && coarseness(world.area) <= 2 * coarseness(fresh);
  const area = serves ? world.area! : fresh;
  const parts = WORLD_PARTS.filter((part) => world[part] && !sameContent(fetchedOf(plan, part)?.area, area));
  const lacksDetail = world.canopy && detailLattices(plan).some((lattice) => !heldDetail(plan, lattice));
  return parts.length || lacksDetail ? { area, parts } : undefined;
}
