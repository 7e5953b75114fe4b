import { FOLIAGE, type ForestKind } from '../../forest/kinds';
import { DEFAULT_COVER, type Channel, type Cover } from '../../plan/plan';
import { STAND_PRESETS } from '../../plan/presets/stands';
import { densityFactor, foliageDbPerM } from '../../radio/canopy';
import { HECTARE_M2 } from '../../text/units';
import type { Conditions, PathSetup } from '../path-setup';
import type { Growth } from './landscape';

/** The loss per metre of the cover's kind of forest, before any calibration. */
export const coverDbPerM = ({ frequencyMHz, polarization }: Channel, cover: Cover): number =>
  cover.dbPerM ?? foliageDbPerM(FOLIAGE[cover.kind], cover.leaves, frequencyMHz, polarization);

/** The same for any forest of a plan. Without `growth`, the cover's. */
function forestDbPerM(radio: Channel, cover: Cover, growth?: Growth): number {
  if (!growth) return coverDbPerM(radio, cover);
  const { leaves } = cover;
  const kind = growth.kind ?? cover.kind;
  const usual = STAND_PRESETS[kind].settings;
  const ofKind = coverDbPerM(radio, { kind, leaves }) / coverDbPerM(radio, { kind: cover.kind, leaves });
  const timesUsual = (growth.stemsPerHa * growth.diameterCm) / (usual.stemsPerHa * usual.diameterCm);
  return coverDbPerM(radio, cover) * ofKind * densityFactor(timesUsual);
}

/** What a metre of some forest costs a ray, and how many trunks it puts in the way. */
export interface Rates {
  dbPerM: number;
  trunksPerM: number;
}

/** Without `growth`, the cover's. */
export function ratesOf(
  { radio, cover = DEFAULT_COVER, calibration, rayWidthM }: PathSetup,
  growth?: Growth,
): Rates {
  const { stemsPerHa, diameterCm } = growth ?? STAND_PRESETS[cover.kind].settings;
  return {
    dbPerM: forestDbPerM(radio, cover, growth) * (calibration?.forestScale ?? 1),
    trunksPerM: (stemsPerHa / HECTARE_M2) * (diameterCm / 100 + rayWidthM),
  };
}

export interface ForestFacts {
  kind: ForestKind;
  leaves: boolean;
  dbPerM: number;
}

/** Some forest as calibrated. Without `growth`, the cover's. */
export const forestFacts = (
  { radio, cover = DEFAULT_COVER, calibration }: Conditions,
  growth?: Growth,
): ForestFacts => ({
  kind: growth?.kind ?? cover.kind,
  leaves: cover.leaves,
  dbPerM: forestDbPerM(radio, cover, growth) * (calibration?.forestScale ?? 1),
});
