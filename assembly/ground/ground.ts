// The shape of the ground under rays, for every model but the canopy's. lib/propagation/ground/ground-kernel.ts calls this.
import { Doubles, Floats } from '../lanes';
import { Line } from './line';
import { Obstacles } from './obstacles';

/** Paths of a few cells still need points near the one that matters. */
const MIN_STEPS = 16;
/** In cells: far more than the rounding that adds up along a path. */
const MARGIN = 1e-3;

/** The rays from one antenna. Its place is in the cells that `bilinear` takes, which also gain so many for each metre. */
class Rays {
  readonly obstacles: Obstacles = new Obstacles();
  xPerEast: f64 = 0;
  yPerEast: f64 = 0;
  xPerNorth: f64 = 0;
  yPerNorth: f64 = 0;
  footM: f64 = 0;
  startHeightM: f64 = 0;
  endHeightM: f64 = 0;

  constructor(
    readonly line: Line,
    readonly cellM: f64,
    readonly earthM: f64,
  ) {}
}

export function newRays(
  valuesM: Floats,
  columns: i32,
  rows: i32,
  mostPoints: i32,
  cellM: f64,
  earthM: f64,
): Rays {
  return new Rays(new Line(valuesM, columns, rows, mostPoints), cellM, earthM);
}

export function pointsOf(rays: Rays): Doubles {
  return rays.line.groundM;
}

export function standAt(
  rays: Rays,
  x: f64,
  y: f64,
  xPerEast: f64,
  yPerEast: f64,
  xPerNorth: f64,
  yPerNorth: f64,
  startHeightM: f64,
  endHeightM: f64,
): void {
  const line = rays.line;
  line.x = x;
  line.y = y;
  rays.xPerEast = xPerEast;
  rays.yPerEast = yPerEast;
  rays.xPerNorth = xPerNorth;
  rays.yPerNorth = yPerNorth;
  rays.footM = isInside(line, x, y) ? line.heightAt(x, y) : NaN;
  rays.startHeightM = startHeightM;
  rays.endHeightM = endHeightM;
}

function isInside(line: Line, x: f64, y: f64): bool {
  return x > MARGIN && y > MARGIN && x < line.columns - 1 - MARGIN && y < line.rows - 1 - MARGIN;
}

/** Fills in the line's two ends. False if it leaves the raster, touches its border or has no length. */
function aim(rays: Rays, eastM: f64, northM: f64): bool {
  const line = rays.line;
  const steps = sqrt(eastM * eastM + northM * northM) / rays.cellM;
  const acrossX = rays.xPerEast * eastM + rays.xPerNorth * northM;
  const acrossY = rays.yPerEast * eastM + rays.yPerNorth * northM;
  if (isNaN(rays.footM) || steps < 1e-3 || !isInside(line, line.x + acrossX, line.y + acrossY)) return false;
  // The margin keeps a path of a whole number of cells from gaining a step by rounding.
  line.last = max(MIN_STEPS, i32(ceil(steps - 1e-4)));
  line.stepX = acrossX / line.last;
  line.stepY = acrossY / line.last;
  line.groundM[0] = rays.footM;
  line.groundM[line.last] = line.heightAt(line.x + acrossX, line.y + acrossY);
  return true;
}

/** Reads at least the points from `from` to `to` of the ray to a place. False if it cannot. */
export function readRay(rays: Rays, eastM: f64, northM: f64, from: i32, to: i32): bool {
  if (!aim(rays, eastM, northM)) return false;
  rays.line.sample(max(1, (from - 1) | 1), min(to + 1, rays.line.last));
  return true;
}

/**
 * For the ray to each of some places, it writes five numbers to `shapes`: its last point, its rise, and then `edgeM`,
 * `overStartM` and `overEndM` of `GroundShape`. The first is 0 if the ray cannot be measured here.
 */
export function measureRays(
  rays: Rays,
  count: i32,
  eastsM: Doubles,
  northsM: Doubles,
  shapes: Doubles,
): void {
  const line = rays.line;
  const obstacles = rays.obstacles;
  for (let i = 0, at = 0; i < count; i++, at += 5) {
    const eastM = eastsM[i];
    const northM = northsM[i];
    const distanceM2 = eastM * eastM + northM * northM;
    shapes[at] = 0;
    if (!aim(rays, eastM, northM)) continue;
    const footM = rays.footM;
    const endFootM = line.groundM[line.last];
    const startM = footM + rays.startHeightM;
    const endM = endFootM + rays.endHeightM;

    const step = 1 / f64(line.last);
    line.sampleAll();
    const area = step * (footM + endFootM + 2 * line.sumM);
    const moment = step * (step * (footM + 6 * line.weightedSumM) + endFootM * (3 - step));
    obstacles.startM = startM;
    obstacles.riseM = endM - startM;
    obstacles.bulgeM = distanceM2 / (2 * rays.earthM);
    obstacles.find(line);
    const lowering =
      obstacles.highestM > 0 ? obstacles.highestM / (obstacles.bareFromStart + obstacles.bareFromEnd) : 0;
    shapes[at] = line.last;
    shapes[at + 1] = endM - startM;
    shapes[at + 2] =
      obstacles.fromStart > 0 ? sqrt(obstacles.fromStart * obstacles.fromEnd) : -sqrt(obstacles.nearest);
    shapes[at + 3] = startM - min(footM, 2 * area - moment - lowering * obstacles.bareFromStart);
    shapes[at + 4] = endM - min(endFootM, moment - area - lowering * obstacles.bareFromEnd);
  }
}
