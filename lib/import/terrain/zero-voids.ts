import { msg, type Message } from '../../text/message';

/** No shore rises this high within one cell all the way round, while land does around a gap that was filled with 0. */
const CLIFF_M = 5;

interface Patch {
  cells: number[];
  /** The least step from it to a known height beside it. */
  stepM: number;
  /** Whether known heights lie all around it. */
  enclosed: boolean;
}

function* zeroPatches(heightsM: Float32Array, columns: number): Generator<Patch> {
  const seen = new Set<number>();
  for (let first = 0; (first = heightsM.indexOf(0, first)) >= 0; first++) {
    if (seen.has(first)) continue;
    const patch = { cells: [first], stepM: Infinity, enclosed: true };
    seen.add(first);
    for (const cell of patch.cells) {
      const column = cell % columns;
      for (const next of [
        column ? cell - 1 : -1,
        column < columns - 1 ? cell + 1 : -1,
        cell - columns,
        cell + columns,
      ]) {
        const heightM = heightsM[next] ?? NaN;
        if (Number.isNaN(heightM)) patch.enclosed = false;
        else if (heightM) patch.stepM = Math.min(patch.stepM, Math.abs(heightM));
        else if (!seen.has(next)) {
          seen.add(next);
          patch.cells.push(next);
        }
      }
    }
    yield patch;
  }
}

/** Gives each cell of an enclosed patch the heights at the ends of its row and its column, weighted by their nearness. */
function fill(heightsM: Float32Array, columns: number, cells: number[]): void {
  const sums = new Map(cells.map((cell) => [cell, { weight: 0, weightedM: 0 }]));
  for (const step of [1, -1, columns, -columns])
    for (const first of cells.filter((cell) => !sums.has(cell - step)))
      for (let away = 0, sum; (sum = sums.get(first + away * step));) {
        sum.weight += 1 / ++away;
        sum.weightedM += heightsM[first - step] / away;
      }
  for (const [cell, { weight, weightedM }] of sums) heightsM[cell] = weightedM / weight;
}

/** Fills in patches of exactly 0 that have a cliff all around, and says what it found. For a raster with few zeros. */
export function mendZeroVoids(heightsM: Float32Array, columns: number): Message[] {
  const voids = [...zeroPatches(heightsM, columns)].filter(
    ({ stepM }) => stepM >= CLIFF_M && stepM < Infinity,
  );
  const countOf = (enclosed: boolean) =>
    voids.reduce((count, patch) => count + (patch.enclosed === enclosed ? patch.cells.length : 0), 0);
  for (const { cells, enclosed } of voids) if (enclosed) fill(heightsM, columns, cells);
  const [filled, left] = [countOf(true), countOf(false)];
  return [
    ...(filled
      ? [
          msg(
            'Heights of exactly 0 with a cliff all around were taken for gaps, and filled in from the ground beside them. Cells: {count}.',
            { count: filled },
          ),
        ]
      : []),
    ...(left
      ? [
          msg(
            'Heights of exactly 0 lie under a cliff at the edge of the data, and count as sea level. If they are gaps, set 0 as the no-data value of the file. Cells: {count}.',
            { count: left },
          ),
        ]
      : []),
  ];
}
