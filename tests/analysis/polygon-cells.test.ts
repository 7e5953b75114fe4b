import fc from 'fast-check';
import { expect, test } from 'vitest';
import { statisticsOf } from '@/lib/analysis/statistics';
import type { Point } from '@/lib/geo/frame';
import { insideTest } from '@/lib/geo/polygon';
import { at, blankValues, SITE } from '../support/plans';

/** Synthetic: 40 m square about the site. The level is the easting, the north hears three, and the south row is unmapped. */
const coverage = {
  lattice: { origin: SITE, cellM: 4, firstColumn: -5, firstRow: -5, columns: 10, rows: 10 },
  ...blankValues(100),
  receivedDbm: Float32Array.from({ length: 100 }, (_, i) => (i < 10 ? NaN : 4 * (i % 10) - 18)),
  heard: Uint8Array.from({ length: 100 }, (_, i) => (i < 50 ? 2 : 3)),
  trees: 0,
  computeMs: 0,
};
const square = (x: number, y: number, side: number): Point[] => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];
const areasOf = (polygons: Point[][][]) =>
  polygons.map((rings) => ({ polygon: rings.map((ring) => ring.map(([x, y]) => at(x, y))) }));
const interestOf = (...polygons: Point[][][]) => statisticsOf(coverage, [0], areasOf(polygons)).interest!;

test('holes are left out, unless another area fills them, and overlaps count once', () => {
  const holed = [square(-10, -10, 20), square(1, 1, 5)];
  expect(interestOf(holed).areaM2).toBeCloseTo(375, 4);
  expect(interestOf(holed).thresholds[0].areaM2).toBeCloseTo(175, 4);
  expect(interestOf(holed, holed, [square(0, 0, 8)]).areaM2).toBeCloseTo(400, 4);
  expect(statisticsOf(coverage, [0]).interest).toBeUndefined();
});

test('an area smaller than a cell, or off the map, keeps its size', () => {
  const tiny = interestOf([square(0.2, 0.2, 1)]);
  expect(tiny).toMatchObject({ outsideGrid: 0, heardByThree: 1, thresholds: [{ fraction: 1 }] });
  expect(tiny.areaM2).toBeCloseTo(1, 5);
  const areas = areasOf([[square(500, 500, 100)]]);
  const lattice = { ...coverage.lattice, origin: [0, 0] as Point, columns: 0, rows: 0 };
  for (const map of [coverage, { ...coverage, ...blankValues(0), lattice }]) {
    const interest = statisticsOf(map, [0], areas).interest!;
    expect(interest).toMatchObject({ outsideGrid: 1, heardByThree: 0, thresholds: [{ fraction: 0 }] });
    expect(interest.areaM2).toBeCloseTo(10_000, 1);
  }
});

test('any polygons agree with testing a fine mesh of points', () => {
  const metres = fc.integer({ min: -30, max: 30 });
  const ring = fc
    .array(fc.tuple(metres, metres), { minLength: 3, maxLength: 6 })
    .map((corners) => [...corners, corners[0]]);
  fc.assert(
    fc.property(
      fc.array(fc.array(ring, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 }),
      (polygons) => {
        const tests = polygons.map(insideTest);
        const expectedM2 = [0, 0, 0, 0];
        for (let x = -29.9; x < 30; x += 0.2)
          for (let y = -29.903; y < 30; y += 0.2) {
            if (!tests.some((inside) => inside(x, y))) continue;
            const mapped = Math.abs(x) < 20 && y > -16 && y < 20;
            [true, !mapped, mapped && x > 0, mapped && y > 0].forEach(
              (is, k) => (expectedM2[k] += is ? 0.04 : 0),
            );
          }
        const { areaM2, outsideGrid, thresholds, heardByThree } = interestOf(...polygons);
        [1, outsideGrid, thresholds[0].fraction, heardByThree].forEach((share, k) =>
          // The mesh itself can be out by half a step along an edge: 0.1 m by 60 m.
          expect(Math.abs(share * areaM2 - expectedM2[k])).toBeLessThan(6),
        );
      },
    ),
    { numRuns: 30 },
  );
});
