import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { freeSpaceDb } from '@/lib/radio/wave';
import { between, canopyPlan, hills, lossDb } from '../../support/landscapes';
import { skipShared } from '../../support/shared';
import { evenly, onTerrain } from '../../support/terrain';
import { narrowCrest } from '../../validation/ground';
import { HILL_CASES, scoreHills } from '../../validation/hills';

const reachDb = ({ receivedDbm, receivedLowDbm }) => receivedDbm - receivedLowDbm;
const atMHz = (plan, frequencyMHz, polarization = 'vertical') => ({
  ...plan,
  radio: { frequencyMHz, polarization },
});
const LEVEL = canopyPlan(onTerrain(() => 100, 6100, 100));
const FLAT = canopyPlan();

it.skipIf(skipShared).each(HILL_CASES)(
  'at %i MHz under %i m of forest, it follows wave solutions over real hills',
  (mhz, heightM) => {
    const { rmseDb, biasDb, held } = scoreHills(mhz, heightM);
    expect(rmseDb).toBeLessThanOrEqual(8.5);
    expect(Math.abs(biasDb)).toBeLessThanOrEqual(3.5);
    expect(held).toBeGreaterThanOrEqual(0.85);
  },
);

describe('level terrain', () => {
  const links = fc.tuple(
    evenly(0, 1).map((share) => 30 * 80 ** share),
    fc.constantFrom('vertical', 'horizontal'),
    evenly(0, 1).map((share) => 50 * 120 ** share),
    ...[0, 1].map(() => evenly(0, 1).map((u) => 1 + 39 * u * u)),
  );

  it('gives about what flat ground does, from 30 MHz up, with no wider a range', () =>
    fc.assert(
      fc.property(links, ([mhz, polarization, distanceM, fromM, toM]) => {
        const [level, flat] = [LEVEL, FLAT].map((plan) =>
          between(atMHz(plan, mhz, polarization), [0, 0, fromM], [distanceM, 0, toM]),
        );
        expect(Math.abs(level.pathLossDb - flat.pathLossDb)).toBeLessThanOrEqual(mhz < 100 ? 3.5 : 1.5);
        expect(reachDb(level)).toBeCloseTo(reachDb(flat), 1);
      }),
      { numRuns: 400 },
    ));

  it('follows the two-ray law for low antennas, and on a slope too', () => {
    const slope = canopyPlan(onTerrain((x) => 500 + 0.1 * x, 1100, 50));
    for (const plan of [LEVEL, slope])
      expect(Math.abs(lossDb(plan, [0, 0, 1.5], [1000, 0, 1.5]) - (120 - 40 * Math.log10(1.5)))).toBeLessThan(
        1.5,
      );
  });
});

it('a sensor on a plateau pays for the ground beside it, though it sees the mast', () => {
  const valley = atMHz(
    canopyPlan(onTerrain((x) => (x > 100 && x < 2500 ? 100 : 200), 3100, 20)),
    150,
    'horizontal',
  );
  const excessDb = (heightM) => lossDb(valley, [0, 0, 30], [3000, 0, heightM]) - freeSpaceDb(3000, 150);
  // One reflection at 0.01 radians: 20 log(λ / 4π h ψ) is 24 dB at 1 m.
  expect(excessDb(1)).toBeGreaterThan(15);
  expect(excessDb(1) - excessDb(2)).toBeGreaterThan(3);
});

it('a round hill and two hills cost more than one edge, and widen the range', () => {
  const ridge = (x, middleM, halfM) => 60 * Math.max(0, 1 - Math.abs(x - middleM) / halfM);
  const [sharp, round, twice] = [
    (x) => ridge(x, 2010, 100),
    (x) => 60 * Math.max(0, 1 - ((x - 2010) / 800) ** 2),
    (x) => ridge(x, 1310, 100) + ridge(x, 2710, 100),
  ].map((heightAt) => {
    const plan = canopyPlan(onTerrain((x) => 100 + heightAt(x), 4100, 20));
    const over = (id) => between({ ...plan, model: { ...plan.model, id } }, [10, 0, 20], [4010, 0, 20]);
    return {
      addedDb: over('canopy').pathLossDb - over('free-space').pathLossDb,
      reachDb: reachDb(over('canopy')),
    };
  });
  expect(Math.abs(sharp.addedDb)).toBeLessThan(1);
  for (const other of [round, twice]) {
    expect(other.addedDb).toBeGreaterThan(3);
    expect(other.reachDb).toBeGreaterThan(sharp.reachDb + 1);
  }
});

it('bare hills never cost less than P.1812 gives them', () => {
  const plan = canopyPlan(onTerrain(hills(4, 4000), 3100, 30));
  const end = fc.tuple(evenly(-3000, 3000), evenly(-3000, 3000), evenly(2, 40));
  fc.assert(
    fc.property(evenly(400, 2400), end, end, (mhz, a, b) => {
      // The other models sample the ground once in a cell, and may pass a crest a little higher or lower.
      const p1812Db = lossDb({ ...atMHz(plan, mhz), model: { id: 'free-space' } }, a, b);
      expect(lossDb(atMHz(plan, mhz), a, b)).toBeGreaterThan(p1812Db - 1);
    }),
    { numRuns: 300 },
  );
});

it('has no ripple behind a narrow crest', () =>
  expect(
    narrowCrest()
      .slice(1)
      .filter(([, rippleDb]) => Number(rippleDb) > 1),
  ).toEqual([]));

it('counts ground at 0 m as sea only where no forest stands on it', () => {
  const over = (altitudeM, cover) =>
    between(
      atMHz(canopyPlan({ ...onTerrain(() => altitudeM, 5100, 100), cover }), 155),
      [0, 0, 30],
      [5000, 0, 1.5],
    );
  const [sea, land] = [over(0), over(2)];
  expect([sea.seaM, land.seaM]).toEqual([expect.closeTo(5000, -1), undefined]);
  expect(land.pathLossDb - sea.pathLossDb).toBeGreaterThan(6);
  expect(over(0, { heightM: 15 }).pathLossDb).toBeCloseTo(over(2, { heightM: 15 }).pathLossDb, 2);
});

/** What a thin screen `screenM` tall adds to the field between two antennas over a plane that reflects fully, by Huygens. */
function screenGainDb(wavelengthM, [nearM, farM], antennaM, screenM) {
  const k = (2 * Math.PI) / wavelengthM;
  const bend = (k / 2) * (1 / nearM + 1 / farM);
  const whole = ((k * antennaM) ** 2 * Math.sqrt(Math.PI)) / (nearM * farM * bend ** 1.5);
  let [real, imaginary] = [-whole * Math.SQRT1_2, whole * Math.SQRT1_2];
  for (let z = 0.005; z < screenM; z += 0.01) {
    const blocked = 0.04 * Math.sin((k * antennaM * z) / nearM) * Math.sin((k * antennaM * z) / farM);
    real -= blocked * Math.cos(bend * z * z);
    imaginary -= blocked * Math.sin(bend * z * z);
  }
  return 20 * Math.log10(Math.hypot(real, imaginary) / whole);
}

it.each([100, 155, 433, 915])('at %i MHz, a low rise on a plain helps no more than a screen does', (mhz) => {
  const over = (riseM) => {
    const plan = canopyPlan(onTerrain((x) => 100 + riseM * Math.exp(-(((x - 700) / 25) ** 2)), 2100, 10));
    return lossDb(atMHz(plan, mhz), [0, 0, 1.5], [2000, 0, 1.5]);
  };
  const levelDb = over(0);
  for (const riseM of [3, 5, 8, 12, 20, 30])
    expect(levelDb - over(riseM)).toBeLessThan(screenGainDb(299.8 / mhz, [700, 1300], 1.5, riseM) + 1.5);
});
