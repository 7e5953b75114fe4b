import { FarField } from './far';
import { Floats, floats, Ints } from './lanes';
import { NearTrees } from './near';
import { Rays } from './rays';
import { Rings } from './rings';
import { Sector } from './sector';
import { slicesFor } from './slices';
import { Trees } from './trees';

/** Within this many wavelengths of the transmitter, shadows are too wide to spread by blurring. */
const FIRST_BLUR: f32 = 16;
/** A bin's width as a share of the deviation of the sharpest far shadow, at the end of a stage. */
const BIN_SHARE: f32 = 0.9;
/** What a point of the polar grid costs against a near tree, for one slice and for many. Found by benchmark. */
const ONE_SLICE_COST = 0.05;
const MANY_SLICES_COST = 0.8;
/** Bounds the memory: under 50 MB for the far field and its slices. */
const MOST_BINS = 16384.0;
const MOST_RINGS = 16384.0;

/** The depth of ring that balances the work on the grid against that on near trees. Few trees make it all near. */
function ringDepthM(sector: Sector, trees: Trees, rays: Rays): f32 {
  const radiusM: f64 = sector.radiusM;
  const cost = trees.lowestTopM >= rays.highestM() ? ONE_SLICE_COST : MANY_SLICES_COST;
  // A point of the grid stands for a ring's depth times the deviation √(λ·depth / 2π).
  const patchM2 = radiusM * radiusM * sector.halfAngle * sqrt(cost / (f64(trees.size) * rays.size));
  const finestM = (2 * radiusM * sector.halfAngle) / (MOST_BINS * BIN_SHARE);
  const perM = (2 * Math.PI) / sector.wavelengthM;
  const leastM = max(max(perM * finestM * finestM, radiusM / MOST_RINGS), max(Math.PI / perM, 1));
  return f32(max(Math.cbrt(perM * patchM2 * patchM2), leastM));
}

/**
 * Trees in a receiver's ring and the one before are summed directly. The rest are carried outward on a polar grid,
 * laid afresh for each stage: a run of rings over which the distance doubles.
 */
export class March {
  private readonly lossesDb: Floats;
  private readonly ringM: f32;
  private readonly count: i32;
  private readonly deviationM: f32;
  private readonly treeStarts: Ints;
  private readonly rings: Rings;
  private readonly near: NearTrees;

  constructor(
    private readonly sector: Sector,
    private readonly trees: Trees,
    private readonly rays: Rays,
  ) {
    const ringM = ringDepthM(sector, trees, rays);
    const count = i32(sector.radiusM / ringM) + 1;
    this.lossesDb = floats(rays.size);
    this.ringM = ringM;
    this.count = count;
    this.deviationM = sqrt((sector.wavelengthM * ringM) / (2 * Mathf.PI));
    this.treeStarts = trees.sortByRing(ringM, count);
    this.rings = rays.byRing(ringM, count);
    this.near = new NearTrees(trees.records, sector);
  }

  /** The trees' loss on each ray. */
  run(): Floats {
    // Each ring before this one is a stage of its own.
    const firstBlurred = max(2, i32(ceil((FIRST_BLUR * this.sector.wavelengthM) / this.ringM)));
    for (let end = this.count; end > 0;) {
      const first = min(end - 1, max((end + 1) / 2, firstBlurred));
      const far = this.farField(first, end);
      for (let ring = first; ring < end; ring++) {
        const innerM = f32(ring) * this.ringM;
        if (far && ring === first) far.start(this.farEnd(ring), innerM, innerM + this.ringM);
        else if (far) far.advance(this.farEnd(ring - 1), this.farEnd(ring), innerM, innerM + this.ringM);
        this.readRing(ring, far);
      }
      end = first;
    }
    return this.lossesDb;
  }

  /** The records before this offset are far from a ring. */
  private farEnd(ring: i32): i32 {
    return this.treeStarts[max(0, ring - 1)];
  }

  /** A blank grid for a stage, if it has both receivers and far trees. */
  private farField(first: i32, end: i32): FarField | null {
    const sector = this.sector;
    const records = this.trees.records;
    const stage = this.rings.order.slice<Ints>(this.rings.starts[first], this.rings.starts[end]);
    if (!stage.length || !this.farEnd(end - 1)) return null;
    // Three deviations of the stage's blur keep the grid's edges from being felt in the sector.
    const halo: f32 =
      end > first + 1 ? ((3 * this.deviationM) / this.ringM) * sqrt<f32>(1 / f32(first) - 1 / f32(end)) : 0;
    const slices = slicesFor(this.rays.slopes, stage, records, this.farEnd(end - 1), sector.peakDb);
    const binsPerRadian = (f32(end) * this.ringM) / (BIN_SHARE * this.deviationM);
    return new FarField(records, sector.wavelengthM, slices, sector.halfAngle + halo, binsPerRadian);
  }

  private readRing(ring: i32, far: FarField | null): void {
    const from = this.rings.starts[ring];
    const to = this.rings.starts[ring + 1];
    if (from === to) return;
    const rays = this.rays;
    const outerM = min(this.sector.radiusM, f32(ring + 1) * this.ringM);
    const bins = min(to - from, i32(ceil((this.sector.halfAngle * outerM) / this.deviationM)));
    this.near.file(this.farEnd(ring), this.treeStarts[ring + 1], outerM, bins);
    for (let at = from; at < to; at++) {
      const i = this.rings.order[at];
      const angle = rays.angles[i];
      const distanceM = rays.distancesM[i];
      const slope = rays.slopes[i];
      let shade = this.near.shadeOn(angle, rays.cosines[i], rays.sines[i], distanceM, slope);
      if (far) shade += far.shadeOn(angle, distanceM / this.ringM - f32(ring), slope);
      this.lossesDb[i] = this.sector.peakDb * shade;
    }
  }
}
