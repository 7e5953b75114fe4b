/** @module-tag long */
import { expect, it } from 'vitest';
import { tail } from '@/lib/calibration/fitting/noise';
import { normal, seededRandom } from '@/lib/forest/random';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { createSurvey } from '@/lib/plan/survey';
import { understory } from '../support/cli';
import { calibrate, predict } from '../support/engine';
import { at, planWith } from '../support/plans';

const [SLOPE_DB, SPREAD_DB, FLOOR_DBM] = [35, 6, -110];
const OPEN = planWith({ model: { id: 'free-space' }, ground: 'none', receiver: { sensitivityDbm: -150 } });

/** A synthetic walk of 3 km, whose mean level meets the floor half way. `lost` says what the log keeps of a weaker one. */
function walk(seed, lost: (position, chance) => object | undefined, more = {}, floorDbm = FLOOR_DBM) {
  const random = seededRandom(seed, 5);
  const all = Array.from({ length: 600 }, (_, i) => {
    const distanceM = 30 + 5 * i;
    const [position, levelDb] = [
      at(distanceM, 0),
      Math.round(-50 - SLOPE_DB * Math.log10(distanceM / 30) + SPREAD_DB * normal(random)),
    ];
    return levelDb >= floorDbm ? { position, levelDb } : lost(position, random());
  }).filter(Boolean);
  const [readings, unheard] = [
    all.filter((each) => 'levelDb' in each),
    all.filter((each) => !('levelDb' in each)),
  ];
  return { ...OPEN, survey: createSurvey({ name: 'Synthetic', unit: 'dBm', readings, unheard, ...more }) };
}

function fit(plan) {
  const { calibration } = calibrate(plan, { rank: false });
  const [near, far] = predict({ ...plan, calibration }, [at(200, 0), at(2000, 0)]);
  return { ...calibration, slopeDb: near.receivedDbm - far.receivedDbm };
}

it.each([
  ['leave no trace', () => undefined],
  ['are all on record', (position) => ({ position })],
  ['are seldom on record', (position, chance) => (chance < 0.1 ? { position } : undefined)],
  ['are reported as the floor', (position) => ({ position, levelDb: FLOOR_DBM })],
])('the true slope comes back within a tenth when weak readings %s', (_, lost) => {
  for (const seed of [1, 2, 3, 4, 5]) {
    const { slopeDb, spreadDb, floorDb } = fit(walk(seed, lost));
    expect(Math.abs(slopeDb / SLOPE_DB - 1)).toBeLessThan(0.1);
    // Held out, it also holds the error of the fit.
    expect(spreadDb).toBeGreaterThan(0.9 * SPREAD_DB);
    expect(spreadDb).toBeLessThan(1.35 * SPREAD_DB);
    expect(Math.abs(floorDb! - FLOOR_DBM)).toBeLessThanOrEqual(0.5);
  }
});

it('a plain fit of the same walk flatters its far end', () => {
  expect(fit(walk(1, () => undefined, { floorDb: 'none' })).slopeDb).toBeLessThan(0.9 * SLOPE_DB);
});

it('finds no floor where there is none, and takes the one that it is given', () => {
  for (const seed of [1, 2, 3, 4, 5])
    expect(fit(walk(seed, () => undefined, {}, -Infinity)).floorDb).toBeUndefined();
  expect(fit(walk(1, () => undefined, { floorDb: -105 }))).toMatchObject({
    floorDb: -105,
    slopeDb: expect.closeTo(SLOPE_DB, -0.8),
  });
  expect(() => fit(walk(1, () => undefined, { floorDb: -20 }))).toThrow(/under the floor of -20/);
});

it('a project keeps its floor, its silent spots and what its calibration rests on', () => {
  const plan = walk(1, (position) => ({ position }), { floorDb: FLOOR_DBM });
  const { calibration, unheard } = calibrate(plan, { rank: false });
  const opened = parseProject(serializeProject({ ...plan, calibration }));
  expect(opened).toMatchObject({ calibration, survey: { floorDb: FLOOR_DBM, unheard: { length: unheard } } });
});

it.each([
  [-1, 0.841344746],
  [2.9, 1.8658133e-3],
  [3.1, 9.676032132e-4],
  [10, 7.619853024e-24],
])('the normal tail beyond %d is as tabled', (t, chance) => expect(tail(t) / chance).toBeCloseTo(1, 7));

it('does not take a model that is too gloomy behind a hill for a floor', async () => {
  const sample = (name) => `docs/samples/synthetic-${name}`;
  const { stdout } = await understory(
    'calibrate',
    sample('gateway.json'),
    '--radio',
    'lora-868',
    '--dem',
    sample('terrain.tif'),
    '--trees',
    sample('canopy.tif'),
    '--survey',
    sample('walk.csv'),
    '--json',
  );
  expect(JSON.parse(stdout).calibration).not.toHaveProperty('floorDb');
});
