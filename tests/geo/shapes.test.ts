import { expect, test } from 'vitest';
import { standardPolygons } from '@/lib/geo/clip';
import { circleAround, type Point } from '@/lib/geo/frame';
import { areaM2, boundingBox, insideTest } from '@/lib/geo/polygon';
import { at, SITE } from '../support/plans';

const square = (low: number, high: number): Point[] => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
  [low, low],
];
const onGround = (rings: number[][][]) => rings.map((ring) => ring.map(([x, y]) => at(x, y)));

test('a hole is outside, and has no area', () => {
  const rings = [square(0, 100), square(20, 50)];
  const inside = insideTest(rings);
  expect([inside(10, 30), inside(30, 30), inside(101, 30)]).toEqual([true, false, false]);
  expect(areaM2(onGround(rings))).toBeCloseTo(9100, 2);
});

test('a bow tie has the area of its two wings', () => {
  expect(
    areaM2(
      onGround([
        [
          [0, 0],
          [100, 100],
          [100, 0],
          [0, 100],
          [0, 0],
        ],
      ]),
    ),
  ).toBeCloseTo(5000, 0);
});

test('an outline of many corners keeps its area', () => {
  expect(areaM2([circleAround(SITE, 100, 20_000)]) / (Math.PI * 1e4)).toBeCloseTo(1, 4);
});

test('a polygon is cut at the antimeridian', () => {
  const parts = standardPolygons([
    [
      [179, 0],
      [179, 1],
      [-179, 1],
      [-179, 0],
      [179, 0],
    ],
  ]);
  expect(parts.map(([ring]) => boundingBox(ring))).toEqual([
    [179, 0, 180, 1],
    [-180, 0, -179, 1],
  ]);
});
