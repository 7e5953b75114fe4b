import { unzipSync } from 'fflate';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { listLayers } from '@/app/_map/layers/shapes';
import { rectangle } from '../support/landscapes';
import { planWith } from '../support/plans';
import { openPlan, workers } from './browser';

/** 30 dBm less free space at 169.87 MHz is −10.57 dBm at 15 m, which is half the radius. */
const HALF_WAY_DBM = -10.57;
const plan = () => planWith({ grid: { radiusM: 30, cellM: 0.5 }, thresholdsDbm: [HALF_WAY_DBM] });
const coveredShare = ({ drawing }) => drawing.statistics.thresholds[0].fraction;

/** Of the pixels that are not clear in `disc`. In the reliability view, a chance of over half is blue. */
function blueShare(rgba, disc) {
  let [blue, drawn] = [0, 0];
  for (let at = 0; at < rgba.length; at += 4) {
    if (disc[at + 3]) drawn++;
    if (rgba[at + 3] && rgba[at + 2] > rgba[at]) blue++;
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
  const look = async () => [
    (await app.settled()).drawing.picture.pixels,
    PNG.sync.read(Buffer.from(unzipSync(await app.exported(extension))[picture])).data,
  ];
  const discs = await look();
  app.prefer({ view: 'reliability', reliabilityDbm: HALF_WAY_DBM });
  for (const [i, pixels] of (await look()).entries())
    expect(blueShare(pixels, discs[i])).toBeCloseTo(1 / 4, 2);
});

test.each([
  ['.png', 'untitled-plan-stronger.png'],
  ['.kmz', 'coverage.png'],
])('a %s of another design shows the difference, as the map does', async (extension, picture) => {
  const app = await openPlan(plan());
  await app.settled();
  app.addScenario({ name: 'Stronger', design: {} });
  await app.settled();
  app.editTransmitter('T1', { powerDbm: 50 });
  await app.settled();
  const { data } = PNG.sync.read(Buffer.from(unzipSync(await app.exported(extension))[picture]));
  // 20 dB more everywhere is the blue end of the scale.
  expect(new Set(new Uint32Array(data.buffer, data.byteOffset, data.length / 4))).toEqual(
    new Set([0, 0xffa0561a]),
  );
});

test('with an area of interest, the difference and the GeoJSON count what the legend does', async () => {
  // The north-eastern quarter of the map.
  const app = await openPlan({ ...plan(), areas: [{ polygon: rectangle(0, 0, 30, 30) }] });
  await app.settled();
  app.addScenario({ name: 'Stronger', design: {} });
  await app.settled();
  app.editTransmitter('T1', { powerDbm: 33.01 });
  const { changes, statistics } = (await app.settled()).drawing;
  const quarterM2 = (Math.PI * 15 ** 2) / 4;
  expect(changes[0].gainedM2 / quarterM2).toBeCloseTo(1, 1);
  expect(changes[0].lostM2).toBeCloseTo(0, 6);
  const [coverage, area] = JSON.parse(Buffer.from(await app.exported('.geojson')).toString()).features.map(
    ({ properties }) => properties,
  );
  expect(coverage.interestAreaM2).toBeCloseTo(statistics.interest.thresholds[0].areaM2, 3);
  expect(coverage.interestAreaM2 / quarterM2).toBeCloseTo(2, 1);
  expect(area.areaM2).toBeCloseTo(900, 0);
});

test('no line is drawn over a label', () => {
  const types = listLayers().map(({ type }) => type);
  expect(types.lastIndexOf('line')).toBeLessThan(types.indexOf('symbol'));
});
