import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { planWith } from '../support/plans';
import { openPlan, workers } from './browser';

/** 30 dBm less free space at 169.87 MHz is −10.57 dBm at 15 m, which is half the radius. */
const HALF_WAY_DBM = -10.57;
const plan = () => planWith({ grid: { radiusM: 30, cellM: 0.5 }, thresholdsDbm: [HALF_WAY_DBM] });
const coveredShare = ({ drawing }) => drawing.statistics.thresholds[0].fraction;

/** Of the pixels that are not clear. In the reliability view, a chance of over half is blue. */
function blueShare(rgba) {
  let [blue, drawn] = [0, 0];
  for (let at = 0; at < rgba.length; at += 4) {
    if (!rgba[at + 3]) continue;
    drawn++;
    if (rgba[at + 2] > rgba[at]) blue++;
  }
  return blue / drawn;
}

test('a burst of edits ends on the map of the last', async () => {
  const app = await openPlan(plan());
  expect(coveredShare(await app.settled())).toBeCloseTo(1 / 4, 2);
  for (const powerDbm of [0, 60, 10, 33.01]) app.editTransmitter('T1', { powerDbm });
  expect(coveredShare(await app.settled())).toBeCloseTo(1 / 2, 2);
});

test('a plan that cannot be computed shows why, and no earlier map', async () => {
  const app = await openPlan(plan());
  await app.settled();
  app.edit({ ground: 'terrain' });
  expect(await app.settled()).toMatchObject({
    drawing: undefined,
    failure: { text: expect.stringContaining('no elevation') },
  });
  app.undo();
  expect(coveredShare(await app.settled())).toBeCloseTo(1 / 4, 2);
});

test('a planner that crashes is replaced', async () => {
  const app = await openPlan(plan());
  await app.settled();
  workers.find(({ name }) => name === 'planner').dispatchEvent(new Event('error'));
  app.editTransmitter('T1', { powerDbm: 33.01 });
  expect(coveredShare(await app.settled())).toBeCloseTo(1 / 2, 2);
});

test.each([
  ['.png', 'untitled-plan.png'],
  ['.kmz', 'coverage.png'],
])('a %s of the reliability view shows the chosen level, as the map does', async (extension, picture) => {
  const app = await openPlan({ ...plan(), thresholdsDbm: [-100], spreadDb: 0.1 });
  app.prefer({ view: 'reliability', reliabilityDbm: HALF_WAY_DBM });
  expect(blueShare((await app.settled()).drawing.picture.pixels)).toBeCloseTo(1 / 4, 2);
  const files = unzipSync(await app.exported(extension));
  expect(blueShare(PNG.sync.read(Buffer.from(files[picture])).data)).toBeCloseTo(1 / 4, 2);
});
