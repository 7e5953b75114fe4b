import { angleOf, blend, Doubles, Floats, floats, indexOf, LANES, read4, timesPlus, write4 } from '../lanes';
import { Link } from './link';
import { add, all, choose, countFrom, decibels, div, least, most, mul, root, square, sub } from './maths';
import { Profile } from './profile';
import { Radial } from './radial';

/** A node holds the ground's loss with what its rise adds to free space, the forest's, the way over's and round hills'. */
const NODE = 4;
/** Nodes of plain ground that differ by more than this lie at the edge of a shadow. */
const EDGE_DB: f32 = 6;

function readDoubles(values: Doubles, index: i32): v128 {
  const at = changetype<usize>(values) + (usize(index) << 3);
  const low = f32x4.demote_f64x2_zero(v128.load(at));
  return v128.shuffle<f32>(low, f32x4.demote_f64x2_zero(v128.load(at, 16)), 0, 1, 4, 5);
}

function writeDoubles(values: Doubles, index: i32, four: v128): void {
  const at = changetype<usize>(values) + (usize(index) << 3);
  v128.store(at, f64x2.promote_low_f32x4(four));
  v128.store(at, f64x2.promote_low_f32x4(v128.shuffle<f32>(four, four, 2, 3, 2, 3)), 16);
}

/** The results along a sector's radials, from which cells are interpolated. */
export class PolarGrid {
  private nodes: Floats = floats(0);
  private trunks: Floats = floats(0);
  private radials: i32 = 0;
  /** The point of a profile that each radial's nodes begin at, and how many there are. */
  private first: i32 = 0;
  private length: i32 = 0;
  private stepM: f32 = 0;
  private counted: bool = false;
  private readonly places: Floats = floats(3 * LANES);
  private readonly found: Floats = floats(NODE * LANES);

  begin(radials: i32, first: i32, last: i32, stepM: f32, counted: bool): void {
    this.radials = radials;
    this.first = first;
    this.length = last - first + 1;
    this.stepM = stepM;
    this.counted = counted;
    const size = radials * this.length;
    if (size <= this.trunks.length) return;
    // Nothing is freed, so it grows by more than it must.
    this.trunks = floats(size + size / 2);
    this.nodes = floats(NODE * this.trunks.length);
  }

  /** Sweeps one radial from a point on. Its nearer nodes lie midway between those of the radials `apart` to each side. */
  sweep(index: i32, from: i32, apart: i32, radial: Radial, profile: Profile, link: Link): void {
    const nodes = this.nodes;
    const trunks = this.trunks;
    const base = index * this.length - this.first;
    const aside = apart * this.length;
    for (let at = base + this.first; at < base + from; at++) {
      const sum = add(read4(nodes, NODE * (at - aside)), read4(nodes, NODE * (at + aside)));
      write4(nodes, NODE * at, mul(sum, all(0.5)));
      trunks[at] = (trunks[at - aside] + trunks[at + aside]) * 0.5;
    }
    const known = radial.sweep(profile, link, from, this.counted);
    const riseM = all(link.receiverHeightM - link.transmitterHeightM);
    for (let i = from; i <= known; i += LANES) {
      const points2 = square(countFrom(i));
      const distanceM2 = mul(points2, all(this.stepM * this.stepM));
      const footM = timesPlus(points2, all(profile.dropM(1)), read4(profile.groundM, i));
      const slantDb = decibels(
        div(add(distanceM2, square(add(footM, riseM))), add(distanceM2, square(riseM))),
      );
      write4(radial.groundDb, i, add(read4(radial.groundDb, i), slantDb));
    }
    for (let i = from; i <= known; i++) {
      const at = base + i;
      nodes[NODE * at] = radial.groundDb[i];
      nodes[NODE * at + 1] = radial.forestDb[i];
      nodes[NODE * at + 2] = radial.overDb[i];
      nodes[NODE * at + 3] = radial.hillsDb[i];
      trunks[at] = radial.trunks[i];
    }
    for (let i = max(from, known + 1); i <= profile.last; i++) write4(nodes, NODE * (base + i), all(NaN));
  }

  /**
   * Interpolates at receivers, given in metres from the transmitter. A loss is NaN where no node around has elevation,
   * and infinite where the grid cannot tell: inside its first ring, where only some have, or at an edge of plain ground.
   */
  read(
    link: Link,
    axisEast: f32,
    axisNorth: f32,
    halfAngle: f32,
    count: i32,
    eastM: Doubles,
    northM: Doubles,
    lossDb: Doubles,
    forestDb: Doubles,
    overDb: Doubles,
    hillsDb: Doubles,
    trunks: Doubles,
  ): void {
    const middle = all(f32(this.radials - 1) / 2);
    const perRadian = all(f32(this.radials - 1) / (2 * halfAngle));
    // `freeSpaceDb` at one metre.
    const metreDb = all(32.44 + 20 * Mathf.log10(0.299792458 / link.wavelengthM));
    const riseM2 = square(all(link.receiverHeightM - link.transmitterHeightM));
    const places = this.places;
    const found = this.found;
    for (let i = 0; i < count; i += LANES) {
      const x = readDoubles(eastM, i);
      const y = readDoubles(northM, i);
      const distanceM2 = add(square(x), square(y));
      const along = timesPlus(x, all(axisEast), mul(y, all(axisNorth)));
      const aside = sub(mul(y, all(axisEast)), mul(x, all(axisNorth)));
      const turn = timesPlus(angleOf(along, aside, root(distanceM2)), perRadian, middle);
      const reach = timesPlus(root(distanceM2), all(1 / this.stepM), all(f32(-this.first)));
      const radial = indexOf(turn, this.radials - 1);
      const ring = indexOf(reach, this.length - 1);
      write4(places, 0, i32x4.add(i32x4.mul(radial, i32x4.splat(this.length)), ring));
      write4(places, LANES, sub(turn, f32x4.convert_i32x4_s(radial)));
      write4(places, 2 * LANES, sub(reach, f32x4.convert_i32x4_s(ring)));
      for (let lane = 0; lane < LANES; lane++) {
        const at = reinterpret<i32>(places[lane]);
        const across = places[LANES + lane];
        const outward = places[2 * LANES + lane];
        write4(found, NODE * lane, this.between(at, across, outward, link.plain));
        if (this.counted) trunks[i + lane] = this.trunksBetween(at, across, outward);
      }
      const losses = v128.shuffle<f32>(read4(found, 0), read4(found, NODE), 0, 4, 1, 5);
      const others = v128.shuffle<f32>(read4(found, 0), read4(found, NODE), 2, 6, 3, 7);
      const laterLosses = v128.shuffle<f32>(read4(found, 2 * NODE), read4(found, 3 * NODE), 0, 4, 1, 5);
      const laterOthers = v128.shuffle<f32>(read4(found, 2 * NODE), read4(found, 3 * NODE), 2, 6, 3, 7);
      const groundsDb = v128.shuffle<f32>(losses, laterLosses, 0, 1, 4, 5);
      const forestsDb = v128.shuffle<f32>(losses, laterLosses, 2, 3, 6, 7);
      const freeDb = add(decibels(most(add(distanceM2, riseM2), all(1))), metreDb);
      const wholeDb = add(freeDb, add(groundsDb, forestsDb));
      writeDoubles(lossDb, i, choose(f32x4.lt(reach, all(0)), all(Infinity), wholeDb));
      writeDoubles(forestDb, i, forestsDb);
      writeDoubles(overDb, i, v128.shuffle<f32>(others, laterOthers, 0, 1, 4, 5));
      writeDoubles(hillsDb, i, v128.shuffle<f32>(others, laterOthers, 2, 3, 6, 7));
    }
  }

  @inline
  private between(at: i32, across: f32, outward: f32, plain: bool): v128 {
    const nodes = this.nodes;
    const one = read4(nodes, NODE * at);
    const other = read4(nodes, NODE * (at + this.length));
    const inner = blend(one, other, all(across));
    const next = read4(nodes, NODE * (at + 1));
    const otherNext = read4(nodes, NODE * (at + 1 + this.length));
    const node = blend(inner, blend(next, otherNext, all(across)), all(outward));
    if (plain) {
      const spanDb = sub(
        most(most(one, other), most(next, otherNext)),
        least(least(one, other), least(next, otherNext)),
      );
      if (f32x4.extract_lane(spanDb, 0) > EDGE_DB) return all(Infinity);
    }
    if (!isNaN(f32x4.extract_lane(node, 0))) return node;
    // Along a radial, nodes without elevation are followed only by more of them.
    return isNaN(f32x4.extract_lane(one, 0)) && isNaN(f32x4.extract_lane(other, 0)) ? node : all(Infinity);
  }

  @inline
  private trunksBetween(at: i32, across: f32, outward: f32): f32 {
    const trunks = this.trunks;
    const inner = trunks[at] + across * (trunks[at + this.length] - trunks[at]);
    const outer = trunks[at + 1] + across * (trunks[at + 1 + this.length] - trunks[at + 1]);
    return inner + outward * (outer - inner);
  }
}
