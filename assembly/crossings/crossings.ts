/** `EPSILON_M` in lib/propagation/ray.ts. */
export const EPSILON_M = 1e-6;

/**
 * `Ray.crosses` for the entries of one bin of a `CrossingIndex`, two at a time, by the same double-precision
 * arithmetic. It writes how far along each crossed tree stands to `foundM`, and returns how many there are.
 */
export function cross(
  trees: StaticArray<f64>,
  entries: StaticArray<i32>,
  first: i32,
  end: i32,
  foundM: StaticArray<f64>,
  east: f64,
  north: f64,
  distanceM: f64,
  halfWidthM: f64,
  startAltitudeM: f64,
  slope: f64,
): i32 {
  const easts = f64x2.splat(east);
  const norths = f64x2.splat(north);
  const nearestM = f64x2.splat(EPSILON_M);
  const farthestM = f64x2.splat(distanceM - EPSILON_M);
  const halfWidthsM = f64x2.splat(halfWidthM);
  const startsM = f64x2.splat(startAltitudeM);
  const slopes = f64x2.splat(slope);
  let found = 0;
  for (let entry = first; entry < end; entry += 2) {
    const one = changetype<usize>(trees) + (usize(entries[entry]) << 3);
    const other = changetype<usize>(trees) + (usize(entries[entry + 1]) << 3);
    if (load<f64>(one, 32) >= distanceM) break;
    const x = v128.load_lane<f64>(other, v128.load(one), 1);
    const y = v128.load_lane<f64>(other, v128.load(one, 8), 1, 8);
    const radiusM = v128.load_lane<f64>(other, v128.load(one, 16), 1, 16);
    const topM = v128.load_lane<f64>(other, v128.load(one, 24), 1, 24);
    const alongM = f64x2.add(f64x2.mul(x, easts), f64x2.mul(y, norths));
    const asideM = f64x2.abs(f64x2.sub(f64x2.mul(y, easts), f64x2.mul(x, norths)));
    const between = v128.and(f64x2.gt(alongM, nearestM), f64x2.lt(alongM, farthestM));
    const beside = f64x2.le(asideM, f64x2.add(radiusM, halfWidthsM));
    const underTop = f64x2.le(f64x2.add(startsM, f64x2.mul(slopes, alongM)), topM);
    const crossed = i64x2.bitmask(v128.and(between, v128.and(beside, underTop)));
    // Each is written, and then kept or not, so there is no branch to guess wrong.
    foundM[found] = f64x2.extract_lane(alongM, 0);
    found += crossed & 1;
    foundM[found] = f64x2.extract_lane(alongM, 1);
    found += (crossed >> 1) & i32(entry + 1 < end);
  }
  return found;
}
