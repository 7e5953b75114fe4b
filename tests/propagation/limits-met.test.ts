import { describe, expect, it } from 'vitest';
import { modelToOffer } from '@/lib/analysis/extrapolation-note';
import { statisticsOf } from '@/lib/analysis/statistics';
import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { EXTRAPOLATED } from '@/lib/propagation/prediction';
import { predict } from '../support/engine';
import { rectangle } from '../support/landscapes';
import { at, cellsOf, planWith, SITE } from '../support/plans';

const mapOf = (plan) => new CoverageEngine().compute(resolvePlan(plan));

describe('30 km of flat ground between 10 m masts at 915 MHz', () => {
  const planOf = (id) =>
    planWith({
      model: { id },
      radio: { frequencyMHz: 915 },
      transmitters: [{ position: SITE, heightM: 10 }],
      receiver: { heightM: 10 },
      ground: 'flat',
      grid: { radiusM: 32_000, cellM: 2000 },
    });

  // What delta-Bullington gives over level terrain.
  it.each(['canopy', 'free-space', 'weissberger', 'itu-p833'])('counts the curve with %s', (id) => {
    expect(predict(planOf(id), [at(30_000, 0)])[0].pathLossDb).toBeCloseTo(148.6, 1);
  });

  // 40 log d − 20 log(h₁ h₂).
  it.each(['soares', 'fresnel'])('keeps the plane with %s, and says so', async (id) => {
    expect(predict(planOf(id), [at(30_000, 0)])[0]).toMatchObject({
      pathLossDb: expect.closeTo(139.1, 1),
      extrapolated: true,
    });
    const marked = cellsOf(await mapOf(planOf(id))).map(({ point, extrapolated }) => [
      Math.hypot(...point),
      extrapolated & EXTRAPOLATED.curve,
    ]);
    expect(marked.filter(([m, bit]) => (m > 26_700 && !bit) || (m < 13_000 && bit))).toEqual([]);
  });
});

it.each(['soares', 'fresnel'])('marks where the ceiling sets %s, and offers the canopy model', async (id) => {
  const stands = [{ polygon: rectangle(20, -400, 400, 400), stemsPerHa: 1500, diameterCm: 40 }];
  const plan = planWith({ model: { id }, stands, grid: { radiusM: 400, cellM: 40 } });
  const coverage = await mapOf(plan);
  const cells = cellsOf(coverage);
  // A cell is set by the ceiling if raising that changes it.
  const lifted = cellsOf(await mapOf({ ...plan, canopyHeightM: 26 }));
  const capped = cells.map(({ receivedDbm }, i) => Math.abs(receivedDbm - lifted[i].receivedDbm) > 1e-4);
  expect(cells.map(({ extrapolated }) => Boolean(extrapolated & EXTRAPOLATED.ceiling))).toEqual(capped);
  expect(new Set(capped).size).toBe(2);
  expect(predict(plan, [at(390, 0), at(-100, 0)]).map(({ extrapolated }) => extrapolated)).toEqual([
    true,
    false,
  ]);
  expect(modelToOffer(plan, statisticsOf(coverage, []).extrapolated).id).toBe('canopy');
});
