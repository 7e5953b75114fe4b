import { Doubles, Floats } from '../lanes';

/** Adding 2⁵² leaves a whole number in the lowest bits. */
const LOWEST_BITS = 4503599627370496.0;
/** For two points: the addresses of their south-west cells, how far east and how far north of those they lie. */
const PLACES_BYTES = 48;

/** Two neighbours in a row, as double-precision numbers. */
function pairAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

function blend(from: v128, to: v128, share: v128): v128 {
  return f64x2.add(from, f64x2.mul(share, f64x2.sub(to, from)));
}

/** This is a pass of its own because a processor overlaps short chains of work far better than long ones. */
function locate(
  places: usize,
  count: i32,
  valuesAt: usize,
  rowBytes: usize,
  x: f64,
  y: f64,
  stepX: f64,
  stepY: f64,
): void {
  const rowsBytes = f64x2.splat(f64(rowBytes));
  const origin = f64x2.splat(LOWEST_BITS + f64(valuesAt));
  const strideX = f64x2.splat(2 * stepX);
  const strideY = f64x2.splat(2 * stepY);
  let xs = f64x2(x + stepX, x + 2 * stepX);
  let ys = f64x2(y + stepY, y + 2 * stepY);
  for (let i = 0; i < count; i += 2, places += PLACES_BYTES) {
    const wests = f64x2.floor(xs);
    const souths = f64x2.floor(ys);
    const inRow = f64x2.add(f64x2.mul(wests, f64x2.splat(sizeof<f32>())), origin);
    v128.store(places, f64x2.add(f64x2.mul(souths, rowsBytes), inRow));
    v128.store(places, f64x2.sub(xs, wests), 16);
    v128.store(places, f64x2.sub(ys, souths), 32);
    xs = f64x2.add(xs, strideX);
    ys = f64x2.add(ys, strideY);
  }
}

/**
 * `bilinear` in lib/geo, for points 1 to `count` (an even number) of a line that keeps off the raster's border.
 * It writes their heights to `groundM`, and to `summary` their sum, their sum weighted by number, and the highest of
 * each run of so many points. `places` is room to work in, three numbers for each point.
 */
export function sampleGround(
  valuesM: Floats,
  columns: i32,
  x: f64,
  y: f64,
  stepX: f64,
  stepY: f64,
  count: i32,
  runPoints: i32,
  places: usize,
  groundM: Doubles,
  summary: Doubles,
): void {
  const rowBytes = usize(columns) * sizeof<f32>();
  locate(places, count, changetype<usize>(valuesM), rowBytes, x, y, stepX, stepY);
  let sums = f64x2.splat(0);
  let sumsOfSums = sums;
  for (let i = 1, run = 0; i <= count; run++) {
    let tops = f64x2.splat(-Infinity);
    for (const end = min(i + runPoints, count + 1); i < end; i += 2, places += PLACES_BYTES) {
      const one = load<usize>(places);
      const other = load<usize>(places, 8);
      const first = blend(pairAt(one), pairAt(one + rowBytes), v128.load64_splat(places, 32));
      const second = blend(pairAt(other), pairAt(other + rowBytes), v128.load64_splat(places, 40));
      const westsM = v128.shuffle<f64>(first, second, 0, 2);
      const heightsM = blend(westsM, v128.shuffle<f64>(first, second, 1, 3), v128.load(places, 16));
      v128.store(changetype<usize>(groundM) + (usize(i) << 3), heightsM);
      sums = f64x2.add(sums, heightsM);
      sumsOfSums = f64x2.add(sumsOfSums, sums);
      tops = f64x2.pmax(tops, heightsM);
    }
    summary[2 + run] = f64x2.extract_lane(f64x2.pmax(tops, v128.shuffle<f64>(tops, tops, 1, 1)), 0);
  }
  const oddM = f64x2.extract_lane(sums, 0);
  const sumM = oddM + f64x2.extract_lane(sums, 1);
  summary[0] = sumM;
  // The sums of sums hold each pair once for itself and once for every later pair.
  summary[1] =
    sumM * (count + 2) - oddM - 2 * (f64x2.extract_lane(sumsOfSums, 0) + f64x2.extract_lane(sumsOfSums, 1));
}
