import fc from 'fast-check';
import { expect, it } from 'vitest';
import { resolveCrs } from '@/lib/geo/crs';
import { Frame } from '@/lib/geo/frame';
import { createWarp, warpRow } from '@/lib/geo/warp';
import { evenly } from '../support/terrain';

it('follows UTM to a hundredth of a millimetre over 600 km', async () => {
  const crs = await resolveCrs('EPSG:32634');
  const pixel = fc.integer({ min: 0, max: 5999 });
  fc.assert(
    fc.property(evenly(18, 24), evenly(0, 84), pixel, pixel, (longitude, latitude, column, row) => {
      const frame = new Frame([longitude, latitude]);
      const [x, y] = crs.fromPosition(frame.origin);
      const exact = (u: number, v: number) =>
        frame.toLocal(...crs.toPosition(x + 100 * (u - 3000), y - 100 * (v - 3000)));
      const [eastM, northM] = warpRow(createWarp(6000, 6000, exact), row)(column);
      const wanted = exact(column + 0.5, row + 0.5);
      expect(Math.hypot(eastM - wanted[0], northM - wanted[1])).toBeLessThan(1e-5);
    }),
  );
});
