import fc from 'fast-check';
import { expect, it } from 'vitest';
import { splitIntoBlocks } from '@/lib/calibration/fitting/blocks';
import { mean } from '@/lib/calibration/fitting/least-squares';
import { errorAgainstDistanceSvg, measuredAgainstPredictedSvg } from '@/lib/charts/calibration';
import type { Point } from '@/lib/geo/frame';
import { MODEL_IDS } from '@/lib/plan/models';
import type { Plan } from '@/lib/plan/plan';
import { createSurvey, type SurveyReading } from '@/lib/plan/survey';
import { InputError, render } from '@/lib/text/message';
import { calibrate, predict } from '../support/engine';
import { at, planWith } from '../support/plans';
import { onTerrain } from '../support/terrain';
import { surveyed, WOOD } from './synthetic';

const quick = (plan: Plan) => calibrate(plan, { rank: false });
const warningsOf = (plan: Plan) =>
  quick(plan)
    .warnings.map((warning) => render(warning))
    .join(' ');
const withReadings = (readings: readonly SurveyReading[], plan = WOOD, more = {}): Plan => ({
  ...plan,
  survey: createSurvey({ name: 'Synthetic', unit: 'dBm', readings, ...more }),
});
const walk = (count: number, place: (i: number) => Point) =>
  Array.from({ length: count }, (_, i) => ({ position: at(...place(i)), levelDb: -40 - 2 * i }));
const KNOWN = surveyed(WOOD, (treesDb) => 7 - 0.4 * treesDb);

it('gives back a known offset, scale and noise, and ranks the true model first', () => {
  const progress: number[] = [];
  const { calibration, ranking } = calibrate(KNOWN, { onProgress: (share) => progress.push(share) });
  expect(calibration.offsetDb).toBeCloseTo(7, 0);
  expect(calibration.treeScale).toBeCloseTo(0.6, 1);
  expect(calibration.spreadDb).toBeCloseTo(2, 0);
  expect(calibration).toMatchObject({ dbPerDecade: 0, dbPerM: 0, points: 300 });
  expect(ranking).toHaveLength(MODEL_IDS.length);
  expect(ranking[0].model).toBe('soares');
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
  expect(quick({ ...KNOWN, calibration }).calibration).toEqual(calibration);
});

it('reproduces a noiseless survey with all four terms, once applied', () => {
  const plan = surveyed(WOOD, (treesDb, m) => 3 + 0.5 * treesDb + 20 * Math.log10(m) - 0.2 * m, {
    noiseDb: 0,
  });
  const { calibration, points } = quick(plan);
  expect(calibration.dbPerDecade).toBeCloseTo(20, 3);
  expect(calibration.dbPerM).toBeCloseTo(-0.2, 4);
  predict(
    { ...plan, calibration },
    points.map(({ position }) => position!),
  ).forEach(({ receivedDbm }, i) => expect(receivedDbm).toBeCloseTo(points[i].measuredDb, 3));
});

it.each([1, 2, 3, 4, 5, 6, 7, 8])('gives pure noise an offset only (seed %i)', (seed) => {
  const { calibration, terms } = quick(surveyed(WOOD, () => 0, { noiseDb: 6, count: 100, seed }));
  expect(calibration).toMatchObject({ treeScale: 1, dbPerDecade: 0, dbPerM: 0 });
  expect(terms).toHaveLength(1);
});

it.each(MODEL_IDS)('starts from what %s predicts among all the trees', (id) => {
  const plan = { ...KNOWN, model: { id } };
  const { points } = quick(plan);
  predict(
    plan,
    points.map(({ position }) => position!),
  ).forEach(({ receivedDbm }, i) => expect(points[i].beforeDb).toBeCloseTo(receivedDbm, 5));
});

it('leaves out points without elevation, and says so', () => {
  const on = (halfSideM: number) =>
    withReadings(
      walk(12, (i) => [10 + 10 * i, 0]),
      planWith(onTerrain(() => 50, halfSideM, 1)),
    );
  expect(quick(on(85)).points).toHaveLength(8);
  expect(warningsOf(on(85))).toMatch(/lack elevation: 4\./);
  expect(() => quick(on(35))).toThrow(/Too few.*lack elevation: 9\./);
});

it('never lets trees add gain', () => {
  expect(quick(surveyed(WOOD, (treesDb) => -1.5 * treesDb)).calibration.treeScale).toBe(0);
});

it('predicts a held-out point without its own level', () => {
  const readings = KNOWN.survey!.readings;
  const [before, after] = [0, 500].map(
    (db) =>
      quick(withReadings(readings.with(0, { ...readings[0], levelDb: readings[0].levelDb + db }))).points[0]
        .heldOutDb,
  );
  expect(after).toBe(before);
});

it.each(['dB', 'snr'] as const)('keeps the unknown offset of a survey in %s off the map', (unit) => {
  const plan = surveyed(WOOD, (treesDb) => 60 - 0.4 * treesDb, { unit });
  const { calibration, points, before } = quick(plan);
  const meanDbm = (one: Plan) =>
    mean(
      predict(
        one,
        points.map(({ position }) => position!),
      ).map(({ receivedDbm }) => receivedDbm),
    );
  expect(calibration.relative).toBe(true);
  expect(calibration.treeScale).toBeCloseTo(0.6, 1);
  expect(meanDbm({ ...plan, calibration })).toBeCloseTo(meanDbm(plan), 4);
  expect(before.biasDb).toBeCloseTo(0, 6);
});

it('predicts readings by distance through the one trunk alone, or else through the plan', () => {
  const readings = [20, 40, 60, 80, 100].map((distanceM) => ({ distanceM, levelDb: -distanceM }));
  const lone = planWith({ trees: [{ position: at(0, 12) }], model: { id: 'soares' }, ground: 'none' });
  const { points } = quick(withReadings(readings, WOOD, { treeAtM: 12 }));
  for (const { distanceM, beforeDb } of points)
    expect(beforeDb).toBeCloseTo(predict(lone, [at(0, distanceM)])[0].receivedDbm, 3);
  expect(warningsOf(withReadings(readings))).toMatch(/no bearing/);
});

it('warns of a floor only where readings pile up', () => {
  const { readings } = KNOWN.survey!;
  const floorDb = readings.map(({ levelDb }) => levelDb).sort((a, b) => a - b)[60];
  expect(warningsOf(KNOWN)).toBe('');
  expect(
    warningsOf(withReadings(readings.map((one) => ({ ...one, levelDb: Math.max(floorDb, one.levelDb) })))),
  ).toMatch(/floor of the receiver/);
});

it('leaves out a stray GPS fix, and says so', () => {
  expect(warningsOf(withReadings([...KNOWN.survey!.readings, { position: [0, 0], levelDb: -50 }]))).toMatch(
    /left out.*: 1\./,
  );
});

it.each([
  [WOOD, /no survey/],
  [withReadings(walk(4, (i) => [10 + 10 * i, 0])), /Too few points.*Measure at more/],
  [withReadings(walk(12, (i) => [50 * Math.cos(i), 50 * Math.sin(i)])), /one distance.*50 m/],
  [withReadings(walk(12, (i) => [30_000 + 20 * i, 0])), /far from.*30 km/],
  [withReadings(walk(12, (i) => [4e6 + 20 * i, 0])), /far from.*swapped/],
  [withReadings([], WOOD, { transmitter: 'gone' }), /"gone"/],
])('refuses a survey that cannot calibrate (%#)', (plan, message) => {
  expect(() => calibrate(plan)).toThrow(InputError);
  expect(() => calibrate(plan)).toThrow(message);
});

it('puts each point in one block, with the others at its place', () => {
  const metres = fc.integer({ min: 0, max: 8 });
  fc.assert(
    fc.property(
      fc.array(fc.tuple(metres, metres), { minLength: 1, maxLength: 80, size: 'max' }),
      (points) => {
        const blocks = splitIntoBlocks(points);
        expect(blocks.flat().sort((a, b) => a - b)).toEqual([...points.keys()]);
        expect(blocks.flatMap((block) => [...new Set(block.map((i) => points[i].join()))])).toHaveLength(
          new Set(points.map(String)).size,
        );
      },
    ),
    { seed: 6 },
  );
  expect(splitIntoBlocks(Array.from({ length: 30 }, (_, i) => [0, i]))[1]).toEqual([3, 4, 5]);
});

it.each([measuredAgainstPredictedSvg, errorAgainstDistanceSvg])(
  'thins out a chart of thousands of points',
  (chart) => {
    const result = quick(KNOWN);
    const svg = chart(
      { ...result, points: Array(20).fill(result.points).flat() },
      { width: 400, height: 240 },
    );
    expect(svg).not.toContain('NaN');
    expect(svg.split('h0').length).toBeGreaterThan(800);
    expect(svg.split('h0').length).toBeLessThan(900);
  },
);
