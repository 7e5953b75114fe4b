import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DeltaBullington, knifeEdgeDb } from '@/lib/radio/delta-bullington';
import { SphericalEarth } from '@/lib/radio/spherical-earth';
import { sharedData, skipShared } from '../support/shared';
import { evenly } from '../support/terrain';

/** From rows of kilometres, ground and clutter. */
function profileOf(rows: number[][]) {
  const km = rows.at(-1)![0];
  return {
    distanceM: 1000 * km,
    last: rows.length - 1,
    shares: Float64Array.from(rows, ([at]) => at / km),
    groundM: Float64Array.from(rows, ([, groundM]) => groundM),
    surfaceM: Float64Array.from(rows, ([, groundM, clutterM = 0]) => groundM + clutterM),
  };
}

test('the check values of the knife edge and of a short profile', () => {
  [
    [0, 6.033],
    [1, 13.926],
    [2.4, 20.539],
    [-0.78, 0],
  ].forEach(([nu, db]) => expect(knifeEdgeDb(nu)).toBeCloseTo(db, 3));
  const rows = [
    [0, 100],
    [1, 120, 15],
    [2, 160, 15],
    [3, 130, 15],
    [4, 140],
    [5, 110],
  ];
  expect(new SphericalEarth(0.868, 'vertical', 8930.777, 0).lossDb(5, 10, 2)).toBeCloseTo(16.2369, 4);
  expect(new DeltaBullington(868, 'vertical').lossDb(profileOf(rows), 10, 2)).toBeCloseTo(45.1461, 4);
});

test.skipIf(skipShared)(
  'the 12 validation cases of P.1812 match within 0.001 dB, at both earth radii',
  () => {
    const read = (name: string) => readFileSync(sharedData('diffraction', name), 'utf8');
    const cases = JSON.parse(read('cases.json'));
    expect(cases).toHaveLength(12);
    for (const { id, profile, inputs, expected } of cases) {
      const rows = read(profile)
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number));
      const polarization = inputs.polarisation === 'V' ? 'vertical' : 'horizontal';
      for (const [radiusKm, lossDb] of [
        [expected.ae_km, expected.median.Ld50],
        [19113, expected.beta.Ldb],
      ]) {
        const method = new DeltaBullington(1000 * inputs.f_GHz, polarization, radiusKm, inputs.seaFraction);
        expect(
          Math.abs(method.lossDb(profileOf(rows), inputs.htg_m, inputs.hrg_m) - lossDb),
          id,
        ).toBeLessThan(0.001);
      }
    }
  },
);

test('the loss is finite, never negative, reciprocal and the same at any altitude', () =>
  fc.assert(
    fc.property(
      fc.array(evenly(0, 1), { minLength: 3, maxLength: 40 }),
      fc.tuple(evenly(-6, 2), evenly(-2, 3), evenly(-2, 3), evenly(-2, 3)),
      evenly(30, 6000),
      (heights, powers, frequencyMHz) => {
        const [km, reliefM, startM, endM] = powers.map((power) => 10 ** power);
        const method = new DeltaBullington(frequencyMHz, 'vertical');
        const over = (list: number[], baseM: number) =>
          profileOf(list.map((height, i) => [(km * i) / (list.length - 1), baseM + reliefM * height]));
        const lossDb = method.lossDb(over(heights, 0), startM, endM);
        expect(lossDb).toBeGreaterThanOrEqual(0);
        expect(method.lossDb(over(heights.toReversed(), 2000), endM, startM)).toBeCloseTo(lossDb, 4);
      },
    ),
    { numRuns: 1000 },
  ));
