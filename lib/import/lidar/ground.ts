import Delaunator from 'delaunator';
import type { Point } from '../../geo/frame';
import type { CloudFacts } from '../reading';
import { GROUND } from './classes';
import type { CloudGrid } from './cloud-grid';

/** Places in cells from the grid's corner, each with its Z in metres. */
interface Samples {
  places: number[];
  heightsM: number[];
}

/** A million points are triangulated in about a second. */
const MAX_GROUND_POINTS = 1e6;
/** Under most forest, some pulse reaches the ground in a square this wide. */
const BLOCK_M = 6;
/** The lowest point of a block is no ground if it stands more steeply than this over one of the blocks around. */
const STEEPEST = { slope: 0.8, stepM: 0.5, blocks: 4 };
/** Ground that keeps this close to 0 was subtracted already. */
const LEVEL_M = { classified: 0.5, estimated: 2 };

/** The lowest value in each block of so many cells a side, where it lies. */
function lowestInBlocks(values: Float32Array, { columns, rows }: CloudGrid, side: number): Int32Array {
  const across = Math.ceil(columns / side);
  const cells = new Int32Array(across * Math.ceil(rows / side)).fill(-1);
  for (let row = 0, cell = 0; row < rows; row++)
    for (let column = 0, first = Math.floor(row / side) * across; column < columns; column++, cell++) {
      if (Number.isNaN(values[cell])) continue;
      const block = first + Math.floor(column / side);
      if (cells[block] < 0 || values[cell] < values[cells[block]]) cells[block] = cell;
    }
  return cells;
}

function toSamples(cells: Int32Array, values: Float32Array, columns: number, unitM: number): Samples {
  const samples: Samples = { places: [], heightsM: [] };
  for (const cell of cells) {
    if (cell < 0) continue;
    samples.places.push((cell % columns) + 0.5, Math.floor(cell / columns) + 0.5);
    samples.heightsM.push(values[cell] * unitM);
  }
  return samples;
}

/** A slope filter on the lowest point of each block, after Vosselman (2000). */
function estimateGround(grid: CloudGrid, pixelM: Point, unitM: number): Samples {
  const { columns, lowest } = grid;
  const side = Math.max(1, Math.round(BLOCK_M / Math.max(...pixelM)));
  const cells = lowestInBlocks(lowest, grid, side);
  const across = Math.ceil(columns / side);
  const { slope, stepM, blocks } = STEEPEST;
  const kept = cells.map((cell, block) => {
    if (cell < 0) return cell;
    for (let down = -blocks; down <= blocks; down++)
      for (let right = -blocks; right <= blocks; right++) {
        const other = cells[block + down * across + right] ?? -1;
        if (other < 0) continue;
        const eastM = ((other % columns) - (cell % columns)) * pixelM[0];
        const southM = (Math.floor(other / columns) - Math.floor(cell / columns)) * pixelM[1];
        if ((lowest[cell] - lowest[other]) * unitM > stepM + slope * Math.hypot(eastM, southM)) return -1;
      }
    return cell;
  });
  return toSamples(kept, lowest, columns, unitM);
}

/** Gives each unknown cell the value of a nearest known one. */
function spread(valuesM: Float32Array, columns: number): void {
  const queue = new Int32Array(valuesM.length);
  let end = 0;
  for (let cell = 0; cell < valuesM.length; cell++) if (!Number.isNaN(valuesM[cell])) queue[end++] = cell;
  const reach = (cell: number, from: number) => {
    if (!Number.isNaN(valuesM[cell])) return;
    valuesM[cell] = valuesM[from];
    queue[end++] = cell;
  };
  for (let next = 0; next < end; next++) {
    const cell = queue[next];
    if (cell % columns) reach(cell - 1, cell);
    if ((cell + 1) % columns) reach(cell + 1, cell);
    if (cell >= columns) reach(cell - columns, cell);
    if (cell + columns < valuesM.length) reach(cell + columns, cell);
  }
}

/** A linear triangulation at the centres of the cells, and the nearest value outside it. */
function interpolate({ places, heightsM }: Samples, { columns, rows }: CloudGrid): Float32Array {
  const valuesM = new Float32Array(columns * rows).fill(NaN);
  const { triangles } = new Delaunator(Float64Array.from(places));
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [triangles[at], triangles[at + 1], triangles[at + 2]];
    const [ax, ay] = [places[2 * a], places[2 * a + 1]];
    const [bx, by, cx, cy] = [
      places[2 * b] - ax,
      places[2 * b + 1] - ay,
      places[2 * c] - ax,
      places[2 * c + 1] - ay,
    ];
    const area = bx * cy - cx * by;
    for (let y = Math.min(0, by, cy); y <= Math.max(0, by, cy); y++)
      for (let x = Math.min(0, bx, cx); x <= Math.max(0, bx, cx); x++) {
        const towardsB = (x * cy - cx * y) / area;
        const towardsC = (bx * y - x * by) / area;
        if (towardsB >= 0 && towardsC >= 0 && towardsB + towardsC <= 1 + 1e-9)
          valuesM[(ay + y - 0.5) * columns + ax + x - 0.5] =
            heightsM[a] + towardsB * (heightsM[b] - heightsM[a]) + towardsC * (heightsM[c] - heightsM[a]);
      }
  }
  heightsM.forEach(
    (heightM, i) => (valuesM[Math.floor(places[2 * i + 1]) * columns + Math.floor(places[2 * i])] = heightM),
  );
  spread(valuesM, columns);
  return valuesM;
}

const isLevel = ({ heightsM }: Samples, withinM: number): boolean =>
  heightsM.filter((heightM) => Math.abs(heightM) <= withinM).length >= 0.9 * heightsM.length;

/** The ground's Z in metres under each cell, and where it comes from. */
export function findGround(
  grid: CloudGrid,
  pixelM: Point,
  unitM: number,
): { ground: CloudFacts['ground']; groundM: Float32Array } {
  const cells = grid.columns * grid.rows;
  const classified = (grid.classes[GROUND] ?? 0) >= 3;
  const known = grid.ground.reduce((count, z) => (Number.isNaN(z) ? count : count + 1), 0);
  const side = known > MAX_GROUND_POINTS ? Math.ceil(Math.sqrt(cells / MAX_GROUND_POINTS)) : 1;
  const ground = classified ? 'classified' : 'estimated';
  const samples = classified
    ? toSamples(lowestInBlocks(grid.ground, grid, side), grid.ground, grid.columns, unitM)
    : estimateGround(grid, pixelM, unitM);
  return isLevel(samples, LEVEL_M[ground])
    ? { ground: 'level', groundM: new Float32Array(cells) }
    : { ground, groundM: interpolate(samples, grid) };
}
