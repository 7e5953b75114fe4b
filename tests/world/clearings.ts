import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { findHeldCanopy } from '@/lib/world/held-canopy';
import { predict } from '../support/engine';
import { canopyPlan, withCanopyMap } from '../support/landscapes';
import { at } from '../support/plans';
import { rasterOf } from '../support/terrain';

/** 1 in forest, and 0 in two clearings 1 km apart, with edges that are so many metres wide. */
export const camps =
  (radiusM, edgeM = 1) =>
  (x, y) =>
    Math.max(0, Math.min(1, (Math.min(Math.hypot(x, y), Math.hypot(x - 1000, y)) - radiusM) / edgeM + 0.5));

/** A plan on fetched terrain, less the canopy that is found in it. */
export function corrected(groundAt, settings, surface = 'canopy') {
  const fetched = { host: 'tiles.example', on: '2026-01-01', unknown: 0, surface };
  const plan = canopyPlan({
    ground: 'terrain',
    terrain: { elevation: rasterOf(groundAt, 2000, 19), fetched },
    ...settings,
  });
  return { ...plan, terrain: { ...plan.terrain, canopy: findHeldCanopy(plan) } };
}

/** At the second clearing, for LoRa and for VHF. */
export const levels = (plan) =>
  ['lora-915', 'vhf-handheld'].map(
    (radio) => predict(applyRadioPreset(plan, radio), [at(1000, 0)])[0].receivedDbm,
  );

export const mapOf = (heightM, forest) => withCanopyMap((x, y) => heightM * forest(x, y), 2100, 6);
