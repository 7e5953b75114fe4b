import { expect, test } from 'vitest';
import { hillshade } from '@/lib/render/hillshade';

function middlePixel(heightAt) {
  const lattice = { origin: [0, 0], cellM: 10, firstColumn: 0, firstRow: 0, columns: 3, rows: 3 };
  const valuesM = Float32Array.from({ length: 9 }, (_, i) => heightAt(i % 3, Math.floor(i / 3)));
  const [red, , , alpha] = hillshade({ bulkId: '', lattice, valuesM }).pixels.subarray(16, 20);
  return alpha === 0 ? 'clear' : red ? 'light' : 'shade';
}

test('slopes that face west or north are lit, the others shaded, and level or missing ground is clear', () => {
  const grounds = [
    (east) => east,
    (_, north) => -north,
    (east) => -east,
    (_, north) => north,
    () => 5,
    () => NaN,
  ];
  expect(grounds.map(middlePixel)).toEqual(['light', 'light', 'shade', 'shade', 'clear', 'clear']);
});
