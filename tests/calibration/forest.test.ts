import { expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { normal, seededRandom } from '@/lib/forest/random';
import { resolvePlan } from '@/lib/land/resolve';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { createSurvey } from '@/lib/plan/survey';
import { colourCoverage } from '@/lib/render/views';
import { render } from '@/lib/text/message';
import { calibrate, predict } from '../support/engine';
import { between, canopyPlan, rectangle } from '../support/landscapes';
import { at, scatter } from '../support/plans';

const cover = { kind: 'broadleaf', heightM: 26 };
const PLAN = canopyPlan({ cover });

/** A synthetic walk through forest of another loss per metre, with a radio 4 dB short and 3 dB of noise. */
function walked(dbPerM, plan = PLAN, unit = 'dBm') {
  const random = seededRandom(3);
  const positions = scatter(250, 1, 4).map(([x, y]) => at(600 * x * Math.abs(x), 600 * y * Math.abs(y)));
  const readings = predict({ ...plan, cover: { ...plan.cover, dbPerM } }, positions).map(
    ({ position, receivedDbm }) => ({
      position,
      levelDb: receivedDbm - 4 + 3 * normal(random),
    }),
  );
  return calibrate({ ...plan, survey: createSurvey({ name: 'Synthetic', unit, readings }) });
}
const widthDb = ({ receivedLowDbm, receivedHighDbm }) => receivedHighDbm - receivedLowDbm;
const fromMast = (plan) => between(plan, [0, 0, 35], [3000, 0, 2]);

it.each([0.07, 0.4])(
  'finds a loss of %f dB per metre, which then holds for another mast and distance',
  (dbPerM) => {
    const { calibration, terms, heldOut } = walked(dbPerM);
    const found = Number(/([\d.]+) dB per metre/.exec(render(terms[1]))[1]);
    expect(Math.abs(found / dbPerM - 1)).toBeLessThan(0.12);
    expect(heldOut.rmseDb).toBeLessThan(3.4);
    const truth = fromMast(canopyPlan({ cover: { ...cover, dbPerM } }));
    const calibrated = fromMast(canopyPlan({ cover, calibration }));
    expect(Math.abs(calibrated.receivedDbm - (truth.receivedDbm - 4))).toBeLessThan(1.5);
    expect(widthDb(calibrated)).toBeLessThan(widthDb(fromMast(PLAN)) / 2);
  },
);

it('gives the loss per metre of the stand that was walked, where there is no cover', () => {
  const stands = [{ ...STAND_PRESETS.tropical.settings, polygon: rectangle(-700, -700, 700, 700) }];
  const plan = canopyPlan({ stands, cover: {} });
  // Twice broadleaf's 0.175 dB/m doubles rain forest's 0.279.
  expect(render(walked(0.35, plan).terms[1])).toMatch(/ 0\.5\d dB per metre/);
});

it('fits it to relative levels too, but does not narrow the range on their word', () => {
  const { calibration } = walked(0.4, PLAN, 'dB');
  expect(calibration.forestScale).toBeGreaterThan(2);
  expect(widthDb(fromMast({ ...PLAN, calibration }))).toBeGreaterThan(2 * 1.28 * 8);
});

it('learns nothing of the forest from a walk in a clearing, and keeps the range wide there', () => {
  const plan = canopyPlan({ cover, clearings: [{ polygon: rectangle(-700, -700, 700, 700) }] });
  const { calibration } = walked(0.4, plan);
  expect(calibration).toMatchObject({ forestScale: 1, forestToDb: 0 });
  const [open, wooded] = predict({ ...plan, calibration }, [at(500, 0), at(2000, 0)]);
  expect(widthDb(wooded)).toBeGreaterThan(1.5 * widthDb(open));
});

it('has a range that grows with what the forest adds, and the reliability view agrees with it', async () => {
  const plan = canopyPlan({ cover: { kind: 'tropical', heightM: 30 }, grid: { radiusM: 1000, cellM: 100 } });
  const [wooded, open] = [plan, canopyPlan()].map((one) => predict(one, [at(950, 50)])[0]);
  expect(widthDb(open)).toBeCloseTo(2 * 1.2816 * 8, 2);
  expect(widthDb(wooded)).toBeCloseTo(
    2 * 1.2816 * Math.hypot(8, (open.receivedDbm - wooded.receivedDbm) / 4),
    2,
  );
  const coverage = await new CoverageEngine().compute(resolvePlan(plan));
  const { columns, firstColumn, firstRow } = coverage.lattice;
  const cell = -firstRow * columns + 9 - firstColumn;
  const colourAt = (map, one, reliabilityDbm) =>
    colourCoverage('reliability', map, resolvePlan(one), { reliabilityDbm }).pixelAt(cell);
  // The foot of any range is met nine times in ten.
  const bare = canopyPlan({ grid: plan.grid });
  const expected = colourAt(await new CoverageEngine().compute(resolvePlan(bare)), bare, open.receivedLowDbm);
  const channels = (pixel) => [0, 8, 16].map((shift) => (pixel >> shift) & 255);
  channels(colourAt(coverage, plan, wooded.receivedLowDbm)).forEach((value, i) =>
    expect(Math.abs(value - channels(expected)[i])).toBeLessThan(3),
  );
});
