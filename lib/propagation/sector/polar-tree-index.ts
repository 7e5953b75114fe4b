import { STRIDE } from '../../forest/tree-set';
import type { TreeBlock } from '../forest';

/** Directions are cut into this many blades, of nearly equal angle. */
export const BLADES = 256;
/** Distances are cut into octaves. The first ends at 16 m, and the last has no end. */
export const OCTAVES = 12;

export const octaveStartM = (octave: number): number => (octave ? 8 << octave : 0);

/** Rises with the angle from east, anticlockwise. */
export function bladeAt(east: number, north: number): number {
  const upper = (BLADES / 4) * (1 - east / (Math.abs(east) + Math.abs(north)));
  return north < 0 ? BLADES - 1 - (upper | 0) : upper | 0;
}

/** A block's trees in order of octave and then blade, as seen from one place. */
export interface PolarTreeIndex {
  eastM: number;
  northM: number;
  values: Float64Array;
  /** Where each blade of each octave begins in `values`. */
  starts: Int32Array;
  thickestM: number;
}

/** A block's trees sorted around a place. It takes over the arrays of the index that it replaces. */
export function indexTreesAround(
  block: TreeBlock,
  eastM: number,
  northM: number,
  replaced?: PolarTreeIndex,
): PolarTreeIndex {
  const values = replaced?.values ?? new Float64Array(block.values.length);
  const starts = replaced?.starts.fill(0) ?? new Int32Array(OCTAVES * BLADES + 2);
  const index = { eastM, northM, values, starts, thickestM: 0.5 };
  sortInto(index, block.values);
  return index;
}

function sortInto(index: PolarTreeIndex, trees: Float64Array): void {
  const { eastM, northM, values, starts } = index;
  const stride = STRIDE;
  const keys = new Uint16Array(trees.length / stride);
  let thickestM = 0;
  for (let at = 0, i = 0; at < trees.length; at += stride, i++) {
    const x = trees[at] - eastM;
    const y = trees[at + 1] - northM;
    const octave = Math.min(OCTAVES - 1, 32 - Math.clz32(Math.sqrt(x * x + y * y) >> 4));
    keys[i] = octave * BLADES + bladeAt(x, y);
    starts[keys[i] + 2] += stride;
    if (trees[at + 2] > thickestM) thickestM = trees[at + 2];
  }
  index.thickestM = thickestM;
  for (let key = 2; key < starts.length; key++) starts[key] += starts[key - 1];
  // Each start is held one place late, so that filling a blade leaves the start of the next.
  for (let at = 0, i = 0; at < trees.length; at += stride, i++) {
    const to = starts[keys[i] + 1];
    starts[keys[i] + 1] = to + stride;
    values[to] = trees[at];
    values[to + 1] = trees[at + 1];
    values[to + 2] = trees[at + 2];
    values[to + 3] = trees[at + 3];
  }
}
