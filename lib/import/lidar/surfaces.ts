import type { Point } from '../../geo/frame';
import { bilinear } from '../../geo/raster';
import { TALLEST_M } from '../raster/canopy-checks';
import type { CloudGrid } from './cloud-grid';

/** Finer cells would show twigs. */
const FINEST_M = 0.5;
/** Cells are this many times the spacing of the points, so that most hold one. */
const SPACINGS = 1.2;
/** Empty cells this close to a point are gaps between pulses. Further off, nothing is known. */
const GAP_CELLS = 2;
/** Water returns nothing, so terrain bridges a hole whose shores lie within so many blocks of this size. */
const LAKE = { blockM: 25, blocks: 12 };

export interface Surfaces {
  columns: number;
  rows: number;
  heightsM: Float32Array;
  groundM: Float32Array;
  /** Cells whose highest point stood higher than any tree. */
  tooHigh: number;
}

/** Gives each empty cell beside a known one the mean of those around it. */
function fillGaps(valuesM: Float32Array, columns: number, rows: number): Float32Array {
  return valuesM.map((heightM, cell) => {
    if (!Number.isNaN(heightM)) return heightM;
    const [column, row] = [cell % columns, Math.floor(cell / columns)];
    let [sumM, count] = [0, 0];
    for (let y = Math.max(0, row - 1); y <= Math.min(rows - 1, row + 1); y++)
      for (let x = Math.max(0, column - 1); x <= Math.min(columns - 1, column + 1); x++) {
        if (Number.isNaN(valuesM[y * columns + x])) continue;
        sumM += valuesM[y * columns + x];
        count++;
      }
    return sumM / count;
  });
}

/** A triangulation bridges the gaps between tiles. Ground with no points is made unknown again, unless it is a lake. */
function trimGround(
  { columns, rows, heightsM, groundM }: Surfaces,
  side: number,
  { min, max, tiles }: CloudGrid,
): void {
  const across = Math.ceil(columns / side);
  const blockOf = (cell: number) =>
    Math.floor(cell / columns / side) * across + Math.floor((cell % columns) / side);
  const seen = new Uint8Array(across * Math.ceil(rows / side));
  for (let cell = 0; cell < heightsM.length; cell++)
    if (!Number.isNaN(heightsM[cell])) seen[blockOf(cell)] = 1;
  // A hole with points on opposite sides of it, in a row or a column, is a lake and no edge.
  const anyFrom = (block: number, step: number, count: number) => {
    for (let i = 1; i <= count; i++) if (seen[block + i * step]) return true;
    return false;
  };
  const kept = seen.map((own, block) => {
    const [column, row] = [block % across, Math.floor(block / across)];
    const x = min[0] + ((column + 0.5) * side * (max[0] - min[0])) / columns;
    const y = max[1] - ((row + 0.5) * side * (max[1] - min[1])) / rows;
    if (!tiles.some((tile) => x >= tile.min[0] && x <= tile.max[0] && y >= tile.min[1] && y <= tile.max[1]))
      return own;
    const reach = (room: number) => Math.min(room, LAKE.blocks);
    const inRow = anyFrom(block, -1, reach(column)) && anyFrom(block, 1, reach(across - 1 - column));
    return Number(
      own || inRow || (anyFrom(block, -across, reach(row)) && anyFrom(block, across, LAKE.blocks)),
    );
  });
  for (let cell = 0; cell < groundM.length; cell++) if (!kept[blockOf(cell)]) groundM[cell] = NaN;
}

/** The canopy's height and the ground, in cells that suit the density of the points. They span the same bounds. */
export function buildSurfaces(
  grid: CloudGrid,
  fineGroundM: Float32Array,
  pixelM: Point,
  unitM: number,
): Surfaces {
  const cellM = Math.max(FINEST_M, SPACINGS * Math.sqrt(pixelM[0] * pixelM[1]));
  const [columns, rows] = [grid.columns * pixelM[0], grid.rows * pixelM[1]].map((m) => Math.ceil(m / cellM));
  let heightsM: Float32Array = new Float32Array(columns * rows).fill(NaN);
  let tooHigh = 0;
  for (let row = 0, fine = 0; row < grid.rows; row++) {
    const first = Math.floor(((row + 0.5) * rows) / grid.rows) * columns;
    for (let column = 0; column < grid.columns; column++, fine++) {
      const heightM = Math.max(0, grid.top[fine] * unitM - fineGroundM[fine]);
      const cell = first + Math.floor(((column + 0.5) * columns) / grid.columns);
      if (heightM > TALLEST_M) tooHigh++;
      else if (heightM > heightsM[cell] || Number.isNaN(heightsM[cell])) heightsM[cell] = heightM;
    }
  }
  for (let i = 0; i < GAP_CELLS; i++) heightsM = fillGaps(heightsM, columns, rows);
  const groundM = heightsM.map((_, cell) =>
    bilinear(
      fineGroundM,
      grid.columns,
      grid.rows,
      (((cell % columns) + 0.5) * grid.columns) / columns - 0.5,
      ((Math.floor(cell / columns) + 0.5) * grid.rows) / rows - 0.5,
    ),
  );
  const surfaces = { columns, rows, heightsM, groundM, tooHigh };
  trimGround(surfaces, Math.ceil(LAKE.blockM / cellM), grid);
  return surfaces;
}
