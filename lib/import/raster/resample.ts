import { boxArea } from '../../geo/box';
import { Frame, type Point, type Position } from '../../geo/frame';
import { latticePoint, type Lattice } from '../../geo/lattice';
import { boundingBox } from '../../geo/polygon';
import { cellFinder, type GroundRaster } from '../../geo/raster';
import { randomId } from '../../threads/bulk';
import type { Placement } from './placement';

/** The transform is exact this many cells apart, and linear between. */
const MESH_CELLS = 16;

/** Covers the whole raster with cells no finer than its pixels. */
export function latticeOver(
  { centre, outline, pixelM }: Pick<Placement, 'centre' | 'outline' | 'pixelM'>,
  maxCells: number,
  maxSide = maxCells,
): Lattice {
  const frame = new Frame(centre);
  const box = boundingBox(outline.map((position) => frame.toLocal(...position)));
  const [west, south, east, north] = box;
  for (let cellM = Math.max(Math.min(...pixelM), Math.sqrt(boxArea(box) / maxCells)); ; cellM *= 1.002) {
    const [firstColumn, firstRow] = [Math.floor(west / cellM), Math.floor(south / cellM)];
    const [columns, rows] = [Math.ceil(east / cellM) - firstColumn, Math.ceil(north / cellM) - firstRow];
    // The origin is a corner of four cells, so there are never fewer.
    if (!(columns * rows > Math.max(4, maxCells) || Math.max(columns, rows) > Math.max(2, maxSide)))
      return { origin: centre, cellM, firstColumn, firstRow, columns, rows };
  }
}

/** Bilinear over the known neighbours; unknown where the pixel under the place is. */
function sample(values: Float32Array, columns: number, rows: number, x: number, y: number): number {
  if (
    !(x >= 0 && y >= 0 && x < columns && y < rows) ||
    Number.isNaN(values[Math.floor(y) * columns + Math.floor(x)])
  )
    return NaN;
  const left = Math.floor(x - 0.5);
  const top = Math.floor(y - 0.5);
  let sum = 0;
  let weights = 0;
  for (let row = Math.max(0, top); row <= top + 1 && row < rows; row++)
    for (let column = Math.max(0, left); column <= left + 1 && column < columns; column++) {
      const value = values[row * columns + column];
      if (Number.isNaN(value)) continue;
      const weight = (1 - Math.abs(x - 0.5 - column)) * (1 - Math.abs(y - 0.5 - row));
      sum += weight * value;
      weights += weight;
    }
  return sum / weights;
}

/** A band's values at the centres of a lattice's cells. */
export function resample(
  values: Float32Array,
  placement: Pick<Placement, 'columns' | 'rows' | 'toPixel'>,
  lattice: Lattice,
): GroundRaster {
  const { columns, rows } = lattice;
  const frame = new Frame(lattice.origin);
  const step = Math.max(1, Math.min(MESH_CELLS, Math.floor(1000 / lattice.cellM)));
  const meshRow = (row: number) =>
    Array.from({ length: Math.ceil(columns / step) + 1 }, (_, i) =>
      placement.toPixel(frame.toPosition(...latticePoint(lattice, i * step + 0.5, row + 0.5))),
    );
  const valuesM = new Float32Array(columns * rows);
  let above = meshRow(0);
  let below = above;
  for (let row = 0; row < rows; row++) {
    if (row % step === 0) [below, above] = [above, meshRow(row + step)];
    const up = (row % step) / step;
    const line = below.map(([x, y], i) => [x + up * (above[i][0] - x), y + up * (above[i][1] - y)]);
    for (let column = 0; column < columns; column++) {
      const node = Math.floor(column / step);
      const along = column / step - node;
      const from = line[node];
      const to = line[node + 1];
      valuesM[row * columns + column] = sample(
        values,
        placement.columns,
        placement.rows,
        from[0] + along * (to[0] - from[0]),
        from[1] + along * (to[1] - from[1]),
      );
    }
  }
  return { bulkId: randomId(), lattice, valuesM };
}

/** A raster on another lattice. */
export function regrid({ lattice: own, valuesM }: GroundRaster, lattice: Lattice): GroundRaster {
  const cellOf = cellFinder(own);
  const toPixel = (position: Position) => cellOf(position).map((cells) => cells + 0.5) as Point;
  return resample(valuesM, { ...own, toPixel }, lattice);
}
