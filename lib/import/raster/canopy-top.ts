import type { Placement } from './placement';

/** Up to so many numbers are sorted several times quicker by insertion than by the built-in sort. */
const FEW = 16;

function sortFirst(values: Float32Array, count: number): void {
  if (count > FEW) return void values.subarray(0, count).sort();
  for (let i = 1; i < count; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/**
 * A raster in blocks of so many pixels a side, each the mean of the taller half of those that are known. That is the
 * surface which a wave skims: gaps between crowns close, and a clearing stays.
 */
export function canopyTop(
  heightsM: Float32Array,
  placement: Pick<Placement, 'columns' | 'rows' | 'toPixel'>,
  side: number,
) {
  if (side <= 1) return { heightsM, placement };
  const [columns, rows] = [placement.columns, placement.rows].map((pixels) => Math.ceil(pixels / side));
  const topsM = new Float32Array(columns * rows);
  const block = new Float32Array(side * side);
  for (let cell = 0; cell < topsM.length; cell++) {
    const [left, top] = [(cell % columns) * side, Math.floor(cell / columns) * side];
    let known = 0;
    for (let row = top; row < Math.min(top + side, placement.rows); row++) {
      for (let column = left; column < Math.min(left + side, placement.columns); column++) {
        block[known] = heightsM[row * placement.columns + column];
        if (!Number.isNaN(block[known])) known++;
      }
    }
    sortFirst(block, known);
    let sumM = 0;
    for (let i = known >> 1; i < known; i++) sumM += block[i];
    topsM[cell] = sumM / (known - (known >> 1));
  }
  const toPixel: Placement['toPixel'] = (position) => {
    const [x, y] = placement.toPixel(position);
    return [x / side, y / side];
  };
  return { heightsM: topsM, placement: { columns, rows, toPixel } };
}
