// The screen, the report and the command line must say the same of each link.
import { expect, test, vi } from 'vitest';
import { verdictText, wordVerdict } from '@/lib/links/verdict';
import { serializeProject } from '@/lib/plan/file/serialize';
import { DEFAULT_SITING } from '@/lib/plan/plan';
import { ENGLISH } from '@/lib/text/message';
import { surveyed } from '../calibration/synthetic';
import { understory } from '../support/cli';
import { calibrate } from '../support/engine';
import { behindRidge, canopyPlan } from '../support/landscapes';
import { at, planWith, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { openPlan } from './browser';

const { file } = scratchFolder();
const plain = (text) => text.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');

/** The advice for each receiver, which must be the same in all three. */
async function adviceEverywhere(app) {
  const plan = app.currentPlan();
  const report = plain(new TextDecoder().decode(await app.exported('.html')));
  const printed = JSON.parse(
    (await understory('links', file('plan.json', serializeProject(plan)), '--json')).stdout,
  );
  const advice = [];
  for (const [i, { id }] of plan.receivers.entries()) {
    app.inspect({ kind: 'receiver', id });
    await vi.waitFor(() => expect(app.useStudies.getState().answer?.link.to.id).toBe(id), 60_000);
    const verdict = wordVerdict(plan, app.useStudies.getState().answer, ENGLISH);
    expect(printed[i].verdict).toBe(verdictText(verdict));
    expect(report).toContain(plain(`${verdict.levels} ${verdict.advice}`));
    advice.push(verdict.advice);
  }
  return advice;
}

test('six receivers behind a ridge are each offered a mast or a relay', { tags: 'long' }, async () => {
  const advice = await adviceEverywhere(await openPlan(behindRidge(6)));
  expect(advice).toEqual(Array(6).fill(expect.stringMatching(/^It needs a mast or a relay: /)));
});

test('a limit on masts withdraws a higher relay, and undo brings it back', { tags: 'long' }, async () => {
  const app = await openPlan(
    canopyPlan({
      transmitters: [{ id: 'Base', position: SITE, heightM: 2, powerDbm: 14 }],
      receiver: { heightM: 2, sensitivityDbm: -110 },
      receivers: [{ position: at(6000, 0) }],
    }),
  );
  const [unlimited] = await adviceEverywhere(app);
  expect(Number(/put a relay (\S+) m up/.exec(unlimited)[1])).toBeGreaterThan(6);
  app.edit({ siting: { ...DEFAULT_SITING, mastHeightM: 6 } });
  expect(await adviceEverywhere(app)).toEqual([
    expect.stringMatching(/raise both to \S+ m\. No place was found for a relay up to 6 m high\.$/),
  ]);
  app.undo();
  expect(await adviceEverywhere(app)).toEqual([unlimited]);
});

test('a calibration that goes out of date widens the ranges and is recorded in files, and the plan is not changed for it', async () => {
  const open = surveyed(
    planWith({ radio: { frequencyMHz: 868 }, model: { id: 'canopy' }, receivers: [{ position: at(90, 0) }] }),
    () => 5,
    { count: 40 },
  );
  const app = await openPlan({ ...open, calibration: calibrate(open, { rank: false }).calibration });
  app.edit({ cover: { kind: 'tropical', leaves: true, heightM: 25 } });
  const edited = app.currentPlan();
  await vi.waitFor(
    () => expect(app.notices().join()).toContain('has changed since it was calibrated'),
    60_000,
  );
  const { errorDb } = app.checkedCalibration().outdated;
  await vi.waitFor(() => {
    const [{ receivedDbm, receivedLowDbm }] = app.useResults.getState().answers.links;
    expect(receivedDbm - receivedLowDbm).toBeGreaterThan(1.28 * errorDb);
  }, 60_000);
  expect(app.currentPlan()).toBe(edited);
  const { understory: report } = JSON.parse(new TextDecoder().decode(await app.exported('.geojson')));
  expect([report.calibration.outdated.errorDb, report.project.calibration.outdated.errorDb]).toEqual([
    errorDb,
    errorDb,
  ]);
  app.undo();
  await vi.waitFor(() => expect(app.checkedCalibration().outdated).toBeUndefined(), 60_000);
});
