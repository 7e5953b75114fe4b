import { FOLIAGE, type ForestKind } from '../../forest/kinds';
import { expectedTrees } from '../../forest/stand';
import { hasCover } from '../../plan/forest';
import { activeCalibration, DEFAULT_COVER, type Cover, type Plan, type Radio } from '../../plan/plan';
import { STAND_PRESETS } from '../../plan/presets/stands';
import { densityFactor, foliageDbPerM } from '../../radio/canopy';
import { HECTARE_M2 } from '../../text/units';
import type { TransmitterSetup } from '../transmitter-setup';
import { standGrowth, type Growth } from './landscape';

/** The loss per metre of the cover's kind of forest, before any calibration. */
export const coverDbPerM = ({ frequencyMHz, polarization }: Radio, cover: Cover): number =>
  cover.dbPerM ?? foliageDbPerM(FOLIAGE[cover.kind], cover.leaves, frequencyMHz, polarization);

/** The same for any forest of a plan. Without `growth`, the cover's. */
function forestDbPerM(radio: Radio, cover: Cover, growth?: Growth): number {
  if (!growth) return coverDbPerM(radio, cover);
  const { leaves } = cover;
  const kind = growth.kind ?? cover.kind;
  const usual = STAND_PRESETS[kind].settings;
  const ofKind = coverDbPerM(radio, { kind, leaves }) / coverDbPerM(radio, { kind: cover.kind, leaves });
  const timesUsual = (growth.stemsPerHa * growth.diameterCm) / (usual.stemsPerHa * usual.diameterCm);
  return coverDbPerM(radio, cover) * ofKind * densityFactor(timesUsual);
}

/** What a metre of some forest costs a ray, and how many trunks it puts in the way. Without `growth`, the cover's. */
export function ratesOf(
  { radio, cover = DEFAULT_COVER, calibration, rayWidthM }: TransmitterSetup,
  growth?: Growth,
): { dbPerM: number; trunksPerM: number } {
  const { stemsPerHa, diameterCm } = growth ?? STAND_PRESETS[cover.kind].settings;
  return {
    dbPerM: forestDbPerM(radio, cover, growth) * (calibration?.forestScale ?? 1),
    trunksPerM: (stemsPerHa / HECTARE_M2) * (diameterCm / 100 + rayWidthM),
  };
}

/** The forest that speaks for a plan, as calibrated: its cover, or if only stands make its forest, the one with most trees. */
export function mainForest(plan: Plan): { kind: ForestKind; leaves: boolean; dbPerM: number } {
  const { radio, cover = DEFAULT_COVER } = plan;
  const stands = hasCover(plan) ? [] : plan.stands.map((stand) => ({ stand, trees: expectedTrees(stand) }));
  const [largest] = stands.sort((a, b) => b.trees - a.trees);
  const growth = largest && standGrowth(largest.stand);
  const dbPerM = forestDbPerM(radio, cover, growth) * (activeCalibration(plan)?.forestScale ?? 1);
  return { kind: growth?.kind ?? cover.kind, leaves: cover.leaves, dbPerM };
}
