import { Frame, type Point } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import { boundingBox, ringsToLocal } from '../geo/polygon';
import type { Area } from '../plan/plan';

/** Its ends are in cells from the lattice's south-west corner. */
interface Edge {
  low: Point;
  high: Point;
  area: number;
}

const EVEN_STRIPS = 256;
const MAX_CORNER_STRIPS = 4096;

/** The northings between which one scanline stands for a strip. No strip spans two rows of the lattice. */
function findStripLevels(corners: Point[], rows: number): Float64Array {
  const [, south, , north] = boundingBox(corners);
  const step = Math.ceil(corners.length / MAX_CORNER_STRIPS);
  const levels = corners.filter((_, i) => i % step === 0).map(([, y]) => y);
  for (let i = 0; i <= EVEN_STRIPS; i++) levels.push(south + ((north - south) * i) / EVEN_STRIPS);
  for (let row = Math.max(0, Math.ceil(south)); row <= Math.min(rows, north); row++) levels.push(row);
  return Float64Array.from(new Set(levels)).sort();
}

/** Visits the stretches of a scanline that lie in any area, each by the even-odd rule. */
function eachStretch(edges: Edge[], y: number, visit: (west: number, east: number) => void): void {
  const cuts = edges
    .map(({ low, high, area }) => ({
      area,
      x: low[0] + ((high[0] - low[0]) * (y - low[1])) / (high[1] - low[1]),
    }))
    .sort((a, b) => a.x - b.x);
  const within = new Set<number>();
  let west = 0;
  for (const { area, x } of cuts) {
    if (!within.size) west = x;
    if (!within.delete(area)) within.add(area);
    if (!within.size) visit(west, x);
  }
}

/**
 * Visits each cell under the union of some areas, with the share of it that they cover.
 * @returns The size of the union in cells, on the lattice or off it.
 */
export function scanAreas(
  lattice: Lattice,
  areas: readonly Area[],
  visit: (cell: number, share: number) => void,
): number {
  const { cellM, firstColumn, firstRow, columns, rows } = lattice;
  // An empty lattice may have its origin anywhere on Earth.
  const frame = new Frame(rows ? lattice.origin : areas[0].polygon[0][0]);
  const polygons = areas.map(({ polygon }) =>
    ringsToLocal(polygon, frame).map((ring) =>
      ring.map(([x, y]): Point => [x / cellM - firstColumn, y / cellM - firstRow]),
    ),
  );
  const waiting = polygons
    .flatMap((rings, area) =>
      rings.flatMap((ring) =>
        ring
          .slice(1)
          .map((to, i): Edge =>
            to[1] > ring[i][1] ? { low: ring[i], high: to, area } : { low: to, high: ring[i], area },
          ),
      ),
    )
    .sort((a, b) => b.low[1] - a.low[1]);
  const levels = findStripLevels(polygons.flat(2), rows);

  // How the share changes from each cell of the present row to the next.
  const steps = new Float64Array(columns + 2);
  function stepAt(x: number, height: number): void {
    const place = Math.max(0, Math.min(columns, x));
    const column = Math.floor(place);
    steps[column] += height * (column + 1 - place);
    steps[column + 1] += height * (place - column);
  }
  let active: Edge[] = [];
  let size = 0;
  for (let i = 1; i < levels.length; i++) {
    const height = levels[i] - levels[i - 1];
    const y = levels[i - 1] + height / 2;
    const row = Math.floor(levels[i - 1]);
    const onLattice = row >= 0 && row < rows;
    while (waiting.length && waiting.at(-1)!.low[1] <= y) active.push(waiting.pop()!);
    active = active.filter(({ high }) => high[1] > y);
    eachStretch(active, y, (west, east) => {
      size += height * (east - west);
      if (!onLattice) return;
      stepAt(west, height);
      stepAt(east, -height);
    });
    if (!onLattice || (levels[i] < row + 1 && i + 1 < levels.length)) continue;
    for (let column = 0, share = 0; column < columns; column++) {
      share += steps[column];
      // Anything less is rounding.
      if (share > 1e-12) visit(row * columns + column, share);
    }
    steps.fill(0);
  }
  return size;
}
