import { expect, test } from 'vitest';
import { standardLine } from '@/lib/geo/clip';

test('a line is cut where it crosses the antimeridian, and nowhere else', () => {
  expect(
    standardLine([
      [179, 0],
      [-177, 4],
    ]).coordinates,
  ).toEqual([
    [
      [179, 0],
      [180, 1],
    ],
    [
      [-180, 1],
      [-177, 4],
    ],
  ]);
  expect(
    standardLine([
      [-1, 0],
      [1, 0],
    ]),
  ).toEqual({
    type: 'LineString',
    coordinates: [
      [-1, 0],
      [1, 0],
    ],
  });
});
