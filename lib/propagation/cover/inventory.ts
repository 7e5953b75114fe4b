import { countTrees, DEFAULT_TREE, STRIDE, type TreeChunk } from '../../forest/tree-set';
import { boxArea } from '../../geo/box';
import type { Box, Position } from '../../geo/frame';
import { latticeAround, type Lattice } from '../../geo/lattice';
import { jointBox } from '../../geo/polygon';
import { HECTARE_M2 } from '../../text/units';
import { randomId } from '../../threads/bulk';
import type { TreeBlock } from '../forest';
import type { Inventory } from './landscape';

/** Fewer are single trees, and no forest. */
const MIN_TREES = 20;
/** The cell is the smallest of these that holds so many trees on average. If none does, they too are single trees. */
const CELLS_M = [10, 15, 22, 33, 50];
const TREES_PER_CELL = 5;
const MAX_CELLS = 4e6;
/** Empty ground between trees that are no further apart than this lies inside the inventory, and is open. */
const WIDEST_GAP_M = 150;
const GROVE_PASSES = 3;

/** The box around the trees, without any that lie so far from most that cells would grow past the largest. */
function boxOfMost(blocks: TreeBlock[]): Box {
  const reachM = (Math.sqrt(MAX_CELLS) * CELLS_M.at(-1)!) / 2;
  const middle = [0, 1].map((axis) => {
    const some = blocks.flatMap(({ values }) =>
      [1, 2, 3].map(
        (quarter) => values[STRIDE * Math.floor((quarter * values.length) / (4 * STRIDE)) + axis],
      ),
    );
    return some.sort((a, b) => a - b)[some.length >> 1];
  });
  const whole = jointBox(blocks);
  return whole.map((m, k) => Math.max(middle[k % 2] - reachM, Math.min(middle[k % 2] + reachM, m))) as Box;
}

/** The canopy of each cell: a mean of its trees' heights that leans to the tall ones, which hold the crowns. */
function topHeights(chunks: TreeChunk[], blocks: TreeBlock[], lattice: Lattice) {
  const { cellM, firstColumn, firstRow, columns, rows } = lattice;
  const [sumsM, weights] = [0, 1].map(() => new Float32Array(columns * rows));
  let [count, occupied, diametersCm] = [0, 0, 0];
  blocks.forEach(({ values }, block) => {
    const listed = chunks[block].values;
    for (let at = 0; at < values.length; at += STRIDE) {
      const row = Math.floor(values[at + 1] / cellM) - firstRow;
      const column = Math.floor(values[at] / cellM) - firstColumn;
      if (row < 0 || row >= rows || column < 0 || column >= columns) continue;
      const cell = row * columns + column;
      count++;
      const weight = listed[at + 3] * listed[at + 3];
      if (!weights[cell]) occupied++;
      weights[cell] += weight;
      sumsM[cell] += weight * listed[at + 3];
      diametersCm += listed[at + 2];
    }
  });
  return { valuesM: sumsM.map((sumM, cell) => sumM / weights[cell]), count, occupied, diametersCm };
}

function openGaps(valuesM: Float32Array, { columns, rows, cellM }: Lattice): void {
  function along(start: number, stride: number, length: number): void {
    for (let i = 0, before = -Infinity; i < length; i++) {
      if (!(valuesM[start + i * stride] > 0)) continue;
      if ((i - before - 1) * cellM <= WIDEST_GAP_M) while (++before < i) valuesM[start + before * stride] = 0;
      before = i;
    }
  }
  for (let row = 0; row < rows; row++) along(row * columns, 1, columns);
  for (let column = 0; column < columns; column++) along(column, columns, rows);
}

/** Listed trees as cover, if they make a forest. The blocks are the chunks', in the frame of `origin`. */
export function findInventory(
  chunks: TreeChunk[],
  blocks: TreeBlock[],
  origin: Position,
): Inventory | undefined {
  if (countTrees({ chunks }) < MIN_TREES) return undefined;
  const box = boxOfMost(blocks);
  const finestM = Math.sqrt(boxArea(box) / MAX_CELLS);
  for (const cellM of CELLS_M) {
    const lattice = latticeAround(box, origin, Math.max(cellM, finestM));
    const { valuesM, count, occupied, diametersCm } = topHeights(chunks, blocks, lattice);
    if (count < TREES_PER_CELL * occupied) continue;
    openGaps(valuesM, lattice);
    const stemsPerHa = (HECTARE_M2 * count) / (occupied * lattice.cellM ** 2);
    return {
      heights: { bulkId: randomId(), lattice, valuesM },
      growth: { stemsPerHa, diameterCm: diametersCm / count },
    };
  }
  return undefined;
}

/**
 * The ground among trees that stand too thinly to make a forest, as an inventory that is all gaps. It lies between them
 * from west to east or from south to north, so it never reaches past the outermost cells that hold one.
 */
export function findGrove(chunks: TreeChunk[], blocks: TreeBlock[], origin: Position): Inventory {
  const box = boxOfMost(blocks);
  const spacingM = Math.sqrt(boxArea(box) / countTrees({ chunks }));
  const cellM = Math.max(
    CELLS_M[0],
    Math.min(CELLS_M.at(-1)!, spacingM / 2),
    Math.sqrt(boxArea(box) / MAX_CELLS),
  );
  const lattice = latticeAround(box, origin, cellM);
  const { valuesM } = topHeights(chunks, blocks, lattice);
  // Each pass joins what the one before has filled.
  for (let pass = 0; pass < GROVE_PASSES; pass++) {
    openGaps(valuesM, lattice);
    for (let cell = 0; cell < valuesM.length; cell++) if (valuesM[cell] === 0) valuesM[cell] = 1;
  }
  return {
    heights: { bulkId: randomId(), lattice, valuesM: valuesM.map((heightM) => 0 * heightM) },
    growth: { stemsPerHa: 0, diameterCm: DEFAULT_TREE.diameterCm },
  };
}
