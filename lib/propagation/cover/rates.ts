import { FOLIAGE, type ForestKind } from '../../forest/kinds';
import { DEFAULT_COVER, type Channel, type Cover } from '../../plan/plan';
import { STAND_PRESETS } from '../../plan/presets/stands';
import { densityFactor, foliageDbPerM } from '../../radio/canopy';
import { HECTARE_M2 } from '../../text/units';
import type { Conditions, PathSetup } from '../path-setup';
import type { Growth } from './landscape';

/** The loss per metre of the cover's kind of forest, before any calibration. */
export const coverDbPerM = ({ frequencyMHz, polarization }: Channel, cover: Cover): number =>
  (cover.dbPerM ?? foliageDbPerM(FOLIAGE[cover.kind], cover.leaves, frequencyMHz, polarization)) *
  (cover.wetFactor ?? 1);

/** Gives the same for any forest of a plan, as calibrated. Without `growth`, the cover's. */
function dbPerMFinder({
  radio,
  cover = DEFAULT_COVER,
  calibration,
}: Conditions): (growth?: Growth) => number {
  const { leaves } = cover;
  const [ownDb, scale] = [coverDbPerM(radio, cover), calibration?.forestScale ?? 1];
  const ofKinds: Partial<Record<ForestKind, number>> = {};
  return (growth) => {
    if (!growth) return ownDb * scale;
    const kind = growth.kind ?? cover.kind;
    const usual = STAND_PRESETS[kind].settings;
    const ofKind = (ofKinds[kind] ??=
      coverDbPerM(radio, { kind, leaves }) / coverDbPerM(radio, { kind: cover.kind, leaves }));
    const timesUsual = (growth.stemsPerHa * growth.diameterCm) / (usual.stemsPerHa * usual.diameterCm);
    return ownDb * ofKind * densityFactor(timesUsual) * scale;
  };
}

/** What a metre of some forest costs a ray, and how many trunks it puts in the way. */
export interface Rates {
  dbPerM: number;
  trunksPerM: number;
}

/** Gives them for any forest of a plan. Without `growth`, the cover's. */
export function rateFinder(setup: PathSetup): (growth?: Growth) => Rates {
  const { cover = DEFAULT_COVER, rayWidthM } = setup;
  const dbPerMOf = dbPerMFinder(setup);
  return (growth) => {
    const { stemsPerHa, diameterCm } = growth ?? STAND_PRESETS[cover.kind].settings;
    return {
      dbPerM: dbPerMOf(growth),
      trunksPerM: (stemsPerHa / HECTARE_M2) * (diameterCm / 100 + rayWidthM),
    };
  };
}

export interface ForestFacts {
  kind: ForestKind;
  leaves: boolean;
  dbPerM: number;
}

/** Some forest as calibrated. Without `growth`, the cover's. */
export function forestFacts(conditions: Conditions, growth?: Growth): ForestFacts {
  const { kind, leaves } = conditions.cover ?? DEFAULT_COVER;
  return { kind: growth?.kind ?? kind, leaves, dbPerM: dbPerMFinder(conditions)(growth) };
}
