import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkCalibration } from '@/lib/calibration/check';
import { changedRadiosNote } from '@/lib/calibration/wording';
import { readProjectFile } from '@/lib/import/project-file';
import { predict } from '@/lib/index';
import { resolvePlan } from '@/lib/land/resolve';
import { serializeProject } from '@/lib/plan/file/serialize';
import { ENGLISH, render } from '@/lib/text/message';
import { understory } from '../support/cli';
import { calibrate } from '../support/engine';
import { at, planWith } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { surveyed } from './synthetic';

const { file } = scratchFolder();
const open = surveyed(planWith({ radio: { frequencyMHz: 868 }, model: { id: 'canopy' } }), () => 5, {
  count: 80,
});
const CALIBRATED = { ...open, calibration: calibrate(open, { rank: false }).calibration };
const ring = [at(-150, -150), at(150, -150), at(150, 150), at(-150, 150), at(-150, -150)];
const { stands } = planWith({ stands: [{ polygon: [ring], stemsPerHa: 600 }] });
const WOODED = { ...CALIBRATED, stands };
const moved = (plan) => ({
  ...plan,
  transmitters: [{ ...plan.transmitters[0], position: at(400, 0), heightM: 30 }],
});

/** The error of a plan's own predictions on its survey. */
function errorDb(plan) {
  const { readings } = plan.survey;
  const squares = predict(
    plan,
    readings.map(({ position }) => position),
  ).map(({ receivedDbm }, i) => (receivedDbm - readings[i].levelDb) ** 2);
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}

it('scores a calibration again when the forest changes, and widens the range to match', () => {
  expect(checkCalibration(resolvePlan(CALIBRATED))).toBeUndefined();
  expect(errorDb(WOODED)).toBeGreaterThan(10);
  expect(checkCalibration(resolvePlan(WOODED))).toEqual({
    errorDb: expect.closeTo(errorDb(WOODED), 1),
    scored: true,
  });
  const [{ receivedDbm, receivedLowDbm }] = predict(WOODED, [at(50, 0)]);
  expect(receivedDbm - receivedLowDbm).toBeGreaterThan(1.28 * errorDb(WOODED));
});

it('scores a calibration that was stored before hills were corrected, and a refit mends it', () => {
  const plan = readProjectFile(readFileSync('tests/fixtures/format-1-calibrated/plan.understory.json'));
  expect(errorDb(plan)).toBeGreaterThan(plan.calibration.spreadDb + 0.5);
  expect(checkCalibration(resolvePlan(plan))).toEqual({
    errorDb: expect.closeTo(errorDb(plan), 1),
    scored: true,
  });
  const { calibration } = calibrate(plan, { rank: false, refit: true });
  expect(checkCalibration(resolvePlan({ ...plan, calibration }))).toBeUndefined();
});

it('lets the mast move, with a remark, and still scores and fits from where it stood', () => {
  expect(checkCalibration(resolvePlan(moved(CALIBRATED)))).toBeUndefined();
  expect(changedRadiosNote(CALIBRATED, ENGLISH)).toBeUndefined();
  expect(render(changedRadiosNote(moved(CALIBRATED), ENGLISH)!)).toContain(
    'stood 400 m away; the mast was 6 m high',
  );
  expect(checkCalibration(resolvePlan(moved(WOODED)))).toEqual(checkCalibration(resolvePlan(WOODED)));
  const { calibration } = calibrate(moved(WOODED), { rank: false, refit: true });
  expect(calibration).toEqual(calibrate(WOODED, { rank: false }).calibration);
  expect(checkCalibration(resolvePlan({ ...moved(WOODED), calibration }))).toBeUndefined();
});

it('notices a change after the survey is gone, and in a calibration that does not record its radios', () => {
  expect(checkCalibration(resolvePlan({ ...CALIBRATED, survey: undefined }))).toBeUndefined();
  const { errorDb: estimateDb, scored } = checkCalibration(resolvePlan({ ...WOODED, survey: undefined }))!;
  expect([scored, Math.abs(estimateDb / errorDb(WOODED) - 1) < 0.3]).toEqual([false, true]);
  const calibration = { ...CALIBRATED.calibration, basis: undefined };
  expect(checkCalibration(resolvePlan({ ...CALIBRATED, calibration }))).toBeUndefined();
  expect(checkCalibration(resolvePlan({ ...WOODED, calibration }))).toEqual(
    checkCalibration(resolvePlan(WOODED)),
  );
});

it('the command line and the reports warn, and --refit ends that', async () => {
  const [path, report, layer] = [
    file('plan.json', serializeProject(moved(WOODED))),
    file('report.html'),
    file('report.geojson'),
  ];
  const warning = `Its error on that survey is now ${errorDb(WOODED).toFixed(1)} dB`;
  expect((await understory('coverage', path, '--out', report, '--out', layer)).stderr).toMatch(
    new RegExp(`${warning}.*--refit[^]*stood 400 m away`),
  );
  for (const each of [report, layer]) expect(readFileSync(each, 'utf8')).toContain(warning);
  expect(readFileSync(report, 'utf8')).not.toContain('held-out error');
  expect((await understory('calibrate', path, '--refit', '--out', path)).status).toBe(0);
  expect(await understory('coverage', path)).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining('plan has changed'),
  });
});
