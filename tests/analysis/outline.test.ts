import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { traceOutlines } from '@/lib/analysis/outline';
import { countCorners } from '@/lib/analysis/outline-bands';
import { inSquares } from '@/lib/analysis/outline-squares';
import { traceBand } from '@/lib/analysis/outline-trace';
import { seededRandom } from '@/lib/forest/random';
import { insideTest, signedArea } from '@/lib/geo/polygon';
import { ogrCoverage, skipGdal } from '../support/gdal';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();

const anyBands = fc
  .tuple(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 1, max: 14 }))
  .chain(([columns, rows]) =>
    fc.record({
      columns: fc.constant(columns),
      rows: fc.constant(rows),
      values: fc.uint8Array({ max: 3, minLength: columns * rows, maxLength: columns * rows }),
    }),
  );
const trace = (bands, band) =>
  traceBand(bands, band, { span: [0, bands.columns], chamfer: 0.125, longestRun: Infinity });
const forAnyBands = (check) =>
  fc.assert(fc.property(anyBands, fc.integer({ min: 1, max: 3 }), check), { numRuns: 200 });

describe('tracing random masks', () => {
  it('puts each cell that is met in exactly one polygon, and no other in any', () =>
    forAnyBands((bands, band) => {
      const tests = trace(bands, band).map(insideTest);
      const holding = [...bands.values].map(
        (_, at) =>
          tests.filter((inside) => inside((at % bands.columns) + 0.5, Math.floor(at / bands.columns) + 0.5))
            .length,
      );
      expect(holding).toEqual([...bands.values].map((value) => +(value >= band)));
    }));

  it('closes rings, winds them by the right-hand rule and never visits a point twice', () =>
    forAnyBands((bands, band) => {
      const polygons = trace(bands, band);
      for (const rings of polygons) {
        expect(rings.map((ring) => signedArea(ring) > 0)).toEqual(rings.map((_, k) => k === 0));
        expect(rings.map((ring) => ring.at(-1))).toEqual(rings.map((ring) => ring[0]));
      }
      const points = polygons.flat().flatMap((ring) => ring.slice(1).map(String));
      expect(new Set(points).size).toBe(points.length);
    }));

  it('makes as many corners as were counted beforehand', () =>
    forAnyBands((bands) => {
      const rings = [1, 2, 3].flatMap((band) => trace(bands, band).flat());
      expect(countCorners(bands)).toBe(rings.flat().length - rings.length);
    }));

  it('gives a hole to the island that it lies in, within another hole', () => {
    const values = Uint8Array.from(
      { length: 49 },
      (_, at) => Math.max(Math.abs((at % 7) - 3), Math.abs(Math.floor(at / 7) - 3)) % 2,
    );
    expect(trace({ columns: 7, rows: 7, values }, 1).map((rings) => rings.map(signedArea))).toEqual([
      [49, -25],
      [9, -1],
    ]);
  });
});

it('redraws in squares with the same number of cells, only where there is some cover and a value', () =>
  forAnyBands((bands, extra) => {
    const side = 1 + extra;
    const levels = Float32Array.from(bands.values, (value, at) => (!value && at % 3 ? NaN : value));
    const drawn = [...inSquares(bands, levels, side).values];
    expect(drawn.toSorted()).toEqual([...bands.values].toSorted());
    const square = (at) => String([at % bands.columns, at / bands.columns].map((n) => Math.floor(n / side)));
    const earned = (band, at) =>
      !Number.isNaN(levels[at]) &&
      bands.values.some((value, other) => value >= band && square(other) === square(at));
    expect(drawn.filter((band, at) => band && !earned(band, at))).toEqual([]);
  }));

describe.skipIf(skipGdal)('GEOS and PROJ on synthetic patterns', () => {
  const random = seededRandom(1);
  const noise = () => random();
  const chessboard = (x, y) => (x + y) % 2;
  // Long edges one cell apart, broken at different places, cross if they are drawn straight in degrees.
  const longStripes = (x, y) => +(y % 2 === 0 && (y % 4 === 0 || x % 1000 > 0));

  it.each([
    ['noise in the smallest cells', [10, 0], 0.1, 80, 80, noise, Infinity],
    ['noise far north', [10, 85], 0.1, 80, 80, noise, Infinity],
    ['noise on the antimeridian', [180, -17], 1, 60, 60, noise, Infinity],
    ['noise in the largest cells', [10, 70], 5000, 20, 20, noise, Infinity],
    ['long stripes far north', [10, 85], 1, 30_000, 9, longStripes, Infinity],
    ['noise, smoothed', [10, 45], 1, 100, 100, noise, 2000],
    ['a chessboard, smoothed', [10, 45], 1, 100, 100, chessboard, 2000],
  ])('%s', (_, origin, cellM, columns, rows, level, maxCorners) => {
    const receivedDbm = Float32Array.from({ length: columns * rows }, (_, at) =>
      level(at % columns, Math.floor(at / columns)),
    );
    const lattice = { origin, cellM, columns, rows, firstColumn: -columns / 2, firstRow: -4 };
    const thresholds = [0.5, 0.25, 0.75];
    const { polygons, squareCells } = traceOutlines({ lattice, receivedDbm }, thresholds, maxCorners);
    expect(squareCells > 1).toBe(maxCorners < Infinity);
    expect(polygons.flat(3).length).toBeLessThanOrEqual(1.25 * maxCorners);
    const features = thresholds.map((thresholdDbm, k) => ({
      type: 'Feature',
      properties: {
        kind: 'coverage',
        thresholdDbm,
        areaM2: receivedDbm.filter((value) => value >= thresholdDbm).length * cellM ** 2,
      },
      geometry: { type: 'MultiPolygon', coordinates: polygons[k] },
    }));
    const judged = ogrCoverage(file('pattern.geojson', { type: 'FeatureCollection', features }), origin);
    expect(judged).toMatchObject(thresholds.map(() => ({ validity: 'Valid Geometry', rightHand: 1 })));
    for (const { drawnM2, areaM2 } of judged) expect(Math.abs(drawnM2 / areaM2 - 1)).toBeLessThan(0.02);
  });
});
