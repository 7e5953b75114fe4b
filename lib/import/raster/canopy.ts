import { NO_TREES, TreeSetBuilder } from '../../forest/tree-set';
import { findTops } from '../../forest/tree-tops';
import { checkTreeCount, rangeProblem, RANGES, type Range } from '../../plan/limits';
import { InputError, msg, refuse, type Message } from '../../text/message';
import {
  emptyReading,
  type CanopyRule,
  type ForestOptions,
  type ForestReading,
  type OpenedFile,
} from '../reading';
import type { FileSet } from '../table';
import { checkPixelsShowTrees, openCanopyRaster, readCanopyHeights } from './canopy-checks';
import { bandsNote } from './height-notes';
import { placeRaster, type Placement } from './placement';
import { latticeOver, resample } from './resample';

/** The diameters invert the pantropical fit of Feldpausch et al. (2011), Biogeosciences 8: ln H = 1.2229 + 0.532 ln D. */
const DEFAULT_CANOPY_RULE: CanopyRule = {
  minHeightM: 5,
  windowM: 1,
  windowPerM: 0.04,
  diameterFactor: 0.1,
  diameterPower: 1.88,
};

const CANOPY_RULE_RANGES: Record<keyof CanopyRule, Range> = {
  minHeightM: [0.1, 100],
  windowM: [0, 20],
  windowPerM: [0, 0.5],
  diameterFactor: [0.001, 100],
  diameterPower: [0, 3],
};

const SHOWN_SIDE = 512;

export function completeRule(given: Partial<CanopyRule> = {}): CanopyRule {
  const rule = { ...DEFAULT_CANOPY_RULE };
  for (const key of Object.keys(rule) as (keyof CanopyRule)[]) {
    rule[key] = given[key] ?? rule[key];
    const problem = rangeProblem(key, rule[key], CANOPY_RULE_RANGES[key]);
    if (problem) throw new InputError(problem);
  }
  return rule;
}

function findCanopyTrees(heightsM: Float32Array, placement: Placement, rule: CanopyRule) {
  const builder = new TreeSetBuilder();
  const [thinnestCm, thickestCm] = RANGES.diameterCm;
  let [count, sumCm] = [0, 0];
  for (const { column, row, heightM } of findTops({ ...placement, heightsM }, rule)) {
    const diameterCm = Math.max(
      thinnestCm,
      Math.round(10 * rule.diameterFactor * heightM ** rule.diameterPower) / 10,
    );
    if (diameterCm > thickestCm)
      refuse('The diameter rule makes a trunk {diameter} cm thick. Lower its factor or its power.', {
        diameter: diameterCm,
      });
    checkTreeCount(++count);
    sumCm += diameterCm;
    builder.add({
      position: placement.toPosition(column, row),
      diameterCm,
      heightM: Math.round(heightM * 100) / 100,
    });
  }
  return { trees: builder.finish(), meanDiameterCm: count ? sumCm / count : undefined };
}

export const noTops = (canopyRule: CanopyRule): ForestReading => ({
  ...emptyReading(),
  kind: 'canopy',
  polygons: [],
  trees: NO_TREES,
  canopyRule,
});

/** A tree under each top of some canopy heights. `notes` are what was found in reading those. */
export function readTops(
  heightsM: Float32Array,
  placement: Placement,
  canopyRule: CanopyRule,
  notes: Message[],
): ForestReading {
  const found = findCanopyTrees(heightsM, placement, canopyRule);
  const warnings = [...placement.warnings, ...notes];
  if (!found.meanDiameterCm)
    warnings.push(
      msg('No top reaches {height} m. Lower the least height, or check the height unit.', {
        height: canopyRule.minHeightM,
      }),
    );
  warnings.push(
    msg(
      'Only trees that reach the canopy are found. Those beneath it are missed, so the real forest has more trunks and weakens the signal more.',
    ),
  );
  const shown = resample(heightsM, placement, latticeOver(placement, SHOWN_SIDE ** 2, SHOWN_SIDE));
  return {
    ...noTops(canopyRule),
    ...found,
    crs: placement.crs,
    bbox: placement.bbox,
    canopy: { ...shown, valuesM: shown.valuesM.map((heightM) => Math.round(heightM * 10) / 10) },
    warnings,
  };
}

/** Opens a raster of canopy heights. `onProgress` follows the decoding, from 0 to 1. */
export async function openCanopy(
  file: FileSet,
  onProgress?: (fraction: number) => void,
): Promise<OpenedFile<ForestOptions, ForestReading>> {
  const { raster, values } = await openCanopyRaster(file, onProgress);
  return async (options) => {
    const canopyRule = completeRule(options.canopyRule);
    const placement = await placeRaster(raster, options);
    if ('question' in placement) return { ...noTops(canopyRule), ...placement };
    const blurred = checkPixelsShowTrees(placement);
    const { heightsM, heightUnit, warnings } = readCanopyHeights(
      values,
      placement,
      raster,
      options.heightUnit,
      msg(
        'The raster is very smooth or has no gaps. If it shows terrain or a surface, not heights above the ground, these trees are false.',
      ),
    );
    if (raster.bands > 1) warnings.push(bandsNote(raster.bands));
    return { ...readTops(heightsM, placement, canopyRule, [...blurred, ...warnings]), heightUnit };
  };
}
