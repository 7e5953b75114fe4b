import { FarField } from './far';
import { Floats, floats, Ints } from '../lanes';
import { addNearTrees } from './near';
import { Rays } from './rays';
import { Receivers } from './receivers';
import { Sector } from './sector';
import { slicesFor } from './slices';
import { Trees } from './trees';

/** Within this many wavelengths of the transmitter, shadows are too wide to spread by blurring. */
const FIRST_BLUR: f32 = 16;
/** A bin's width as a share of the deviation of the sharpest far shadow, at the end of a stage. */
const BIN_SHARE: f32 = 0.9;
/** What a point of the polar grid costs against a near tree, for one slice and for many. Found by benchmark. */
const ONE_SLICE_COST = 0.5;
const MANY_SLICES_COST = 3.0;
/** Bounds the memory: under 50 MB for the far field and its slices. */
const MAX_BINS = 16384.0;
const MAX_RINGS = 16384.0;

/** The depth of ring that balances the work on the grid against that on near trees. Few trees make it all near. */
function ringDepthM(sector: Sector, trees: Trees, receivers: Receivers): f32 {
  const radiusM: f64 = sector.radiusM;
  const cost = trees.lowestTopM >= receivers.highestM ? ONE_SLICE_COST : MANY_SLICES_COST;
  // A point of the grid stands for a ring's depth times the deviation √(λ·depth / 2π).
  const patchM2 = radiusM * radiusM * sector.halfAngle * sqrt(cost / (f64(trees.size) * receivers.size));
  const finestM = (2 * radiusM * sector.halfAngle) / (MAX_BINS * BIN_SHARE);
  const perM = (2 * Math.PI) / sector.wavelengthM;
  const minM = max(max(perM * finestM * finestM, radiusM / MAX_RINGS), max(Math.PI / perM, 1));
  return f32(max(Math.cbrt(perM * patchM2 * patchM2), minM));
}

/**
 * Trees in a receiver's ring and the one before are summed directly. The rest are carried outward on a polar grid,
 * laid afresh for each stage: a run of rings over which the distance doubles.
 */
export class March {
  /** For each ray, its terms of the sum so far, as shares of the loss just behind a trunk. */
  private readonly shades: Floats;
  private readonly ringM: f32;
  private readonly count: i32;
  private readonly deviationM: f32;
  private readonly treeStarts: Ints;
  private readonly rays: Rays;

  constructor(
    private readonly sector: Sector,
    private readonly trees: Trees,
    private readonly receivers: Receivers,
  ) {
    const ringM = ringDepthM(sector, trees, receivers);
    const count = i32(sector.radiusM / ringM) + 1;
    this.shades = floats(receivers.size);
    this.ringM = ringM;
    this.count = count;
    this.deviationM = sqrt((sector.wavelengthM * ringM) / (2 * Mathf.PI));
    this.treeStarts = trees.sortByRing(ringM, count);
    this.rays = new Rays(receivers, sector, ringM, count);
  }

  /** The trees' loss at each receiver. */
  run(): Floats {
    // Each ring before this one is a stage of its own.
    const firstBlurred = max(2, i32(ceil((FIRST_BLUR * this.sector.wavelengthM) / this.ringM)));
    for (let end = this.count; end > 0;) {
      const first = min(end - 1, max((end + 1) / 2, firstBlurred));
      const far = this.farField(first, end);
      for (let ring = first; ring < end; ring++) {
        const innerM = f32(ring) * this.ringM;
        if (far && end === first + 1) far.paintBoth(this.farEnd(ring), innerM, innerM + this.ringM);
        else if (far) {
          let from = this.farEnd(ring - 1);
          if (ring === first) {
            from = this.farEnd(min(ring, i32(far.smoothWithinM(innerM) / this.ringM)));
            far.sketch(from, innerM);
          }
          far.advance(from, this.farEnd(ring), innerM, innerM + this.ringM);
        }
        this.readRing(ring, far);
      }
      end = first;
    }
    const size = this.receivers.size;
    const lossesDb = floats(size);
    const shades = this.shades;
    const places = this.rays.places;
    const peakDb = this.sector.peakDb;
    for (let i = 0; i < size; i++) lossesDb[i] = peakDb * shades[places[i]];
    return lossesDb;
  }

  /** The records before this offset are far from a ring. */
  private farEnd(ring: i32): i32 {
    return this.treeStarts[max(0, ring - 1)];
  }

  /** A blank grid for a stage, if it has both receivers and far trees. */
  private farField(first: i32, end: i32): FarField | null {
    const sector = this.sector;
    const records = this.trees.records;
    const from = this.rays.startOf(first);
    const to = this.rays.startOf(end);
    if (from === to || !this.farEnd(end - 1)) return null;
    // Three deviations of the stage's blur keep the grid's edges from being felt in the sector.
    const halo: f32 =
      end > first + 1 ? ((3 * this.deviationM) / this.ringM) * sqrt<f32>(1 / f32(first) - 1 / f32(end)) : 0;
    const slices = slicesFor(this.rays.slopes, from, to, records, this.farEnd(end - 1), sector.peakDb);
    const binsPerRadian = (f32(end) * this.ringM) / (BIN_SHARE * this.deviationM);
    return new FarField(records, sector.wavelengthM, slices, sector.halfAngle + halo, binsPerRadian);
  }

  private readRing(ring: i32, far: FarField | null): void {
    const rays = this.rays;
    const from = rays.startOf(ring);
    const to = rays.startOf(ring + 1);
    if (from === to) return;
    const innerM = f32(ring) * this.ringM;
    const outerM = min(this.sector.radiusM, innerM + this.ringM);
    const nearEnd = this.treeStarts[ring + 1];
    addNearTrees(
      this.shades,
      rays,
      ring,
      outerM,
      this.trees.records,
      this.farEnd(ring),
      nearEnd,
      this.sector,
    );
    if (far) far.addTo(this.shades, rays, from, to, innerM, this.ringM);
  }
}
