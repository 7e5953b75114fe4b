import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findTops } from '@/lib/forest/tree-tops';
import type { Point } from '@/lib/geo/frame';

function topsOf(pixelM: Point, height: (x: number, y: number) => number, windowPerM = 0.04) {
  const [columns, rows] = pixelM.map((size) => Math.round(30 / size));
  const heightsM = Float32Array.from({ length: columns * rows }, (_, i) =>
    height(((i % columns) + 0.5) * pixelM[0], (Math.floor(i / columns) + 0.5) * pixelM[1]),
  );
  return [...findTops({ columns, rows, pixelM, heightsM }, { minHeightM: 5, windowM: 1, windowPerM })].map(
    (top) => [top.column * pixelM[0], top.row * pixelM[1], top.heightM],
  );
}
const within = (min: number, max: number) => fc.double({ min, max, noNaN: true });

test('a cone gives one top at its apex, pointed or cut flat, whatever the pixels', () =>
  fc.assert(
    fc.property(
      within(0.1, 1),
      within(0.1, 1),
      within(10, 20),
      within(10, 20),
      within(12, 25),
      (width, depth, atX, atY, cutM) => {
        const tops = topsOf([width, depth], (x, y) => Math.min(cutM, 25 - 2 * Math.hypot(x - atX, y - atY)));
        expect(tops).toHaveLength(1);
        expect(Math.hypot(tops[0][0] - atX, tops[0][1] - atY)).toBeLessThan(1);
        expect(Math.abs(tops[0][2] - cutM)).toBeLessThan(1.5);
      },
    ),
  ));

test('the window grows with height, in metres along both axes', () => {
  const pair = (heightM: number) => (x: number, y: number) =>
    Math.max(heightM - 3 * Math.hypot(x - 13, y - 15), heightM - 3 * Math.hypot(x - 17, y - 15));
  for (const pixelM of [
    [0.25, 1],
    [1, 0.25],
  ] as Point[]) {
    expect(topsOf(pixelM, pair(15), 0.1)).toHaveLength(2);
    expect(topsOf(pixelM, pair(45), 0.1)).toHaveLength(1);
  }
});

test('a shelf, a shrub and unknown ground are no tops', () => {
  expect(topsOf([1, 1], (x, y) => Math.max(10, 20 - 3 * Math.hypot(x - 5.5, y - 5.5)))).toEqual([
    [5.5, 5.5, 20],
  ]);
  expect(topsOf([1, 1], (x) => (x < 15 ? 4 : NaN))).toEqual([]);
});
