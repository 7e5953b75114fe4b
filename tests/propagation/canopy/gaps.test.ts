// A wave needs room: tracks, clearings, seams and the gaps of a canopy map, as a search for sites would try them.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wavelengthM } from '@/lib/radio/wave';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { canopyPlan, lossDb, rectangle, withCanopyMap } from '../../support/landscapes';
import { at } from '../../support/plans';
import { evenly } from '../../support/terrain';

const cover = { kind: 'tropical', heightM: 30 };
const TROPICAL = { ...STAND_PRESETS.tropical.settings, heightM: 30 };
const frequencies = evenly(0, 1).map((share) => 100 * 24 ** share);
const lengths = evenly(0, 1).map((share) => 100 * 30 ** share);
const ROUNDING_DB = 0.01;

const along = (settings, frequencyMHz, lengthM, asideM = 0) =>
  lossDb(canopyPlan({ radio: { frequencyMHz }, ...settings }), [0, asideM, 2], [lengthM, asideM, 2]);

/** A straight cut along the x axis, made in each way that a plan can have one. */
const CUTS = {
  'a track': (widthM) => ({ cover, tracks: [{ line: [at(-200, 0), at(3200, 0)], widthM }] }),
  'a clearing': (widthM) => ({
    cover,
    clearings: [{ polygon: rectangle(-200, -widthM / 2, 3200, widthM / 2) }],
  }),
  'the seam between two stands': (widthM) => ({
    cover: { kind: 'tropical' },
    stands: [rectangle(-200, widthM / 2, 3200, 500), rectangle(-200, -500, 3200, -widthM / 2)].map(
      (polygon) => ({ ...TROPICAL, polygon }),
    ),
  }),
};

/** The loss straight along an ideal cut in tropical forest, by a parabolic equation: MHz, length, and dB at 1, 3, 6 and 12 m. */
const IDEAL = [
  [155, 500, [67, 54, 27, 1]],
  [155, 2000, [280, 251, 144, 32]],
  [433, 500, [94, 43, 5, 0]],
  [433, 2000, [404, 215, 52, 0]],
  [915, 500, [110, 18, 0, 0]],
  [915, 2000, [485, 113, 12, 0]],
];

describe.each(Object.entries(CUTS))('%s', (_name, cut) => {
  it('is never worse for being wider', () =>
    fc.assert(
      fc.property(frequencies, lengths, evenly(0, 1), evenly(1.01, 3), (mhz, lengthM, share, times) => {
        const widthM = 0.5 * 60 ** share;
        expect(along(cut(times * widthM), mhz, lengthM)).toBeLessThanOrEqual(
          along(cut(widthM), mhz, lengthM) + ROUNDING_DB,
        );
      }),
    ));

  it('changes at most 1 dB if it is under half a wavelength wide', () =>
    fc.assert(
      fc.property(evenly(100, 290), lengths, evenly(0, 1), (mhz, lengthM, share) => {
        const widthM = 0.5 + share * (wavelengthM(mhz) / 2 - 0.5);
        expect(
          Math.abs(along(cut(widthM), mhz, lengthM) - along({ cover }, mhz, lengthM)),
        ).toBeLessThanOrEqual(1);
      }),
    ));

  it.each(IDEAL)('is no better than an ideal cut at %i MHz over %i m', (mhz, lengthM, idealDb) => {
    const [openDb, wholeDb] = [{}, { cover }].map((settings) => along(settings, mhz, lengthM));
    [1, 3, 6, 12].forEach((widthM, i) =>
      expect(along(cut(widthM), mhz, lengthM)).toBeGreaterThanOrEqual(
        Math.min(wholeDb, openDb + idealDb[i]) - 1,
      ),
    );
  });

  it('is as good as open ground if it is 100 m wide', () =>
    expect(along(cut(100), 915, 500) - along({}, 915, 500)).toBeLessThanOrEqual(6));
});

describe.each([1, 6])('in a canopy map of %i m cells', (cellM) => {
  const withGap = (cells) => ({
    cover: { kind: 'tropical' },
    ...withCanopyMap((_x, y) => (y > 0 && y < cells * cellM ? 0 : 30), 312, cellM),
  });
  const plans = [0, 1, 2, 4, 8, 16, 100 / cellM]
    .map((cells) => [cells * cellM, canopyPlan(withGap(cells))])
    .sort((a, b) => a[0] - b[0]);

  it.each([100, 155, 433, 915, 2400])(
    'at %i MHz a gap of one cell is closed, and a wider one never worse',
    (frequencyMHz) => {
      const lossesDb = plans.map(([widthM, plan]) =>
        lossDb(
          { ...plan, radio: { ...plan.radio, frequencyMHz } },
          [-250, widthM / 2, 2],
          [250, widthM / 2, 2],
        ),
      );
      expect(lossesDb.filter((db, i) => db > lossesDb[i - 1] + 0.1)).toEqual([]);
      const idealDb = IDEAL.find(([mhz]) => mhz === frequencyMHz)?.[2][cellM === 1 ? 0 : 2] ?? 0;
      const openDb = along({}, frequencyMHz, 500);
      expect(lossesDb[1]).toBeGreaterThanOrEqual(Math.min(lossesDb[0], openDb + idealDb) - 1);
      if (cellM === 1) expect(lossesDb[0] - lossesDb[1]).toBeLessThanOrEqual(1);
      if (frequencyMHz === 915) expect(lossesDb.at(-1) - openDb).toBeLessThanOrEqual(6);
    },
  );
});

it('along the edge of a forest, the loss fades out over metres and not at once', () =>
  fc.assert(
    fc.property(frequencies, (mhz) => {
      const stands = [{ ...TROPICAL, polygon: rectangle(-200, -500, 700, 0) }];
      const plan = canopyPlan({ radio: { frequencyMHz: mhz }, stands });
      const asideDb = (m) => lossDb(plan, [0, m, 2], [500, m, 2]);
      expect(asideDb(0.5)).toBeGreaterThan(asideDb(-20) - 1);
      expect(asideDb(40)).toBeCloseTo(along({}, mhz, 500), 1);
      const lossesDb = Array.from({ length: 40 }, (_, m) => asideDb(m));
      expect(lossesDb.filter((db, i) => db > lossesDb[i - 1] + ROUNDING_DB)).toEqual([]);
    }),
    { numRuns: 15 },
  ));

it('a tiny clearing around an antenna gains it next to nothing', () =>
  fc.assert(
    fc.property(frequencies, lengths, evenly(0.2, 2), (mhz, lengthM, halfM) => {
      const clearings = [0, lengthM].map((x) => ({
        polygon: rectangle(x - halfM, -halfM, x + halfM, halfM),
      }));
      const gainDb = along({ cover }, mhz, lengthM) - along({ cover, clearings }, mhz, lengthM);
      expect(gainDb).toBeGreaterThanOrEqual(-ROUNDING_DB);
      expect(gainDb).toBeLessThanOrEqual(1);
    }),
  ));

it('clearings that touch leave no wall between them', () => {
  const clearings = [rectangle(-100, -50, 600, 0), rectangle(-100, 0, 600, 50)].map((polygon) => ({
    polygon,
  }));
  expect(along({ cover, clearings }, 915, 500, 1)).toBeCloseTo(along({}, 915, 500), 1);
});
