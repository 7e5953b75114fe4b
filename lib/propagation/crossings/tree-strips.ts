import { STRIDE } from '../../forest/tree-set';
import type { Box } from '../../geo/frame';
import type { TreeBlock } from '../forest';
import type { Ray } from '../ray';

const TREES_PER_CELL = 4;

/** Trees in strips across one axis (0 for east, 1 for north), each strip in order along the other. */
function file(trees: Float64Array, box: Box, cellM: number, axis: number) {
  const other = 1 - axis;
  const [strips, cells] = [axis, other].map((k) => Math.floor((box[k + 2] - box[k]) / cellM) + 1);
  const cellOf = (at: number) =>
    Math.floor((trees[at + axis] - box[axis]) / cellM) * cells +
    Math.floor((trees[at + other] - box[other]) / cellM);
  const starts = new Int32Array(strips * cells + 1);
  for (let at = 0; at < trees.length; at += STRIDE) starts[cellOf(at) + 1] += STRIDE;
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const next = starts.slice();
  const values = new Float64Array(trees.length);
  for (let at = 0; at < trees.length; at += STRIDE) {
    const to = (next[cellOf(at)] += STRIDE) - STRIDE;
    for (let k = 0; k < STRIDE; k++) values[to + k] = trees[at + k];
  }
  return { strips, cells, starts, values };
}

/** Finds the trees near a ray from anywhere, where a `CrossingIndex` serves one transmitter. */
export class TreeStrips {
  readonly radiiM = new Set<number>();
  private readonly box: Box = [0, 0, 0, 0];
  private readonly cellM: number;
  private readonly filed: ReturnType<typeof file>[];

  constructor(blocks: TreeBlock[]) {
    const trees = new Float64Array(blocks.reduce((sum, { values }) => sum + values.length, 0));
    let end = 0;
    for (const { values, box } of blocks) {
      this.box = box.map((m, k) => (end ? (k < 2 ? Math.min : Math.max)(m, this.box[k]) : m)) as Box;
      trees.set(values, end);
      end += values.length;
    }
    // To the centimetre above, so that there are few.
    for (let at = 2; at < end; at += STRIDE) this.radiiM.add(Math.ceil(100 * trees[at]) / 100);
    const [wideM, highM] = [this.box[2] - this.box[0], this.box[3] - this.box[1]];
    this.cellM = Math.max(
      1,
      (wideM + highM) / 4096,
      Math.sqrt((TREES_PER_CELL * STRIDE * wideM * highM) / (end || 1)),
    );
    this.filed = [0, 1].map((axis) => file(trees, this.box, this.cellM, axis));
  }

  /** Offers runs of `TreeBlock` values that hold every tree within `reachM` of the ray, until `visit` returns true. */
  along(
    eastM: number,
    northM: number,
    { east, north, distanceM }: Ray,
    reachM: number,
    visit: (values: Float64Array, from: number, to: number) => boolean,
  ): void {
    const { box, cellM } = this;
    const axis = Math.abs(east) >= Math.abs(north) ? 0 : 1;
    const ahead = axis ? north : east;
    if (!ahead) return;
    const { strips, cells, starts, values } = this.filed[axis];
    const slope = (axis ? east : north) / ahead;
    const u = ((axis ? northM : eastM) - box[axis]) / cellM;
    const v = ((axis ? eastM : northM) - box[1 - axis]) / cellM;
    const endU = u + (ahead * distanceM) / cellM;
    const reach = reachM / cellM;
    const half = reach / Math.abs(ahead) + Math.abs(slope) / 2;
    const last = Math.min(strips - 1, Math.floor(Math.max(u, endU) + reach));
    for (let strip = Math.max(0, Math.floor(Math.min(u, endU) - reach)); strip <= last; strip++) {
      const middle = v + slope * (strip + 0.5 - u);
      const low = Math.max(0, Math.floor(middle - half));
      const high = Math.min(cells, Math.floor(middle + half) + 1);
      if (low < high && visit(values, starts[strip * cells + low], starts[strip * cells + high])) return;
    }
  }
}
