import fc from 'fast-check';
import { expect, it } from 'vitest';
import { checkCalibration } from '@/lib/calibration/check';
import { changedRadiosNote } from '@/lib/calibration/wording';
import { CoverageEngine } from '@/lib/coverage/engine';
import { cellsCsv } from '@/lib/export/cells-csv';
import { Kriging } from '@/lib/geo/kriging';
import { resolvePlan } from '@/lib/land/resolve';
import { withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { ENGLISH, render } from '@/lib/text/message';
import { calibrate, predict, predictLinks, studyNetwork } from '../support/engine';
import { canopyPlan, rectangle } from '../support/landscapes';
import { expectMapToMatchPoints } from '../support/map-and-points';
import { at, planWith, scatter, SITE } from '../support/plans';
import { levelsOf } from './mesh';
import { walkOf } from './synthetic';

const OPEN = planWith({
  model: { id: 'free-space' },
  ground: 'none',
  transmitters: [{ id: 'Base', position: SITE, heightM: 10, powerDbm: 0 }],
  receiver: { heightM: 2, sensitivityDbm: -130 },
  grid: { radiusM: 700, cellM: 50 },
});
/** A hollow in the east and a gain in the west, which no plan knows of. */
const shadowDb = (x, y) =>
  20 * Math.exp(-((x - 300) ** 2 + y * y) / 80 ** 2) - 12 * Math.exp(-((x + 300) ** 2 + y * y) / 80 ** 2);
const SPOTS = scatter(500, 500);
function calibrated(plan, lossDb = shadowDb) {
  const surveyed = { ...plan, survey: walkOf(plan, 'Base', SPOTS, lossDb) };
  return { ...surveyed, calibration: calibrate(surveyed, { rank: false }).calibration };
}
const BENT = calibrated(OPEN);
const unbent = (plan) => ({ ...plan, calibration: { ...plan.calibration, local: undefined } });
const bendDb = (plan, x, y) =>
  predict(unbent(plan), [at(x, y)])[0].receivedDbm - predict(plan, [at(x, y)])[0].receivedDbm;
const reachDb = (plan, x, y) =>
  predict(plan, [at(x, y)]).map((each) => each.receivedDbm - each.receivedLowDbm)[0];

it('krigs as the formulas for one sample and for two say', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 140 }),
      fc.integer({ min: -20, max: 20 }),
      fc.integer({ min: 1, max: 30 }),
      (awayM, value, tenths) => {
        const [nugget, alike, between] = [tenths / 10, Math.exp(-awayM / 50), Math.exp((-2 * awayM) / 50)];
        const one = new Kriging({ eastM: [awayM], northM: [0], values: [value], weights: [2] }, 50).at(
          0,
          0,
          nugget,
        );
        expect(one[0]).toBeCloseTo((alike * value) / (1 + nugget / 2), 9);
        const two = new Kriging(
          { eastM: [0, 0], northM: [awayM, -awayM], values: [value, 3], weights: [1, 1] },
          50,
        ).at(0, 0, nugget);
        expect(two[0]).toBeCloseTo((alike * (value + 3)) / (1 + nugget + between), 9);
        expect(two[1]).toBeCloseTo((2 * alike * alike) / (1 + nugget + between), 9);
      },
    ),
  );
});

it('bends to a hollow and a gain, narrows the range there, and fades away', () => {
  // The six readings nearest to the bottom of the hollow lose 14 dB on average.
  expect(bendDb(BENT, 300, 0)).toBeCloseTo(14, -0.6);
  expect(bendDb(BENT, -300, 0)).toBeLessThan(-8);
  expect([bendDb(BENT, 1600, 0), reachDb(BENT, 1600, 0)]).toEqual([
    0,
    expect.closeTo(1.2816 * BENT.calibration.spreadDb, 3),
  ]);
  expect(reachDb(BENT, 300, 0)).toBeLessThan(0.9 * reachDb(BENT, 1600, 0));
  expect(reachDb(BENT, 300, 0)).toBeGreaterThan(1.2816 * 2);
  expect(checkCalibration(resolvePlan(BENT))).toBeUndefined();
  expect(bendDb(parseProject(serializeProject(BENT)), 300, 0)).toBe(bendDb(BENT, 300, 0));
});

it(
  'is chosen for pure noise in at most one survey in ten',
  { tags: ['long'] },
  () => {
    const chosen = Array.from({ length: 60 }, (_, seed) => {
      const count = [40, 100, 300][seed % 3];
      const points =
        seed % 2
          ? scatter(count, 500, seed)
          : Array.from({ length: count }, (_, i) => [30 + 6 * i, 60 * Math.sin(i / 15)]);
      return calibrate(
        { ...OPEN, survey: walkOf(OPEN, 'Base', points, undefined, { noiseDb: 5, seed }) },
        { rank: false },
      ).calibration.local;
    });
    expect(chosen.filter(Boolean).length).toBeLessThanOrEqual(6);
  },
  120_000,
);

it('is the same on the map, at points, for links, along routes and from the other end', async () => {
  // Another station moves the frame of the land, and turns it.
  const far = { ...OPEN.transmitters[0], id: 'Far', position: at(60_000, 20_000), hidden: true };
  await expectMapToMatchPoints(BENT);
  const [point] = predict(BENT, [at(290, 20)]);
  const elsewhere = predict({ ...BENT, transmitters: [{ ...far, hidden: false }, ...BENT.transmitters] }, [
    at(290, 20),
  ]);
  expect(elsewhere[0].receivedDbm).toBeCloseTo(point.receivedDbm, 1);
  const [link] = predictLinks({ ...BENT, receivers: [{ id: 'Camp', position: at(290, 20) }] });
  expect([link.receivedDbm, link.receivedLowDbm]).toEqual([point.receivedDbm, point.receivedLowDbm]);

  const levels = levelsOf({
    ...BENT,
    transmitters: [
      { ...OPEN.transmitters[0], id: 'Camp', position: at(290, 20), heightM: 2 },
      ...BENT.transmitters,
    ],
  });
  expect([levels.get('Camp Base'), levels.get('Base Camp')]).toEqual(
    Array(2).fill(expect.closeTo(point.receivedDbm, 3)),
  );

  const road = {
    ...BENT,
    receiver: { ...BENT.receiver, sensitivityDbm: -87 },
    routes: [{ line: [at(100, 0), at(500, 0)] }],
  };
  const [[{ fromM, toM }], none] = await Promise.all(
    [road, unbent(road)].map(async (plan) => (await studyNetwork(plan)).routes[0].gaps),
  );
  const marginsDb = predict(road, [
    at(90 + fromM, 0),
    at(110 + fromM, 0),
    at(90 + toM, 0),
    at(110 + toM, 0),
  ]).map(({ marginDb }) => marginDb >= road.fadeMarginDb);
  expect([none, marginsDb]).toEqual([[], [true, false, false, true]]);
});

it('stops when its station is moved or retuned, and fades as an antenna is raised', () => {
  const changed = (change) => withTransmitterChanged(BENT, 'Base', change);
  const moved = changed({ position: at(3, 0) });
  expect([bendDb(moved, 300, 0), reachDb(moved, 300, 0)]).toEqual([0, reachDb(BENT, 1600, 0)]);
  expect(render(changedRadiosNote(moved, ENGLISH)!)).toContain('no longer bends');
  expect(bendDb({ ...BENT, radio: { ...BENT.radio, frequencyMHz: 433 } }, 300, 0)).toBe(0);
  expect(bendDb(changed({ id: 'Renamed', powerDbm: 20 }), 300, 0)).toBeCloseTo(bendDb(BENT, 300, 0), 9);
  const shares = (x) =>
    [5, 10.5, 20, 30].map((heightM) => bendDb(changed({ heightM }), x, 0) / bendDb(BENT, x, 0));
  // Lowering a mast escapes no loss.
  expect(shares(300)).toEqual([1, 0.975, 0.5, 0].map((share) => expect.closeTo(share, 2)));
  expect(shares(-300)).toEqual([0, 0.975, 0.5, 0].map((share) => expect.closeTo(share, 2)));
  const raised = (heightM) => ({ ...BENT, receiver: { ...BENT.receiver, heightM } });
  expect([bendDb(raised(4), 300, 0), bendDb(raised(30), -300, 0)]).toEqual([
    expect.closeTo(0.9 * bendDb(BENT, 300, 0), 5),
    0,
  ]);
});

it('narrows a map’s range too, and is out of date once the plan explains a gain that it holds', async () => {
  const plan = calibrated(
    canopyPlan({ ...OPEN, model: { id: 'canopy' }, ground: 'flat', cover: { heightM: 25 } }),
  );
  const resolved = resolvePlan(plan);
  const text = cellsCsv(resolved, await new CoverageEngine().compute(resolved))
    .map((piece) => Buffer.from(piece).toString())
    .join('');
  const widthsDb = text
    .trim()
    .split('\r\n')
    .slice(1)
    .map((row) =>
      row
        .split(',')
        .slice(-2)
        .reduce((low, high) => high - low),
    );
  expect(Math.min(...widthsDb)).toBeLessThan(0.9 * 2 * 1.2816 * plan.calibration.spreadDb);
  expect(
    checkCalibration(resolvePlan({ ...plan, clearings: [{ polygon: rectangle(-340, -45, -160, 45) }] })),
  ).toMatchObject({ scored: true, local: true });
});
