import { boxArea } from '../../geo/box';
import { Frame } from '../../geo/frame';
import { cellFinder } from '../../geo/raster';
import { everyNth } from '../../lists/thin';
import { GOLDEN_ANGLE } from '../../radio/angles';
import { roundStep } from '../../text/numbers';
import { sameContent } from '../../threads/bulk';
import { ownTerrain } from '../bounds';
import { planExtent } from '../extent';
import { LIMITS, RANGES } from '../limits';
import { usesCover } from '../models';
import { GRID_PARTS, shownTransmitters, type GridPart, type Plan } from '../plan';
import { estimateReachM } from '../reach';
import { routeOutline } from '../routes';

const MAX_CORNERS = 200;
/** Few enough to redraw promptly. */
const EASY_CELLS = 4e6;
/** The cells of all the transmitters' discs: few enough to be remembered, so that a drag traces one disc. */
const EASY_TRACED_CELLS = 16e6;
const CELLS_IN_RADIUS = 250;
/** The trunk models are for this far, and no fitted map is smaller. */
const PLOT_M = 220;
/** A wider map would fetch much data for little use, unless a receiver asks for it. */
const MAX_REACH_M = 10_000;
/** How far the map goes past what it must show. */
const RIM = 1.25;

const twoDigits = (value: number): number => Number(value.toPrecision(2));

/** From the nearest transmitter to the furthest receiver, route or corner of an area of interest. */
function neededRadiusM(plan: Plan): number {
  const shown = shownTransmitters(plan);
  const frame = new Frame(shown[0].position);
  const masts = shown.map(({ position }) => frame.toLocal(...position));
  const corners = plan.areas.flatMap(({ polygon }) => polygon[0]);
  const places = [
    ...plan.receivers.map(({ position }) => position),
    ...everyNth(corners, MAX_CORNERS),
    ...routeOutline(plan.routes?.filter(({ target }) => target !== false)),
  ];
  let furthestM2 = 0;
  for (const position of places) {
    const [x, y] = frame.toLocal(...position);
    let nearestM2 = Infinity;
    for (let i = 0; i < masts.length && nearestM2 > furthestM2; i++)
      nearestM2 = Math.min(nearestM2, (x - masts[i][0]) ** 2 + (y - masts[i][1]) ** 2);
    furthestM2 = Math.max(furthestM2, nearestM2);
  }
  return Math.sqrt(furthestM2);
}

/** A wider grid of about as many cells, if the plan's own stops short of a receiver, a route or an area of interest. */
export function widerGrid(plan: Plan): Plan['grid'] | undefined {
  if (!shownTransmitters(plan).length) return undefined;
  const neededM = neededRadiusM(plan);
  const { grid } = plan;
  if (neededM <= grid.radiusM || neededM > RANGES.radiusM[1]) return undefined;
  const radiusM = Math.min(RANGES.radiusM[1], twoDigits(1.15 * neededM));
  return { radiusM, cellM: Math.min(RANGES.cellM[1], twoDigits((grid.cellM * radiusM) / grid.radiusM)) };
}

const mapAreaM2 = (plan: Plan): number => boxArea(planExtent(plan).box);

/** A grid of larger cells, if the transmitters lie too far apart for the plan's own. */
export function coarserGrid(plan: Plan): Plan['grid'] | undefined {
  const areaM2 = mapAreaM2(plan);
  const { radiusM, cellM } = plan.grid;
  if (areaM2 / cellM ** 2 <= LIMITS.cells) return undefined;
  return { radiusM, cellM: Math.min(radiusM, twoDigits(Math.sqrt(areaM2 / EASY_CELLS))) };
}

const reachFigures = ({ radio, receiver, transmitters }: Plan) => [
  radio.frequencyMHz,
  receiver.sensitivityDbm,
  receiver.powerDbm,
  Math.max(...transmitters.map(({ powerDbm }) => powerDbm)),
];

/** To the furthest side of a terrain from a file. */
function terrainReachM(plan: Plan): number {
  const lattice = ownTerrain(plan)?.lattice;
  if (!lattice) return Infinity;
  const cells = shownTransmitters(plan)
    .map(({ position }) => cellFinder(lattice)(position))
    .flatMap(([x, y]) => [x, y, lattice.columns - 1 - x, lattice.rows - 1 - y]);
  return lattice.cellM * Math.max(1, ...cells);
}

const SAMPLES = 400;

/** If a map takes in the whole of a terrain from a file, the share of it that lies beyond that. Otherwise nothing. */
export function shareBeyondTerrain(plan: Plan): number | undefined {
  const [lattice, shown] = [ownTerrain(plan)?.lattice, shownTransmitters(plan)];
  if (!lattice || shown.length !== 1 || plan.grid.radiusM < 0.95 * terrainReachM(plan)) return undefined;
  const [x, y] = cellFinder(lattice)(shown[0].position);
  const beyond = Array.from({ length: SAMPLES }, (_, i) => {
    const cells = (plan.grid.radiusM / lattice.cellM) * Math.sqrt((i + 0.5) / SAMPLES);
    const [column, row] = [x + cells * Math.cos(GOLDEN_ANGLE * i), y + cells * Math.sin(GOLDEN_ANGLE * i)];
    return column < 0 || row < 0 || column > lattice.columns - 1 || row > lattice.rows - 1;
  });
  return beyond.filter(Boolean).length / SAMPLES;
}

/** It shows the receivers, routes and areas if there are any, and otherwise how far the radio carries. */
function fitRadiusM(plan: Plan, before?: Plan): number {
  const { radiusM } = plan.grid;
  const neededM = neededRadiusM(plan);
  // A place beyond any map is more likely a slip than a link.
  if (neededM > RANGES.radiusM[1]) return radiusM;
  if (neededM) {
    const wantedM = Math.max(Math.min(PLOT_M, radiusM, terrainReachM(plan)), RIM * neededM);
    // A dragged marker changes the grid only now and then.
    const serves = before && radiusM >= 1.05 * neededM && radiusM <= 2 * wantedM;
    return serves ? radiusM : Math.min(RANGES.radiusM[1], twoDigits(wantedM));
  }
  const same =
    before &&
    sameContent(reachFigures(plan), reachFigures(before)) &&
    ownTerrain(plan) === ownTerrain(before);
  if (same) return radiusM;
  const wantedM = usesCover(plan)
    ? Math.max(PLOT_M, Math.min(MAX_REACH_M, RIM * estimateReachM(plan)))
    : Math.min(PLOT_M, radiusM);
  const fittingM = Math.min(wantedM, terrainReachM(plan));
  return fittingM === radiusM ? radiusM : Math.max(RANGES.radiusM[0], twoDigits(fittingM));
}

/**
 * Fits the parts of the grid that the user has left alone. Given the plan `before` an edit, it changes only what that
 * edit calls for.
 */
export function withFittedGrid(plan: Plan, before?: Plan): Plan {
  const { fitted = [] } = plan;
  if (!fitted.length || !shownTransmitters(plan).length) return plan;
  let { radiusM, cellM } = plan.grid;
  if (fitted.includes('radiusM')) radiusM = fitRadiusM(plan, before);
  if (fitted.includes('cellM')) {
    if (radiusM !== before?.grid.radiusM)
      cellM = Math.max(RANGES.cellM[0], roundStep(radiusM / CELLS_IN_RADIUS));
    const discsM2 = shownTransmitters(plan).length * Math.PI * radiusM ** 2;
    const leastM = Math.sqrt(
      Math.max(mapAreaM2({ ...plan, grid: { radiusM, cellM } }) / EASY_CELLS, discsM2 / EASY_TRACED_CELLS),
    );
    if (cellM < leastM) cellM = Math.min(radiusM, roundStep(2.5 * leastM));
  } else if (radiusM !== plan.grid.radiusM)
    radiusM = Math.max(
      cellM,
      Math.min(radiusM, Math.max(plan.grid.radiusM, (cellM * Math.sqrt(EASY_CELLS)) / 2)),
    );
  return sameContent({ radiusM, cellM }, plan.grid) ? plan : { ...plan, grid: { radiusM, cellM } };
}

/** The grid follows the plan from now on. Nothing changes until an edit calls for it. */
export const withGridFollowing = (plan: Plan): Plan => ({ ...plan, fitted: [...GRID_PARTS] });

/** The user's own value for a part of the grid, or none to have it fitted. */
export function withGridPart(plan: Plan, part: GridPart, valueM: number | undefined): Plan {
  const fitted = GRID_PARTS.filter((each) => (each === part ? !valueM : plan.fitted?.includes(each)));
  const changed = { ...plan, fitted: fitted.length ? fitted : undefined };
  return valueM ? { ...changed, grid: { ...plan.grid, [part]: valueM } } : withFittedGrid(changed);
}
