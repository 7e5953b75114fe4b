import { FOLIAGE } from '../../forest/kinds';
import { activeCalibration, DEFAULT_COVER, type Cover, type Plan, type Radio } from '../../plan/plan';
import { STAND_PRESETS } from '../../plan/presets/stands';
import { densityFactor, foliageDbPerM } from '../../radio/canopy';
import { HECTARE_M2 } from '../../text/units';
import type { TransmitterSetup } from '../transmitter-setup';
import type { Growth } from './landscape';

/** The loss per metre of the cover's kind of forest, before any calibration. */
export const coverDbPerM = ({ frequencyMHz, polarization }: Radio, cover: Cover = DEFAULT_COVER): number =>
  cover.dbPerM ?? foliageDbPerM(FOLIAGE[cover.kind], cover.leaves, frequencyMHz, polarization);

/** The same, as a plan's calibration has it. */
export const planDbPerM = (plan: Plan): number =>
  coverDbPerM(plan.radio, plan.cover) * (activeCalibration(plan)?.forestScale ?? 1);

/** What a metre of some forest costs a ray, and how many trunks it puts in the way. Without `growth`, the cover's. */
export function ratesOf(
  { radio, cover = DEFAULT_COVER, calibration, rayWidthM }: TransmitterSetup,
  growth?: Growth,
): { dbPerM: number; trunksPerM: number } {
  const kind = growth?.kind ?? cover.kind;
  const usual = STAND_PRESETS[kind].settings;
  const { stemsPerHa, diameterCm } = growth ?? usual;
  const { leaves } = cover;
  const ofKind = coverDbPerM(radio, { kind, leaves }) / coverDbPerM(radio, { kind: cover.kind, leaves });
  const ofDensity = densityFactor((stemsPerHa * diameterCm) / (usual.stemsPerHa * usual.diameterCm));
  return {
    dbPerM: coverDbPerM(radio, cover) * ofKind * ofDensity * (calibration?.forestScale ?? 1),
    trunksPerM: (stemsPerHa / HECTARE_M2) * (diameterCm / 100 + rayWidthM),
  };
}
