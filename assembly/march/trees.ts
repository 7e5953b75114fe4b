import { angleOf, Floats, floats, Ints, LANES, read4, write4 } from '../lanes';

import { Sector } from './sector';
import { REACH, shadowAngle } from './shadow';
import { sortKeys } from './sorting';

/** The fields of a tree's record. U runs along the sector's axis, V to its left, and TOP up from the antenna. */
export const U = 0;
export const V = 1;
export const WIDTH = 2;
export const TOP = 3;
export const RANGE = 4;
export const ANGLE = 5;
export const RECORD = 6;

/** East and north of the antenna, extinction width, and top. */
const GIVEN = 4;

/** The trees whose shadows can fall in a sector. */
export class Trees {
  records: Floats;
  size: i32 = 0;
  lowestTopM: f32 = Infinity;

  constructor(size: i32, given: Floats, sector: Sector) {
    const records = floats(size * RECORD);
    this.records = records;
    const cos = Mathf.cos(sector.halfAngle);
    const sin = Mathf.sin(sector.halfAngle);
    for (let from = 0; from < size * GIVEN; from += GIVEN) {
      const u = given[from] * sector.east + given[from + 1] * sector.north;
      const v = given[from + 1] * sector.east - given[from] * sector.north;
      const rangeM = sqrt(u * u + v * v);
      const widthM = given[from + WIDTH];
      const half = shadowAngle(sector.wavelengthM, rangeM, widthM, sector.radiusM);
      if (rangeM === 0 || abs(v) * cos - u * sin > rangeM * half) continue;
      const to = RECORD * this.size++;
      records[to + U] = u;
      records[to + V] = v;
      records[to + WIDTH] = widthM;
      records[to + TOP] = given[from + TOP];
      records[to + RANGE] = rangeM;
      records[to + ANGLE] =
        abs(v) < 0.4 * u
          ? f32x4.extract_lane(angleOf(f32x4.splat(u), f32x4.splat(v), f32x4.splat(rangeM)), 0)
          : Mathf.atan2(v, u);
      this.lowestTopM = min(this.lowestTopM, given[from + TOP]);
    }
  }

  /** Puts each record in the first ring that it can shade, and returns the offset at which each ring begins. */
  sortByRing(ringM: f32, count: i32): Ints {
    const found = this.records;
    const ringOf = new StaticArray<i32>(this.size);
    for (let i = 0; i < this.size; i++) {
      const rangeM = found[i * RECORD + RANGE];
      const asideM = REACH * found[i * RECORD + WIDTH];
      ringOf[i] = min(count, i32(sqrt(max<f32>(0, rangeM * rangeM - asideM * asideM)) / ringM));
    }
    const starts = sortKeys(ringOf, this.size, count);
    const sorted = floats(this.size * RECORD);
    for (let i = 0; i < this.size; i++) {
      // Two overlapping moves of four carry a record.
      write4(sorted, ringOf[i] * RECORD, read4(found, i * RECORD));
      write4(sorted, (ringOf[i] + 1) * RECORD - LANES, read4(found, (i + 1) * RECORD - LANES));
    }
    for (let ring = 0; ring <= count; ring++) starts[ring] *= RECORD;
    this.records = sorted;
    return starts;
  }
}
