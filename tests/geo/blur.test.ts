import fc from 'fast-check';
import { expect, test } from 'vitest';
import { blurred } from '@/lib/geo/blur';

test('a blur is the plain mean of each square', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 6 }),
      fc.nat(8),
      fc.array(fc.nat(99), { minLength: 30, maxLength: 30 }),
      (columns, reach, all) => {
        const values = Float32Array.from(all.slice(0, 5 * columns));
        const isNear = (a, b) =>
          Math.max(
            Math.abs((a % columns) - (b % columns)),
            Math.abs(Math.floor(a / columns) - Math.floor(b / columns)),
          ) <= reach;
        blurred(values, { columns, rows: 5 }, reach).forEach((mean, cell) => {
          const near = values.filter((_, other) => isNear(cell, other));
          expect(mean).toBeCloseTo(near.reduce((sum, value) => sum + value) / near.length, 3);
        });
      },
    ),
  ));

test('unknown cells take no part', () =>
  expect([...blurred(Float32Array.of(2, 4, NaN, NaN, NaN), { columns: 5, rows: 1 }, 1)]).toEqual([
    3,
    3,
    4,
    NaN,
    NaN,
  ]));
