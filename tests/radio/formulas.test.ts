import fc from 'fast-check';
import { expect, test } from 'vitest';
import { canopyCeiling } from '@/lib/radio/ceiling';
import { flatGroundDb } from '@/lib/radio/flat-ground';
import { log10 } from '@/lib/radio/log10';
import { nearestPreset, SOARES_PRESETS, trunkExcessDb } from '@/lib/radio/soares';
import { dbmToWatts, freeSpaceDb, wavelengthM } from '@/lib/radio/wave';

test('the formulas give their check values', () => {
  expect(freeSpaceDb(1000, 100)).toBeCloseTo(72.44, 9);
  expect(freeSpaceDb(0, 100)).toBeCloseTo(12.44, 9);
  expect(canopyCeiling(169.87, 25, 6, 6)(225)).toBeCloseTo(41.91, 2);
  expect(canopyCeiling(868, 25, 1.5, 1.5)(500)).toBeCloseTo(65.33, 2);
  expect(flatGroundDb(1000, wavelengthM(868), 10, 2)).toBeCloseTo(4.607, 3);
  expect(dbmToWatts(20)).toBeCloseTo(0.1, 12);
});

test('the ceiling is level within 200 m', () => {
  const ceiling = canopyCeiling(169.87, 25, 6, 6);
  expect(ceiling(5)).toBe(ceiling(200));
});

test('a trunk never adds gain', () => {
  expect(trunkExcessDb(SOARES_PRESETS['brazil-nut-170-v'], 24.9, 25)).toBe(0);
});

test('a radio takes the nearest Brazil-nut run', () => {
  expect(nearestPreset(150, 'horizontal')).toBe('brazil-nut-170-h');
  expect(nearestPreset(300, 'vertical')).toBe('brazil-nut-245-v');
});

test('the quick logarithm agrees with Math.log10 at every size, and on what has none', () => {
  fc.assert(
    fc.property(fc.double({ min: Number.MIN_VALUE, max: Number.MAX_VALUE, noNaN: true }), (x) => {
      expect(Math.abs(log10(x) - Math.log10(x))).toBeLessThan(1e-15 * (1 + Math.abs(Math.log10(x))));
    }),
    { numRuns: 2000 },
  );
  for (let x = 0.5; x < 2; x += 1 / 4099) expect(Math.abs(log10(x) - Math.log10(x))).toBeLessThan(1e-15);
  expect([1, 0, -1, NaN, Infinity].map(log10)).toEqual([0, -Infinity, NaN, NaN, Infinity]);
});
