import { Frame } from '../geo/frame';
import { planExtent } from '../plan/extent';
import { LIMITS, RANGES } from '../plan/limits';
import { shownTransmitters, type Plan } from '../plan/plan';

const MAX_CORNERS = 200;
/** Few enough to redraw promptly. */
const EASY_CELLS = 4e6;

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/**
 * A wider grid of about as many cells, if the plan's own stops short of a receiver or a corner of an area of
 * interest.
 */
export function widerGrid(plan: Plan): Plan['grid'] | undefined {
  const shown = shownTransmitters(plan);
  if (!shown.length) return undefined;
  const frame = new Frame(shown[0].position);
  const masts = shown.map(({ position }) => frame.toLocal(...position));
  const corners = plan.areas.flatMap(({ polygon }) => polygon[0]);
  const every = Math.ceil(corners.length / MAX_CORNERS);
  const neededM = Math.max(
    ...[...plan.receivers.map(({ position }) => position), ...corners.filter((_, i) => i % every === 0)].map(
      (position) => {
        const [x, y] = frame.toLocal(...position);
        return Math.min(...masts.map((mast) => Math.hypot(x - mast[0], y - mast[1])));
      },
    ),
  );
  const { grid } = plan;
  if (neededM <= grid.radiusM || neededM > RANGES.radiusM[1]) return undefined;
  const radiusM = Math.min(RANGES.radiusM[1], twoDigits(1.15 * neededM));
  return { radiusM, cellM: Math.min(RANGES.cellM[1], twoDigits((grid.cellM * radiusM) / grid.radiusM)) };
}

/** A grid of larger cells, if the transmitters lie too far apart for the plan's own. */
export function coarserGrid(plan: Plan): Plan['grid'] | undefined {
  const [west, south, east, north] = planExtent(plan).box;
  const areaM2 = (east - west) * (north - south);
  const { radiusM, cellM } = plan.grid;
  if (areaM2 / cellM ** 2 <= LIMITS.cells) return undefined;
  return { radiusM, cellM: Math.min(radiusM, twoDigits(Math.sqrt(areaM2 / EASY_CELLS))) };
}
