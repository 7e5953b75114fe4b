import { resolveCrs } from '../geo/crs';
import { utmCode, utmZoneAt } from '../geo/crs/utm-zones';
import { circleAround, Frame, type Position } from '../geo/frame';
import { boundingBox } from '../geo/polygon';
import { createWarp, type Warp } from '../geo/warp';
import { planExtent } from '../plan/extent';
import { LIMITS } from '../plan/limits';
import { shownTransmitters, type Plan } from '../plan/plan';
import { refuse } from '../text/message';

/** Square pixels in a projection that has an EPSG code, from the north-west corner. */
export interface MapGrid {
  epsg: number;
  westM: number;
  northM: number;
  cellM: number;
  warp: Warp;
}

/** Turned against the plan's own lattice, a grid needs more pixels to hold the same map. */
const MAX_PIXELS = 2 * LIMITS.cells;
/** Lets a ring's straight sides clear the circle. */
const RIM = 1.002;

/** The UTM zone on WGS 84, or the polar stereographic system where UTM ends. */
function epsgAt([longitude, latitude]: Position): number {
  if (latitude > 84) return 5041;
  if (latitude < -80) return 5042;
  return utmCode(utmZoneAt(longitude), latitude < 0);
}

/** Positions that together enclose the map. */
export const traceRim = (plan: Plan): Position[] =>
  shownTransmitters(plan).flatMap(({ position }) => circleAround(position, RIM * plan.grid.radiusM));

export async function chooseMapGrid(plan: Plan): Promise<MapGrid> {
  const { cellM } = plan.grid;
  const epsg = epsgAt(shownTransmitters(plan)[0].position);
  const crs = await resolveCrs(`EPSG:${epsg}`);
  const box = boundingBox(traceRim(plan).map(crs.fromPosition));
  const [west, south, east, north] = box.map((m, side) => (side < 2 ? Math.floor : Math.ceil)(m / cellM));
  const [columns, rows] = [east - west, north - south];
  if (columns * rows > MAX_PIXELS)
    refuse('In {system} the map needs {pixels} pixels, over the limit of {limit}. Use larger cells.', {
      system: crs.name,
      pixels: columns * rows,
      limit: MAX_PIXELS,
    });
  const frame = new Frame(planExtent(plan).origin);
  const warp = createWarp(columns, rows, (column, row) =>
    frame.toLocal(...crs.toPosition((west + column) * cellM, (north - row) * cellM)),
  );
  return { epsg, westM: west * cellM, northM: north * cellM, cellM, warp };
}
