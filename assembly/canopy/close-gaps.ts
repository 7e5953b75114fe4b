// Lets a canopy raster close over gaps that are too narrow for a wave. docs/reference/canopy-model.md gives the rule.
import { Floats, floats, LANES, lanesBelow, read4, timesPlus, write4 } from '../lanes';
import { all, choose, most, root, square } from './maths';
import { known, OPEN_M, Raster } from './raster';

/** The mean over a stretch of cells, from one offset to another, as a weight for each whole cell. */
class Stretch {
  readonly first: i32;
  readonly count: i32;
  readonly weights: Floats;

  constructor(from: f32, to: f32) {
    const first = i32(floor(from + 0.5));
    const count = i32(floor(to + 0.5)) - first + 1;
    const weights = floats(count);
    for (let i = 0; i < count; i++)
      weights[i] = (min(to, f32(first + i) + 0.5) - max(from, f32(first + i) - 0.5)) / (to - from);
    this.first = first;
    this.count = count;
    this.weights = weights;
  }
}

/** Adds a weight times one row to another, which starts again from 0 if `first`. */
function accumulate(sums: Floats, values: Floats, from: i32, length: i32, weight: f32, first: bool): void {
  for (let i = 0; i < length; i += LANES)
    write4(sums, i, timesPlus(read4(values, from + i), all(weight), first ? all(0) : read4(sums, i)));
}

/**
 * Raises each cell to the forest of the most wooded of eight squares around it, which span `nearCells` to `farCells`
 * from its centre. A square's forest is the square of its mean √height, so half a square of trees gives a quarter of
 * their height. Unknown ground counts as `beyondM`. If that is NaN, it counts as open and stays unknown.
 */
export function closeGaps(raster: Raster, nearCells: f32, farCells: f32, beyondM: f32): void {
  const valuesM = raster.valuesM;
  const columns = raster.columns;
  const half = (farCells - nearCells) / 2;
  // From the west or south to the east or north. The square at stretches 2 + k and 2 ± (2 − |k|) lies on the ring.
  const stretches = new StaticArray<Stretch>(5);
  for (let k = -2; k <= 2; k++) {
    const middle = f32(Math.sign(k)) * (nearCells + half) * (abs(k) === 1 ? Mathf.SQRT1_2 : 1);
    stretches[2 + k] = new Stretch(middle - half, middle + half);
  }
  const pad = i32(farCells) + 2;
  const width = columns + 2 * pad + LANES;
  // The roots of the rows within reach, which are read before they are changed.
  const held = 2 * pad + 1;
  const roots = floats(held * width);
  const strip = floats(width);
  const mean = floats(columns);
  const tallest = floats(columns);
  const unknownRoot: f32 = beyondM > OPEN_M ? sqrt(beyondM) : 0;
  const fillsFromM = all(max(beyondM, OPEN_M) + 0.5);

  for (let read = -pad; read < raster.rows + pad; read++) {
    const at = ((read + pad) % held) * width;
    const inside = read >= 0 && read < raster.rows;
    for (let i = 0; inside && i < columns; i += LANES) {
      const heightM = read4(valuesM, read * columns + i);
      const wooded = v128.and(root(heightM), f32x4.gt(heightM, all(OPEN_M)));
      write4(roots, at + pad + i, choose(known(heightM), wooded, all(unknownRoot)));
    }
    for (let i = 0; i < pad; i++) roots[at + i] = unknownRoot;
    for (let i = inside ? pad + columns : pad; i < width; i++) roots[at + i] = unknownRoot;

    const row = read - pad;
    if (row < 0) continue;
    for (let i = 0; i < columns; i += LANES) write4(tallest, i, all(0));
    for (let k = -2; k <= 2; k++) {
      const north = stretches[2 + k];
      for (let tap = 0; tap < north.count; tap++) {
        const from = ((row + pad + north.first + tap) % held) * width;
        accumulate(strip, roots, from, width, north.weights[tap], !tap);
      }
      const aside = 2 - abs(k);
      for (let way = aside ? -1 : 1; way <= 1; way += 2) {
        const east = stretches[2 + way * aside];
        for (let tap = 0; tap < east.count; tap++)
          accumulate(mean, strip, pad + east.first + tap, columns, east.weights[tap], !tap);
        for (let i = 0; i < columns; i += LANES) write4(tallest, i, most(read4(tallest, i), read4(mean, i)));
      }
    }
    for (let i = 0; i < columns; i += LANES) {
      const ownM = read4(valuesM, row * columns + i);
      const besideM = square(read4(tallest, i));
      const raised = f32x4.gt(besideM, choose(known(ownM), ownM, fillsFromM));
      write4(valuesM, row * columns + i, choose(v128.and(raised, lanesBelow(columns - i)), besideM, ownM));
    }
  }
}
