import { expect, it } from 'vitest';
import { checkCalibration } from '@/lib/calibration/check';
import { suggestSpots } from '@/lib/calibration/next-spots';
import { changedRadiosNote } from '@/lib/calibration/wording';
import { MeasuredLine } from '@/lib/geo/line';
import { resolvePlan } from '@/lib/land/resolve';
import { withEntriesChanged, withReading } from '@/lib/plan/edits/readings';
import { withTransmitterChanged } from '@/lib/plan/edits/transmitters';
import { createSurvey, holdingSurveys } from '@/lib/plan/survey';
import { ENGLISH, render } from '@/lib/text/message';
import { calibrate, predict } from '../support/engine';
import { canopyPlan } from '../support/landscapes';
import { at, scatter } from '../support/plans';
import { levelsOf, syntheticMesh } from './mesh';
import { walkOf } from './synthetic';

const PLAN = canopyPlan({
  cover: { heightM: 24 },
  transmitters: [
    { id: 'Ridge', position: at(0, 0), heightM: 30 },
    { id: 'Mill', position: at(900, 0), heightM: 6 },
    { id: 'Barn', position: at(0, 900), heightM: 12 },
  ],
  receiver: { heightM: 1.5, sensitivityDbm: -140 },
});
const DENSER = { ...PLAN, cover: { ...PLAN.cover, dbPerM: 0.3 } };
const around = (x, y, count = 60) =>
  scatter(count, 400, x + 2 * y + 1).map(([east, north]) => [x + east, y + north]);
function fit(plan, ...surveys) {
  const surveyed = { ...plan, ...holdingSurveys(surveys) };
  const result = calibrate(surveyed, { rank: false });
  return {
    ...result,
    plan: { ...surveyed, calibration: result.calibration },
    said: result.warnings.map((each) => render(each)).join('\n'),
  };
}
const levelFrom = (plan, id, x, y) =>
  predict({ ...plan, transmitters: plan.transmitters.filter((each) => each.id === id) }, [at(x, y)])[0]
    .receivedDbm;
const WALK = walkOf(DENSER, 'Ridge', around(0, 0));
const ALONE = fit(PLAN, WALK);

it('fits the walks of three stations together, and names the one with the bad cable', () => {
  const { plan, calibration, said } = fit(
    PLAN,
    WALK,
    walkOf(DENSER, 'Mill', around(900, 0), () => 12),
    walkOf(DENSER, 'Barn', around(0, 900)),
  );
  expect(calibration.points).toBe(180);
  expect(said).toMatch(/"Mill" is about 1[123] dB worse/);
  for (const [id, lossDb] of [
    ['Ridge', 0],
    ['Mill', 12],
    ['Barn', 0],
  ])
    expect(Math.abs(levelFrom(plan, id, 500, 400) - levelFrom(DENSER, id, 500, 400) + lossDb)).toBeLessThan(
      1.5,
    );
  expect(checkCalibration(resolvePlan(plan))).toBeUndefined();

  const moved = withTransmitterChanged(plan, 'Mill', { id: 'Weir', position: at(800, 0) });
  expect(render(changedRadiosNote(moved, ENGLISH))).toMatch(/since they were measured: "?Weir/);
});

it('knows a lone walk’s transmitter by its new name, and is left alone by other edits', () => {
  const renamed = withTransmitterChanged(ALONE.plan, 'Ridge', { id: 'Top' });
  expect(renamed.calibration.basis.transmitter.id).toBe('Top');
  expect(withTransmitterChanged(renamed, 'Mill', { id: 'Weir' }).calibration).toBe(renamed.calibration);
});

it('lets a relative survey shape the fit, but not set its level', () => {
  const { plan, calibration } = fit(
    PLAN,
    walkOf(DENSER, 'Mill', around(900, 0), () => -70, { unit: 'dB' }),
    WALK,
  );
  expect([calibration.relative, calibration.spreadDb]).toEqual([undefined, expect.closeTo(2, 0)]);
  expect(Math.abs(levelFrom(plan, 'Mill', 500, 400) - levelFrom(DENSER, 'Mill', 500, 400))).toBeLessThan(2);
});

it('keeps what a carried radio loses out of the links between stations', () => {
  const { plan, truth, bad } = syntheticMesh(3, { nodes: 12, sideM: 3000 });
  const { id } = plan.transmitters.find((each) => each.id !== bad);
  const real = { ...plan, cover: { ...plan.cover, dbPerM: 0.35 } };
  const joint = fit(
    plan,
    plan.survey,
    walkOf(real, id, scatter(80, 600), () => 9, { floorDb: 'none' }),
  );
  const levels = levelsOf(joint.plan);
  expect(
    Math.abs([...truth].reduce((sum, [key, db]) => sum + levels.get(key) - db, 0) / truth.size),
  ).toBeLessThan(1);
  expect(levelFrom(real, id, 100, 100) - levelFrom(joint.plan, id, 100, 100)).toBeCloseTo(9, -0.6);
});

it('takes each reading at its own height', () => {
  const readings = [1.5, 12, 40].flatMap((heightM, seed) =>
    walkOf({ ...PLAN, receiver: { ...PLAN.receiver, heightM } }, 'Mill', around(900, seed, 30), () => -5, {
      seed,
    }).readings.map((each) => ({ ...each, heightM })),
  );
  const { calibration } = fit(
    PLAN,
    createSurvey({ name: 'Ladder', unit: 'dBm', transmitter: 'Mill', readings }),
  );
  expect(calibration).toMatchObject({ offsetDb: expect.closeTo(-5, 0), spreadDb: expect.closeTo(2, 0) });
  expect(calibration.aloft).toBeUndefined();
});

it.each([97, -9, -200])('one reading of %d dBm spoils nothing, and is named', (levelDb) => {
  const { heldOut, strays, said, plan } = fit(
    PLAN,
    createSurvey({ ...WALK, readings: WALK.readings.with(7, { ...WALK.readings[7], levelDb }) }),
  );
  expect(heldOut.rmseDb).toBeCloseTo(ALONE.heldOut.rmseDb, 0.7);
  expect(strays).toMatchObject([{ levelDb }]);
  expect(said).toContain('reading 8 ');
  expect(checkCalibration(resolvePlan(plan))).toBeUndefined();
});

it('keeps a deep hollow that several readings agree on', () => {
  const hollow = Array.from({ length: 4 }, (_, i) => [300 + 5 * i, 300]);
  expect(
    fit(
      PLAN,
      walkOf(DENSER, 'Ridge', [...around(0, 0), ...hollow], (x, y) => (y === 300 ? 30 : 0)),
    ).strays,
  ).toEqual([]);
});

it('leaves out a reading whose position is too poor for its distance', () => {
  const readings = [...WALK.readings, { position: at(100, 0), accuracyM: 1500, levelDb: -70 }];
  expect(fit(PLAN, createSurvey({ ...WALK, readings }))).toMatchObject({
    heldOut: ALONE.heldOut,
    said: expect.stringContaining('too poor'),
  });
});

it('still scores a survey that has gained, lost or changed a reading', () => {
  const { plan } = ALONE;
  for (const edited of [
    withReading(
      plan,
      'Ridge',
      { position: at(50, 50) },
      levelFrom(DENSER, 'Ridge', 50, 50),
      'Field readings',
    ),
    withEntriesChanged(plan, WALK, (entry, i) =>
      i === 1 ? undefined : i ? entry : { ...entry, levelDb: entry.levelDb + 1 },
    ),
  ]) {
    expect(checkCalibration(resolvePlan(edited))).toBeUndefined();
    expect(checkCalibration(resolvePlan({ ...edited, cover: undefined }))).toMatchObject({ scored: true });
  }
});

it('suggests spots that can be reached and lie apart, for the links in doubt and no others', async () => {
  const base = { ...PLAN, transmitters: PLAN.transmitters.slice(0, 1) };
  const sensitivityDbm = levelFrom(base, 'Ridge', 2000, 0) - base.fadeMarginDb;
  const places = { Near: [50, 0], East: [2000, 0], Beside: [2000, 30], West: [-2000, 0] };
  const plan = {
    ...base,
    receiver: { ...base.receiver, sensitivityDbm },
    receivers: Object.entries(places).map(([id, point]) => ({ id, position: at(...point) })),
  };
  const { doubtful, spots } = await suggestSpots(resolvePlan(plan));
  expect(doubtful).toBe(3);
  expect(spots.map((spot) => spot.at)).toEqual([expect.stringMatching(/East|Beside/), 'West']);
  expect(spots[0].expectedDbm).toBeCloseTo(sensitivityDbm + plan.fadeMarginDb, 1);

  const line = [at(-3000, 1500), at(3000, 1500)];
  const road = await suggestSpots(resolvePlan({ ...plan, receivers: [], routes: [{ name: 'Road', line }] }), {
    count: 3,
  });
  expect(
    road.spots.map(({ position }) => Math.round(new MeasuredLine(line).nearest(position).awayM)),
  ).toEqual([0, 0, 0]);
  expect(await suggestSpots(resolvePlan({ ...plan, receivers: plan.receivers.slice(0, 1) }))).toEqual({
    doubtful: 0,
    spots: [],
  });
});
