import { describe, expect, it } from 'vitest';
import { chanceOfMeeting } from '@/lib/analysis/reliability';
import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { MODEL_IDS, type ModelId } from '@/lib/plan/models';
import type { Calibration, Plan } from '@/lib/plan/plan';
import { SOARES_PRESETS } from '@/lib/radio/soares';
import { colourCoverage } from '@/lib/render/views';
import { render } from '@/lib/text/message';
import { explainLink, predict, searchMargins } from '../support/engine';
import { expectMapToMatchPoints } from '../support/map-and-points';
import { at, cellsOf, planWith, scatter, treesAt } from '../support/plans';

const WOOD = planWith({ trees: treesAt(scatter(60, 30)), receivers: [{ id: 'R', position: at(25, 9) }] });
const calibrated = (id: ModelId, more: Partial<Calibration> = {}): Plan => ({
  ...WOOD,
  model: { id },
  calibration: {
    name: 'Synthetic',
    model: id,
    frequencyMHz: 169.87,
    offsetDb: 4,
    treeScale: 0.5,
    dbPerDecade: 10,
    dbPerM: 0.1,
    fromM: 10,
    toM: 20,
    spreadDb: 3,
    points: 50,
    ...more,
  },
});
const lossDb = (plan: Plan, eastM = 25) => predict(plan, [at(eastM, 0)])[0].pathLossDb;

describe.each(MODEL_IDS)('calibrated %s', (id) => {
  const plan = calibrated(id);

  it('maps what it predicts at points', async () => {
    if (id !== 'fresnel' && id !== 'canopy') return void (await expectMapToMatchPoints(plan));
    // The map approximates the trees' loss, so half that loss leaves half the gap.
    const [gapsDb, plainDb] = await Promise.all(
      [plan, { ...plan, calibration: undefined }].map(async (one) =>
        cellsOf(await new CoverageEngine().compute(resolvePlan(one))).map(
          ({ position, receivedDbm }) => receivedDbm - predict(one, [position])[0].receivedDbm,
        ),
      ),
    );
    gapsDb.forEach((db, i) => expect(db).toBeCloseTo(plainDb[i] / 2, 4));
  });

  it("has a budget that adds up, and leaves other models' curves alone", () => {
    const [{ budget, link, curves }, plain] = [plan, { ...plan, calibration: undefined }].map((one) =>
      explainLink(one, { kind: 'receiver', id: 'R' })!,
    );
    expect(budget.map(({ label }) => label.text)).toContain('Calibration');
    expect(budget.reduce((sum, { db }) => sum + db, 0)).toBeCloseTo(link.receivedDbm, 6);
    expect(curves[0]).not.toEqual(plain.curves[0]);
    expect(curves.slice(1)).toEqual(plain.curves.slice(1));
  });

  it('gives the site search the same margins', () => {
    const places = scatter(30, 30, 5).map(([x, y]) => ({ position: at(x, y) }));
    const [quick, exact] = searchMargins(plan).map((margins) => margins(plan.transmitters[0], places));
    quick.forEach((db, i) => expect(db).toBeCloseTo(exact[i], 1));
  });
});

it.each([
  [2, 4],
  [10, 4],
  [20, 8.0103],
  [500, 8.0103],
])('holds the slopes outside the survey: at %i m it adds %f dB', (m, db) => {
  expect(
    lossDb(calibrated('free-space'), m) - lossDb({ ...WOOD, model: { id: 'free-space' } }, m),
  ).toBeCloseTo(db, 4);
});

it('ignores the calibration of another model', () => {
  expect(lossDb(calibrated('soares', { model: 'fresnel' }))).toBe(
    lossDb({ ...WOOD, model: { id: 'soares' } }),
  );
});

it('computes again when the calibration changes', async () => {
  const engine = new CoverageEngine();
  const [first] = cellsOf(await engine.compute(resolvePlan(calibrated('soares'))));
  const [second] = cellsOf(await engine.compute(resolvePlan(calibrated('soares', { offsetDb: 9 }))));
  expect(first.receivedDbm - second.receivedDbm).toBeCloseTo(5, 4);
});

it.each([
  [150, false],
  [145, true],
])('judges a calibration made at %i MHz extrapolated: %s', (frequencyMHz, extrapolated) => {
  expect(predict(calibrated('fresnel', { frequencyMHz }), [at(15, 0)])[0].extrapolated).toBe(extrapolated);
});

it("takes the plan's own preset, unless coefficients are given", () => {
  const plan = {
    ...planWith({ trees: treesAt([[5, 0]]) }),
    presets: [{ ...SOARES_PRESETS['rubber-300'], name: 'Mine' }],
  };
  const using = (model: object) => predict({ ...plan, model: { id: 'soares', ...model } }, [at(20, 0)]);
  const coefficients = { a: 30, b: 0, k: 1 };
  expect(using({ ownPreset: 'Mine' })).toEqual(using({ preset: 'rubber-300' }));
  expect(using({ ownPreset: 'Mine' })).not.toEqual(using({}));
  expect(using({ ownPreset: 'Mine', coefficients })).toEqual(using({ preset: 'rubber-300', coefficients }));
  expect(() => using({ ownPreset: 'Gone' })).toThrow(/no preset "Gone"/);
});

it.each([
  [0, 0.5],
  [4, 0.84134],
  [-8, 0.02275],
  [12, 0.99865],
])('gives a margin of %i dB the tabled normal chance', (marginDb, chance) => {
  expect(chanceOfMeeting(marginDb, 4)).toBeCloseTo(chance, 4);
});

it("states the reliability view's level and spread", async () => {
  const coverage = await new CoverageEngine().compute(resolvePlan(WOOD));
  const title = (plan: Plan, options = {}) =>
    render(colourCoverage('reliability', coverage, resolvePlan(plan), options).legend.title);
  expect(title(WOOD)).toMatch(/−80 dBm.*spread 8 dB/);
  expect(title(calibrated('soares'), { reliabilityDbm: -55 })).toMatch(/−55 dBm.*spread 3 dB/);
  expect(title(calibrated('soares', { relative: true }))).toMatch(/spread 8 dB/);
  expect(title({ ...WOOD, thresholdsDbm: [] })).toContain(`−${-WOOD.receiver.sensitivityDbm} dBm`);
});
