import { activeCalibration, type Calibration, type Plan } from '../plan/plan';
import { canopyShare, waterLevelM } from '../plan/world';
import type { Extent } from '../propagation/cover/landscape';
import type { Conditions } from '../propagation/path-setup';

const unnamed = <T extends { name?: string }>({ name: _, ...rest }: T) => rest;

/** How quickly a forest grows changes no loss today. */
const standing = <T extends { growthMPerYear?: number }>({ growthMPerYear: _, ...rest }: T) => rest;

/** All of a plan that stands on the land or shapes it, in degrees. Whatever is left out here cannot change a loss. */
export function featuresOf(plan: Plan) {
  const { terrain, canopyMap } = plan;
  const shown = plan.layers.filter(({ hidden }) => !hidden);
  const mapped = canopyMap ? [canopyMap.heights, ...(canopyMap.details ?? [])] : [];
  const underTops = shown.flatMap(({ canopy }) => canopy ?? []);
  return {
    trees: plan.trees,
    layers: shown.map(({ trees, canopy, complete }) => ({
      trees,
      extent: (canopy ? 'tops' : complete ? 'complete' : 'partial') as Extent,
    })),
    stands: plan.stands.map(unnamed).map(standing),
    clearings: plan.clearings.map(unnamed),
    tracks: plan.tracks.map(unnamed),
    coverHeightM: plan.cover?.heightM ?? 0,
    /** The canopy map, and then its finer parts. */
    canopyMaps: mapped,
    /** Those and the rasters that tree tops were found in, the best last. The user's own are better than a satellite's. */
    measured: canopyMap?.fetched ? [...mapped, ...underTops] : [...underTops, ...mapped],
    /** Whether the cover only stands in for canopy data that a service did not have. */
    stopgap: Boolean(canopyMap?.fetched),
    terrain: terrain && {
      elevation: terrain.elevation,
      /** The canopy that the elevation holds a share of. */
      held: canopyShare(plan) ? terrain.canopy?.heights : undefined,
      share: canopyShare(plan),
      waterM: waterLevelM(plan),
    },
  };
}

export type Features = ReturnType<typeof featuresOf>;

/** The rest of what a loss depends on. */
export function conditionsOf(plan: Plan): Conditions {
  const { radio, model, ground, canopyHeightM, cover } = plan;
  const calibration = activeCalibration(plan);
  return {
    radio,
    model,
    ground,
    canopyHeightM,
    cover: cover && standing(cover),
    ownPreset: plan.presets.find(({ name }) => name === model.ownPreset),
    calibration: calibration && correctionOf(calibration),
  };
}

/** The part of a calibration that changes a loss. */
export function correctionOf(calibration: Calibration): Conditions['calibration'] {
  const { frequencyMHz, offsetDb, treeScale, forestScale, dbPerDecade, dbPerM, fromM, toM, aloft, local } =
    calibration;
  return {
    frequencyMHz,
    offsetDb,
    treeScale,
    forestScale,
    dbPerDecade,
    dbPerM,
    fromM,
    toM,
    ...(aloft && { aloft }),
    ...(local && { local }),
  };
}
