import { Doubles, Floats } from '../lanes';

/** The points of a line are taken in runs of this many, from point 1. */
export const RUN_POINTS = 12;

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

/** `bilinear` in lib/geo, for two located points. */
function heightsAt(places: usize, rowBytes: usize): v128 {
  const one = load<usize>(places);
  const other = load<usize>(places, 8);
  const first = blend(pairAt(one), pairAt(one + rowBytes), v128.load64_splat(places, 32));
  const second = blend(pairAt(other), pairAt(other + rowBytes), v128.load64_splat(places, 40));
  const westsM = v128.shuffle<f64>(first, second, 0, 2);
  return blend(westsM, v128.shuffle<f64>(first, second, 1, 3), v128.load(places, 16));
}

export function greaterOf(pair: v128): f64 {
  return f64x2.extract_lane(f64x2.pmax(pair, v128.shuffle<f64>(pair, pair, 1, 1)), 0);
}

/** The ground at points 0 to `last` of a line that keeps off a raster's border. Places are in the cells that `bilinear` takes. */
export class Line {
  readonly groundM: Doubles;
  /** The highest point of each run. */
  readonly topsM: Doubles;
  /** Of `groundM[i]`, and of `i * groundM[i]`, between the ends. */
  sumM: f64 = 0;
  weightedSumM: f64 = 0;
  x: f64 = 0;
  y: f64 = 0;
  stepX: f64 = 0;
  stepY: f64 = 0;
  last: i32 = 0;
  private readonly places: usize;

  constructor(
    private readonly valuesM: Floats,
    readonly columns: i32,
    readonly rows: i32,
    mostPoints: i32,
  ) {
    this.groundM = new StaticArray<f64>(mostPoints);
    this.topsM = new StaticArray<f64>(mostPoints);
    this.places = changetype<usize>(new StaticArray<f64>(3 * mostPoints));
  }

  heightAt(x: f64, y: f64): f64 {
    const at = i32(y) * this.columns + i32(x);
    const values = changetype<usize>(this.valuesM);
    const south = pairAt(values + (usize(at) << 2));
    const pair = blend(south, pairAt(values + (usize(at + this.columns) << 2)), f64x2.splat(y - floor(y)));
    const westM = f64x2.extract_lane(pair, 0);
    return westM + (x - floor(x)) * (f64x2.extract_lane(pair, 1) - westM);
  }

  /** Reads the points from an odd one up to `to`, which is at most `last`. They come in pairs, so `to` may be among them. */
  sample(from: i32, to: i32): void {
    const rowBytes = usize(this.columns) * sizeof<f32>();
    const groundAt = changetype<usize>(this.groundM);
    this.locate(from, to);
    for (let i = from, places = this.places; i < to; i += 2, places += PLACES_BYTES)
      v128.store(groundAt + (usize(i) << 3), heightsAt(places, rowBytes));
  }

  /** Reads every point between the ends, with the sums and the tops. */
  sampleAll(): void {
    const last = this.last;
    const rowBytes = usize(this.columns) * sizeof<f32>();
    const groundAt = changetype<usize>(this.groundM);
    this.locate(1, last);
    let places = this.places;
    let sums = f64x2.splat(0);
    let sumsOfSums = sums;
    for (let i = 1, run = 0; i < last; run++) {
      let tops = f64x2.splat(-Infinity);
      for (const end = min(i + RUN_POINTS, last); i < end; i += 2, places += PLACES_BYTES) {
        const heightsM = heightsAt(places, rowBytes);
        v128.store(groundAt + (usize(i) << 3), heightsM);
        sums = f64x2.add(sums, heightsM);
        sumsOfSums = f64x2.add(sumsOfSums, sums);
        tops = f64x2.pmax(tops, heightsM);
      }
      this.topsM[run] = greaterOf(tops);
    }
    const count = last & ~1;
    const endM = count === last ? this.groundM[last] : 0;
    const oddM = f64x2.extract_lane(sums, 0);
    const sumM = oddM + f64x2.extract_lane(sums, 1);
    // The sums of sums hold each pair once for itself and once for every later pair.
    const laterM = f64x2.extract_lane(sumsOfSums, 0) + f64x2.extract_lane(sumsOfSums, 1);
    this.sumM = sumM - endM;
    this.weightedSumM = sumM * (count + 2) - oddM - 2 * laterM - last * endM;
  }

  /** This is a pass of its own because a processor overlaps short chains of work far better than long ones. */
  @inline
  private locate(from: i32, to: i32): void {
    const rowsBytes = f64x2.splat(f64(this.columns * sizeof<f32>()));
    const origin = f64x2.splat(LOWEST_BITS + f64(changetype<usize>(this.valuesM)));
    const strideX = f64x2.splat(2 * this.stepX);
    const strideY = f64x2.splat(2 * this.stepY);
    let xs = f64x2(this.x + from * this.stepX, this.x + (from + 1) * this.stepX);
    let ys = f64x2(this.y + from * this.stepY, this.y + (from + 1) * this.stepY);
    for (let i = from, places = this.places; i < to; i += 2, places += PLACES_BYTES) {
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
}
