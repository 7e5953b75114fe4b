import type { Point } from '../geo/frame';

/** Heights row by row; NaN where unknown. */
export interface HeightGrid {
  columns: number;
  rows: number;
  /** A pixel's width and height on the ground. */
  pixelM: Point;
  heightsM: Float32Array;
}

export interface TopRule {
  minHeightM: number;
  /** A top is the highest point within a radius of windowM + windowPerM · height. */
  windowM: number;
  windowPerM: number;
}

/** In pixels from the grid's corner, so the first centre is at 0.5, 0.5. */
export interface Top {
  column: number;
  row: number;
  heightM: number;
}

/** The Gaussian's standard deviation: enough to join the branches of one crown. */
const SMOOTHING_M = 0.3;
/** Finer pixels show twigs, and only cost time. */
const FINEST_M = 0.2;

/** The highest of each block of pixels. */
function pooled(grid: HeightGrid, across: number, down: number): HeightGrid {
  if (across * down === 1) return grid;
  const [columns, rows] = [Math.ceil(grid.columns / across), Math.ceil(grid.rows / down)];
  const heightsM = new Float32Array(columns * rows).fill(NaN);
  for (let row = 0; row < grid.rows; row++)
    for (let column = 0; column < grid.columns; column++) {
      const value = grid.heightsM[row * grid.columns + column];
      const at = Math.floor(row / down) * columns + Math.floor(column / across);
      if (value > heightsM[at] || Number.isNaN(heightsM[at])) heightsM[at] = value;
    }
  return { columns, rows, heightsM, pixelM: [grid.pixelM[0] * across, grid.pixelM[1] * down] };
}

function blurred(values: Float32Array, { columns, rows, pixelM }: HeightGrid, axis: 0 | 1): Float32Array {
  const reach = Math.floor((2.5 * SMOOTHING_M) / pixelM[axis]);
  if (reach === 0) return values;
  const kernel = Float64Array.from({ length: 2 * reach + 1 }, (_, i) =>
    Math.exp(-0.5 * (((i - reach) * pixelM[axis]) / SMOOTHING_M) ** 2),
  );
  const [stride, length] = axis ? [columns, rows] : [1, columns];
  const result = new Float32Array(values.length);
  for (let row = 0, at = 0; row < rows; row++)
    for (let column = 0; column < columns; column++, at++) {
      const place = axis ? row : column;
      let sum = 0;
      let weights = 0;
      for (let i = Math.max(-reach, -place); i <= reach && place + i < length; i++) {
        const value = values[at + i * stride];
        if (Number.isNaN(value)) continue;
        sum += kernel[i + reach] * value;
        weights += kernel[i + reach];
      }
      result[at] = Number.isNaN(values[at]) ? NaN : sum / weights;
    }
  return result;
}

/** Whether a pixel among the eight around one, or within a radius of it, passes a test. */
function anyNear(
  { columns, rows, pixelM }: HeightGrid,
  at: number,
  radiusM: number,
  test: (other: number) => boolean,
): boolean {
  const row = Math.floor(at / columns);
  const column = at - row * columns;
  const down = Math.max(1, Math.floor(radiusM / pixelM[1]));
  for (let y = Math.max(0, row - down); y <= row + down && y < rows; y++) {
    const chordM = Math.sqrt(Math.max(0, radiusM ** 2 - ((y - row) * pixelM[1]) ** 2));
    const across = Math.max(Math.abs(y - row) <= 1 ? 1 : 0, Math.floor(chordM / pixelM[0]));
    for (let x = Math.max(0, column - across); x <= column + across && x < columns; x++)
      if (test(y * columns + x)) return true;
  }
  return false;
}

/** Marks the level patch around a pixel as seen. Gives its most central pixel, unless higher ground touches it. */
function summit(grid: HeightGrid, smooth: Float32Array, seen: Uint8Array, start: number): number | undefined {
  const { columns } = grid;
  const patch = [start];
  let [overtopped, x, y] = [false, 0, 0];
  seen[start] = 1;
  for (const at of patch) {
    x += at % columns;
    y += Math.floor(at / columns);
    anyNear(grid, at, 0, (other) => {
      if (smooth[other] > smooth[start]) overtopped = true;
      if (smooth[other] === smooth[start] && !seen[other]) {
        seen[other] = 1;
        patch.push(other);
      }
      return false;
    });
  }
  const offCentre = (at: number) =>
    ((at % columns) - x / patch.length) ** 2 + (Math.floor(at / columns) - y / patch.length) ** 2;
  return overtopped ? undefined : patch.reduce((best, at) => (offCentre(at) < offCentre(best) ? at : best));
}

/** Local maxima of the smoothed heights, in a window that grows with height (Popescu and Wynne, 2004). */
export function* findTops(source: HeightGrid, { minHeightM, windowM, windowPerM }: TopRule): Generator<Top> {
  const [across, down] = source.pixelM.map((sizeM) => Math.ceil(FINEST_M / sizeM));
  const grid = pooled(source, across, down);
  const { columns, heightsM } = grid;
  const smooth = blurred(blurred(heightsM, grid, 0), grid, 1);
  const seen = new Uint8Array(smooth.length);
  const TOP = 2;
  for (let at = 0; at < smooth.length; at++) {
    const level = smooth[at];
    if (
      seen[at] ||
      !(level >= minHeightM / 2) ||
      smooth[at + columns] > level ||
      smooth[at - columns] > level
    )
      continue;
    if (anyNear(grid, at, 0, (other) => smooth[other] > level)) continue;
    const top = summit(grid, smooth, seen, at);
    // Of two equal summits in one window, the first stands.
    if (
      top === undefined ||
      anyNear(
        grid,
        top,
        windowM + windowPerM * level,
        (other) => smooth[other] > level || (smooth[other] === level && seen[other] === TOP),
      )
    )
      continue;
    seen[top] = TOP;
    let heightM = heightsM[top];
    anyNear(grid, top, 0, (other) => {
      if (heightsM[other] > heightM) heightM = heightsM[other];
      return false;
    });
    const middle = (block: number, size: number, end: number) =>
      (block * size + Math.min(end, (block + 1) * size)) / 2;
    if (heightM >= minHeightM)
      yield {
        column: middle(top % columns, across, source.columns),
        row: middle(Math.floor(top / columns), down, source.rows),
        heightM,
      };
  }
}
