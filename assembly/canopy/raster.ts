import { blend, firstPairs, Floats, LANES, lastPairs, timesPlus } from '../lanes';
import { all, choose, countFrom, least, positive, sub } from './maths';

/** In a canopy raster, what is lower than the first is open ground, and what reaches the second is wholly forest. */
export const OPEN_M: f32 = 1;
export const WOODED_M: f32 = 3;
/** A raster reaches half a cell past its outer centres. The rest is for rounding. */
const RIM: f32 = 0.502;

/** Heights on a lattice, and the line that a profile takes across it, in the cells that `bilinear` in lib/geo takes. */
export class Raster {
  x: f32 = 0;
  y: f32 = 0;
  stepX: f32 = 0;
  stepY: f32 = 0;

  constructor(
    readonly valuesM: Floats,
    readonly columns: i32,
    readonly rows: i32,
  ) {}
}

export function aimRaster(raster: Raster, x: f32, y: f32, stepX: f32, stepY: f32): void {
  raster.x = x;
  raster.y = y;
  raster.stepX = stepX;
  raster.stepY = stepY;
}

export function known(values: v128): v128 {
  return f32x4.eq(values, values);
}

/** Whether four points of the line lie on the raster. */
export function covers(raster: Raster, point: i32): v128 {
  const x = timesPlus(countFrom(point), all(raster.stepX), all(raster.x - f32(raster.columns - 1) / 2));
  const y = timesPlus(countFrom(point), all(raster.stepY), all(raster.y - f32(raster.rows - 1) / 2));
  return v128.and(
    f32x4.le(f32x4.abs(x), all(f32(raster.columns) / 2)),
    f32x4.le(f32x4.abs(y), all(f32(raster.rows) / 2)),
  );
}

/** For whole numbers from 0 to 2²³. Adding that leaves them in the lowest bits, which is far quicker than a conversion. */
function toInts(wholes: v128): v128 {
  return i32x4.sub(f32x4.add(wholes, all(8388608)), all(8388608));
}

/** `bilinear` at four points. With `orNearest`, the nearest cell stands in beside an unknown one. */
export function sample(raster: Raster, point: i32, orNearest: bool): v128 {
  const x = timesPlus(countFrom(point), all(raster.stepX), all(raster.x));
  const y = timesPlus(countFrom(point), all(raster.stepY), all(raster.y));
  const heldX = least(positive(x), all(f32(raster.columns - 1)));
  const heldY = least(positive(y), all(f32(raster.rows - 1)));
  const inside = v128.and(
    f32x4.le(f32x4.abs(sub(x, heldX)), all(RIM)),
    f32x4.le(f32x4.abs(sub(y, heldY)), all(RIM)),
  );
  if (!v128.any_true(inside)) return all(NaN);
  const column = least(f32x4.floor(heldX), all(f32(max(0, raster.columns - 2))));
  const row = least(f32x4.floor(heldY), all(f32(max(0, raster.rows - 2))));
  const cell = i32x4.add(i32x4.mul(toInts(row), i32x4.splat(raster.columns)), toInts(column));
  const south = i32x4.add(i32x4.shl(cell, 2), i32x4.splat(changetype<i32>(raster.valuesM)));
  const north = i32x4.add(south, i32x4.splat(raster.rows > 1 ? raster.columns << 2 : 0));
  const southFirst = firstPairs(south);
  const southLast = lastPairs(south);
  const northFirst = firstPairs(north);
  const northLast = lastPairs(north);
  const southWest = v128.shuffle<f32>(southFirst, southLast, 0, 2, 4, 6);
  const southEast = v128.shuffle<f32>(southFirst, southLast, 1, 3, 5, 7);
  const northWest = v128.shuffle<f32>(northFirst, northLast, 0, 2, 4, 6);
  const northEast = v128.shuffle<f32>(northFirst, northLast, 1, 3, 5, 7);
  const across = sub(heldX, column);
  const up = sub(heldY, row);
  let values = blend(blend(southWest, southEast, across), blend(northWest, northEast, across), up);
  if (orNearest && !i32x4.all_true(known(values))) {
    const eastern = f32x4.gt(across, all(0.5));
    const nearest = choose(
      f32x4.gt(up, all(0.5)),
      choose(eastern, northEast, northWest),
      choose(eastern, southEast, southWest),
    );
    values = choose(known(values), values, nearest);
  }
  return choose(inside, values, all(NaN));
}

/** The point at which a line comes within a cell of a raster, along one axis. */
function entry(start: f32, step: f32, cells: i32): f32 {
  return step === 0 ? -Infinity : ((step > 0 ? -1 : f32(cells)) - start) / step;
}

function exit(start: f32, step: f32, cells: i32): f32 {
  return -entry(start, -step, cells);
}

/** A small raster is read only from this point, which begins a group of four... */
export function firstPoint(raster: Raster, last: i32): i32 {
  const first = max(
    entry(raster.x, raster.stepX, raster.columns),
    entry(raster.y, raster.stepY, raster.rows),
  );
  return i32(max<f32>(0, min(f32(last), first))) & -LANES;
}

/** ...to this one. */
export function lastPoint(raster: Raster, last: i32): i32 {
  const final = min(exit(raster.x, raster.stepX, raster.columns), exit(raster.y, raster.stepY, raster.rows));
  return i32(max<f32>(-1, min(f32(last), final + 1)));
}
