// Fills a profile, layer over layer. lib/propagation/cover/profile-painter.ts gives the order.
import { blend, firstPairs, Floats, LANES, lastPairs, read4, timesPlus, write4 } from '../lanes';
import { add, all, asShare, choose, countFrom, least, mul, positive, sub } from './maths';
import { Profile } from './profile';

/** In a raster, what is lower than the first is open ground, and what reaches the second is wholly forest. */
const OPEN_M: f32 = 1;
const WOODED_M: f32 = 3;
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

function known(values: v128): v128 {
  return f32x4.eq(values, values);
}

/** `bilinear` at four points. With `orNearest`, the nearest cell stands in beside an unknown one. */
function sample(raster: Raster, point: i32, orNearest: bool): v128 {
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
  const cell = i32x4.add(
    i32x4.mul(i32x4.trunc_sat_f32x4_s(row), i32x4.splat(raster.columns)),
    i32x4.trunc_sat_f32x4_s(column),
  );
  const south = i32x4.add(i32x4.shl(cell, 2), i32x4.splat(changetype<i32>(raster.valuesM)));
  const north = i32x4.add(south, i32x4.splat(raster.rows > 1 ? raster.columns << 2 : 0));
  const southWest = v128.shuffle<f32>(firstPairs(south), lastPairs(south), 0, 2, 4, 6);
  const southEast = v128.shuffle<f32>(firstPairs(south), lastPairs(south), 1, 3, 5, 7);
  const northWest = v128.shuffle<f32>(firstPairs(north), lastPairs(north), 0, 2, 4, 6);
  const northEast = v128.shuffle<f32>(firstPairs(north), lastPairs(north), 1, 3, 5, 7);
  const across = sub(heldX, column);
  const up = sub(heldY, row);
  let values = blend(blend(southWest, southEast, across), blend(northWest, northEast, across), up);
  if (orNearest) {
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

/** Begins a profile: level ground, under forest of one kind or none. */
export function paintAll(
  profile: Profile,
  last: i32,
  stepM: f32,
  heightM: f32,
  dbPerM: f32,
  trunksPerM: f32,
): void {
  profile.last = last;
  profile.stepM = stepM;
  for (let i = 0; i <= last; i += LANES) {
    write4(profile.groundM, i, all(0));
    write4(profile.heightM, i, all(heightM));
    write4(profile.dbPerM, i, all(dbPerM));
    write4(profile.trunksPerM, i, all(trunksPerM));
    write4(profile.wooded, i, all(heightM > 0 ? 1 : 0));
    write4(profile.listed, i, all(0));
  }
}

/** Leaves NaN where elevation is missing. */
export function paintGround(profile: Profile, raster: Raster, footM: f32): void {
  for (let i = 0; i <= profile.last; i += LANES)
    write4(profile.groundM, i, sub(sample(raster, i, false), all(footM)));
  profile.groundM[0] = 0;
}

function replace(values: Floats, i: i32, mask: v128, replacement: v128): void {
  write4(values, i, choose(mask, replacement, read4(values, i)));
}

/** The point at which a line comes within a cell of a raster, along one axis. A small raster is read only from there. */
function entry(start: f32, step: f32, cells: i32): f32 {
  return step === 0 ? -Infinity : ((step > 0 ? -1 : f32(cells)) - start) / step;
}

function exit(start: f32, step: f32, cells: i32): f32 {
  return -entry(start, -step, cells);
}

/** Canopy heights, where the raster knows them. `inOpenOnly` leaves the forest that is there already. */
export function paintRaster(
  profile: Profile,
  raster: Raster,
  dbPerM: f32,
  trunksPerM: f32,
  listed: f32,
  inOpenOnly: bool,
): void {
  const first = max(
    entry(raster.x, raster.stepX, raster.columns),
    entry(raster.y, raster.stepY, raster.rows),
  );
  const last = min(exit(raster.x, raster.stepX, raster.columns), exit(raster.y, raster.stepY, raster.rows));
  const points = f32(profile.last);
  const end = i32(max<f32>(-1, min(points, last + 1)));
  for (let i = i32(max<f32>(0, min(points, first))) & -LANES; i <= end; i += LANES) {
    const heightM = sample(raster, i, true);
    let mask = known(heightM);
    if (inOpenOnly) mask = v128.and(mask, f32x4.eq(read4(profile.wooded, i), all(0)));
    if (!v128.any_true(mask)) continue;
    const wooded = asShare(mul(add(heightM, all(-OPEN_M)), all(1 / (WOODED_M - OPEN_M))));
    replace(profile.heightM, i, mask, v128.and(heightM, f32x4.gt(wooded, all(0))));
    replace(profile.dbPerM, i, mask, mul(wooded, all(dbPerM)));
    replace(profile.trunksPerM, i, mask, mul(wooded, all(trunksPerM)));
    replace(profile.wooded, i, mask, wooded);
    replace(profile.listed, i, mask, all(listed));
  }
}

/** One kind of forest, or with no height open ground, between two distances. */
export function paintSpan(
  profile: Profile,
  fromM: f32,
  toM: f32,
  heightM: f32,
  dbPerM: f32,
  trunksPerM: f32,
): void {
  const last = f32(profile.last);
  const from = max<f32>(0, fromM / profile.stepM);
  const to = min(last, toM / profile.stepM);
  if (!(to > from)) return;
  const wooded: f32 = heightM > 0 ? 1 : 0;
  for (let i = i32(from + 0.5); i <= i32(to + 0.5); i++) {
    const start = max<f32>(0, f32(i) - 0.5);
    const end = min(last, f32(i) + 0.5);
    const share = (min(end, to) - max(start, from)) / (end - start);
    if (share <= 0) continue;
    const left: f32 = 1 - share;
    // A step that is partly covered thins its forest, and keeps the height of the taller.
    profile.heightM[i] = left > 0 ? max(heightM, profile.heightM[i]) : heightM;
    profile.dbPerM[i] = left * profile.dbPerM[i] + share * dbPerM;
    profile.trunksPerM[i] = left * profile.trunksPerM[i] + share * trunksPerM;
    profile.wooded[i] = left * profile.wooded[i] + share * wooded;
    profile.listed[i] *= left;
  }
}
