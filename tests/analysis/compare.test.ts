import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareCoverage } from '@/lib/analysis/compare';
import { statisticsOf } from '@/lib/analysis/statistics';
import { CoverageEngine } from '@/lib/coverage/engine';
import { Frame, type Position } from '@/lib/geo/frame';
import { resolvePlan } from '@/lib/land/resolve';
import { serverColour } from '@/lib/render/palette';
import { packPixel } from '@/lib/render/picture';
import { colourCoverage, colourPlaces } from '@/lib/render/views';
import { at, cellsOf, planWith } from '../support/plans';

/** Transmitters to its east and west are computed in different frames. */
const DIVIDE: Position = [10.05, 60];
const planAt = (eastM: number, cellM: number, radiusM = 130) =>
  planWith({ transmitters: [{ position: at(eastM, 0, DIVIDE) }], grid: { radiusM, cellM } });
const mapAt = (eastM: number, cellM: number, radiusM?: number) =>
  new CoverageEngine().compute(resolvePlan(planAt(eastM, cellM, radiusM)));
/** In free space, by the formula. */
const AT_100_M_DBM = 30 - (12.44 + 20 * Math.log10(169.87));

test.each([
  [10, 70, 1, 1],
  [-30, 30, 1, 1],
  [30, -30, 1, 2.5],
  [10, 70, 3, 1],
])(
  'a move from %d to %d m, with cells of %d and %d m, gains and loses a crescent',
  async (fromM, toM, beforeCellM, afterCellM) => {
    const lensM2 = 2 * 100 ** 2 * Math.acos(60 / 200) - 30 * Math.sqrt(200 ** 2 - 60 ** 2);
    const [before, after] = [await mapAt(fromM, beforeCellM), await mapAt(toM, afterCellM, 110)];
    expect(before.lattice.origin[0] === after.lattice.origin[0]).toBe(fromM * toM > 0);
    const [{ gainedM2, lostM2 }] = compareCoverage(before, after, [AT_100_M_DBM]).thresholds;
    for (const m2 of [gainedM2, lostM2])
      expect(Math.abs(m2 / (Math.PI * 100 ** 2 - lensM2) - 1)).toBeLessThan(0.01);
  },
);

test('each difference is that of the cell under its centre, and areas add up', async () => {
  const grid = fc.tuple(
    fc.integer({ min: -90, max: 90 }),
    fc.constantFrom(2, 3.1, 7.3),
    fc.integer({ min: 30, max: 90 }),
  );
  await fc.assert(
    fc.asyncProperty(grid, grid, async (first, second) => {
      const [before, after] = [await mapAt(...first), await mapAt(...second)];
      const thresholdsDbm = [-15, -200];
      const { differenceDb, thresholds } = compareCoverage(before, after, thresholdsDbm);
      const { origin, cellM } = before.lattice;
      const nameOf = (point: number[]) => point.map((m) => Math.floor(m / cellM + 1e-7)).join();
      const earlier = new Map(cellsOf(before).map((cell) => [nameOf(cell.point), cell.receivedDbm]));
      const expected = cellsOf(after).map(({ position, receivedDbm }) =>
        Math.fround(receivedDbm - (earlier.get(nameOf(new Frame(origin).toLocal(...position))) ?? NaN)),
      );
      expect([...differenceDb.filter((_, cell) => !Number.isNaN(after.receivedDbm[cell]))]).toEqual(expected);
      const [was, is] = [before, after].map((map) => statisticsOf(map, thresholdsDbm).thresholds);
      thresholds.forEach(({ gainedM2, lostM2 }, k) => {
        expect(gainedM2 - lostM2).toBeCloseTo(is[k].areaM2 - was[k].areaM2, 6);
        expect(Math.min(gainedM2, lostM2)).toBeGreaterThanOrEqual(0);
      });
    }),
    { numRuns: 20 },
  );
});

test('only the best places of a search are coloured, in orange if none will do', () => {
  const spareDb = Float32Array.of(-Infinity, -20, 3, 7.5, 9, NaN);
  const colours = (reached) => [...spareDb.keys()].map(colourPlaces(spareDb, reached).pixelAt);
  const [blue, paleBlue] = [packPixel([26, 86, 160]), packPixel([103, 169, 207])];
  expect(colours(true)).toEqual([0, 0, paleBlue, blue, blue, 0]);
  expect(colours(false)[4]).toBe(packPixel([140, 62, 6]));
});

test('no transmitter has the orange or red that means failing', () => {
  for (let i = 0; i < 64; i++) {
    const [red, green, blue] = serverColour(i);
    expect(red > green && green >= blue && red - blue > 20, `${i}`).toBe(false);
  }
});

test('differences are white at 0, and clear without a value', async () => {
  const white = packPixel([246, 239, 225]);
  const coverage = await mapAt(5, 10);
  const pixelsWith = (options: object) =>
    new Set(
      [...coverage.receivedDbm.keys()].map(
        colourCoverage('difference', coverage, resolvePlan(planAt(5, 10)), options).pixelAt,
      ),
    );
  expect(pixelsWith({ markExtrapolated: true })).toEqual(new Set([0]));
  expect(pixelsWith(compareCoverage(coverage, coverage, []))).toEqual(new Set([0, white]));
});

test('64 transmitters have 64 colours', () => {
  expect(new Set(Array.from({ length: 64 }, (_, i) => serverColour(i).join())).size).toBe(64);
});
