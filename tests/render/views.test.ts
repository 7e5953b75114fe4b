import { expect, test } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { latticePoint } from '@/lib/geo/lattice';
import { Frame } from '@/lib/geo/frame';
import { resolvePlan } from '@/lib/land/resolve';
import { CODES_PER_UNIT, FLOOR_CODE, paintPicture } from '@/lib/render/picture';
import { colourCoverage } from '@/lib/render/views';
import { planWith, SITE } from '../support/plans';

/** 30 dBm less free space at 169.87 MHz. */
const levelDbm = (distanceM: number) => 30 - (20 * Math.log10(distanceM * 169.87) - 27.55);

async function paint(view, settings, options = {}) {
  const resolved = resolvePlan(
    planWith({ model: { id: 'free-space' }, grid: { radiusM: 400, cellM: 8 }, ...settings }),
  );
  const coverage = await new CoverageEngine().compute(resolved);
  const { pixelAt, field } = colourCoverage(view, coverage, resolved, options);
  const { lattice, pixels, levels } = paintPicture(coverage.lattice, pixelAt, field);
  const mast = new Frame(lattice.origin).toLocal(...SITE);
  const cells = Array.from(levels.codes, (code, cell) => {
    const [x, y] = latticePoint(
      lattice,
      (cell % lattice.columns) + 0.5,
      Math.floor(cell / lattice.columns) + 0.5,
    );
    return { awayM: Math.hypot(x - mast[0], y - mast[1]), drawn: pixels[4 * cell + 3] > 0, code };
  });
  return { cells, levels, reachM: Math.max(...cells.filter(({ drawn }) => drawn).map(({ awayM }) => awayM)) };
}

const hears = (distanceM: number) => ({ receiver: { heightM: 6, sensitivityDbm: levelDbm(distanceM) } });

test.each([
  ['the sensitivity', 'power', { ...hears(200), thresholdsDbm: [levelDbm(50)] }, {}, 200],
  ['a lower threshold', 'power', { ...hears(200), thresholdsDbm: [levelDbm(300)] }, {}, 300],
  [
    'a range of the user’s',
    'power',
    { ...hears(100), thresholdsDbm: [] },
    { rangeDbm: [levelDbm(350), 0] },
    350,
  ],
  ['the lowest band', 'bands', { ...hears(200), thresholdsDbm: [levelDbm(50), levelDbm(120)] }, {}, 120],
  ['20 dB short', 'margin', hears(25), {}, 250],
  ['the last station heard', 'heard', hears(150), {}, 150],
])('the map is clear beyond %s', async (_, view, settings, options, expectedM) => {
  const { cells, reachM } = await paint(view, settings, options);
  expect(Math.abs(reachM - expectedM)).toBeLessThan(2);
  expect(cells.filter(({ awayM, drawn }) => awayM < expectedM - 2 && !drawn)).toEqual([]);
});

test('a picture carries each level above the floor, on both sides of the edge, and its lines', async () => {
  const { cells, levels } = await paint('power', { ...hears(200), thresholdsDbm: [levelDbm(20)] });
  expect(levels.lines).toEqual([expect.closeTo(20, 6)]);
  for (const { awayM, code } of cells)
    if (awayM > 400.1) expect(code).toBe(0);
    else if (awayM > 20 && awayM < 399.9)
      expect((code - FLOOR_CODE) / CODES_PER_UNIT).toBeCloseTo(20 * Math.log10(200 / awayM), 1);
});
