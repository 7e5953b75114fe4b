import type { Placement } from './placement';

/**
 * A raster in blocks of so many pixels a side, each the mean of the taller half of those that are known. That is the
 * surface which a wave skims: gaps between crowns close, and a clearing stays.
 */
export function canopyTop(heightsM: Float32Array, placement: Placement, side: number) {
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
    const taller = block
      .subarray(0, known)
      .sort()
      .subarray(known >> 1);
    topsM[cell] = taller.reduce((sumM, heightM) => sumM + heightM, 0) / taller.length;
  }
  const toPixel: Placement['toPixel'] = (position) => {
    const [x, y] = placement.toPixel(position);
    return [x / side, y / side];
  };
  return { heightsM: topsM, placement: { columns, rows, toPixel } };
}
