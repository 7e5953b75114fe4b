// Fills a profile, layer over layer. lib/propagation/cover/profile-painter.ts gives the order.
import { Floats, LANES, read4, write4 } from '../lanes';
import { add, all, asShare, choose, div, least, most, mul, positive, sub } from './maths';
import { Profile, Source } from './profile';
import { covers, firstPoint, known, lastPoint, OPEN_M, Raster, sample, WOODED_M } from './raster';

/** Ground this near to 0 m is at sea level. */
const SEA_LEVEL_M: f32 = 0.01;

/** Begins a profile: level ground, under forest of one kind or none. */
export function paintAll(
  profile: Profile,
  last: i32,
  stepM: f32,
  heightM: f32,
  dbPerM: f32,
  trunksPerM: f32,
  source: Source,
): void {
  profile.last = last;
  profile.stepM = stepM;
  profile.coastal = false;
  for (let i = 0; i <= last; i += LANES) {
    write4(profile.groundM, i, all(0));
    write4(profile.heightM, i, all(heightM));
    write4(profile.dbPerM, i, all(dbPerM));
    write4(profile.trunksPerM, i, all(trunksPerM));
    write4(profile.wooded, i, all(heightM > 0 ? 1 : 0));
    write4(profile.listed, i, all(0));
    write4(profile.sources, i, all(f32(source)));
  }
}

/** Leaves NaN where elevation is missing. */
export function paintGround(profile: Profile, raster: Raster, footM: f32): void {
  let coastal = all(0);
  for (let i = 0; i <= profile.last; i += LANES) {
    const altitudeM = sample(raster, i, false);
    const sea = f32x4.lt(f32x4.abs(altitudeM), all(SEA_LEVEL_M));
    write4(profile.groundM, i, sub(altitudeM, all(footM)));
    write4(profile.sea, i, v128.and(sea, all(1)));
    coastal = v128.or(coastal, sea);
  }
  profile.groundM[0] = 0;
  profile.coastal = v128.any_true(coastal);
}

function replace(values: Floats, i: i32, mask: v128, replacement: v128): void {
  write4(values, i, choose(mask, replacement, read4(values, i)));
}

function comesFrom(profile: Profile, i: i32, source: Source): v128 {
  return f32x4.eq(read4(profile.sources, i), all(f32(source)));
}

function woodedShare(heightM: v128): v128 {
  return asShare(mul(add(heightM, all(-OPEN_M)), all(1 / (WOODED_M - OPEN_M))));
}

/** Canopy heights, where the raster knows them. Its gaps count as missing data, unless something else speaks for them. */
export function paintCanopy(profile: Profile, raster: Raster, dbPerM: f32, trunksPerM: f32): void {
  for (
    let i = firstPoint(raster, profile.last), end = lastPoint(raster, profile.last);
    i <= end;
    i += LANES
  ) {
    const heightM = sample(raster, i, true);
    const mask = known(heightM);
    if (!i32x4.all_true(mask))
      replace(
        profile.sources,
        i,
        v128.and(covers(raster, i), comesFrom(profile, i, Source.Open)),
        all(f32(Source.Missing)),
      );
    const wooded = woodedShare(heightM);
    replace(profile.heightM, i, mask, v128.and(heightM, f32x4.gt(wooded, all(0))));
    replace(profile.dbPerM, i, mask, mul(wooded, all(dbPerM)));
    replace(profile.trunksPerM, i, mask, mul(wooded, all(trunksPerM)));
    replace(profile.wooded, i, mask, wooded);
    replace(profile.sources, i, mask, all(f32(Source.Measured)));
  }
}

/** An inventory of all the trees, which replaces other forest. A measured canopy still gives its height. */
export function paintCompleteList(profile: Profile, raster: Raster, dbPerM: f32): void {
  for (
    let i = firstPoint(raster, profile.last), end = lastPoint(raster, profile.last);
    i <= end;
    i += LANES
  ) {
    const ownM = sample(raster, i, true);
    const mask = known(ownM);
    const wooded = woodedShare(ownM);
    const measured = v128.and(
      comesFrom(profile, i, Source.Measured),
      f32x4.eq(read4(profile.wooded, i), all(1)),
    );
    const heightM = choose(measured, read4(profile.heightM, i), ownM);
    replace(profile.heightM, i, mask, v128.and(heightM, f32x4.gt(wooded, all(0))));
    replace(profile.dbPerM, i, mask, mul(wooded, all(dbPerM)));
    replace(profile.trunksPerM, i, mask, all(0));
    replace(profile.wooded, i, mask, wooded);
    replace(profile.listed, i, mask, all(1));
    replace(profile.sources, i, mask, all(f32(Source.Listed)));
  }
}

/**
 * An inventory that adds to the forest which is there. `dbPerM` is that of its trees as a forest of their own, and
 * `trunksDbPerM` what their trunks cost on average. The `tops` of a canopy raster leave its heights as they are.
 * `inStands` paints only where stands have been drawn, and leaves theirs.
 */
export function paintList(
  profile: Profile,
  raster: Raster,
  dbPerM: f32,
  trunksDbPerM: f32,
  trunksPerM: f32,
  tops: bool,
  inStands: bool,
): void {
  for (
    let i = firstPoint(raster, profile.last), end = lastPoint(raster, profile.last);
    i <= end;
    i += LANES
  ) {
    const ownM = sample(raster, i, true);
    const unsaid = v128.and(known(ownM), comesFrom(profile, i, Source.Open));
    replace(profile.sources, i, unsaid, all(f32(Source.Listed)));
    const woodedBefore = read4(profile.wooded, i);
    const settled = inStands
      ? comesFrom(profile, i, Source.Stand)
      : tops
        ? comesFrom(profile, i, Source.Measured)
        : all(0);
    const wooded = choose(settled, least(woodedShare(ownM), woodedBefore), woodedShare(ownM));
    const mask = v128.and(f32x4.gt(wooded, all(0)), inStands ? settled : known(ownM));
    if (!v128.any_true(mask)) continue;
    const beforeDb = read4(profile.dbPerM, i);
    const ownDb = mul(wooded, all(dbPerM));
    const jointDb = most(most(beforeDb, ownDb), all(1e-12));
    // A few tall trees raise the forest only as far as their share of its foliage reaches.
    const raisedM = v128.andnot(mul(ownM, div(ownDb, jointDb)), settled);
    const heightM = most(read4(profile.heightM, i), raisedM);
    const trunksDb = mul(mul(wooded, all(trunksDbPerM)), least(div(ownM, heightM), all(1)));
    // Where the list is all the forest there is, its trunks are all that stands below the crowns.
    const listedDb = most(trunksDb, tops || inStands ? all(0) : sub(jointDb, beforeDb));
    const listed = least(div(listedDb, jointDb), all(1));
    replace(profile.heightM, i, mask, heightM);
    replace(profile.dbPerM, i, mask, most(beforeDb, ownDb));
    replace(
      profile.trunksPerM,
      i,
      mask,
      positive(sub(read4(profile.trunksPerM, i), mul(wooded, all(trunksPerM)))),
    );
    replace(profile.wooded, i, mask, most(woodedBefore, wooded));
    replace(profile.listed, i, mask, inStands ? listed : most(listed, read4(profile.listed, i)));
    const leads = v128.and(mask, f32x4.gt(raisedM, mul(heightM, all(0.999))));
    replace(profile.sources, i, leads, all(f32(Source.Listed)));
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
    if (share >= 0.5) profile.sources[i] = f32(heightM > 0 ? Source.Stand : Source.Opening);
  }
}
