import { expect, it } from 'vitest';
import { canopyTop } from '@/lib/import/raster/canopy-top';

it('closes the gaps between crowns, and keeps open and unknown ground', () => {
  const rows = [
    [20, 0, 0, 0, NaN, NaN, 7],
    [1, 30, 0, 0, NaN, NaN, NaN],
  ];
  const { heightsM, placement } = canopyTop(
    Float32Array.from(rows.flat()),
    { columns: 7, rows: 2, toPixel: () => [5, 1] },
    2,
  );
  expect([...heightsM]).toEqual([25, 0, NaN, 7]);
  expect([placement.columns, placement.rows, placement.toPixel([0, 0])]).toEqual([4, 1, [2.5, 0.5]]);
});
