import { NO_TREES, TreeSetBuilder } from '../../forest/tree-set';
import { findTops } from '../../forest/tree-tops';
import { checkTreeCount, rangeProblem, RANGES, type Range } from '../../plan/limits';
import { InputError, msg, refuse } from '../../text/message';
import type { CanopyRule, ForestOptions, ForestReading, OpenedFile } from '../reading';
import type { NamedBytes } from '../table';
import { checkPixelsShowTrees, openCanopyTiff, readCanopyHeights } from './canopy-checks';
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

function completeRule(given: Partial<CanopyRule> = {}): CanopyRule {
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

/** Opens a canopy height GeoTIFF. `onProgress` follows the decoding, from 0 to 1. */
export async function openCanopy(
  file: NamedBytes,
  onProgress?: (fraction: number) => void,
): Promise<OpenedFile<ForestOptions, ForestReading>> {
  const { tiff, values } = await openCanopyTiff(file, onProgress);
  return async (options) => {
    const canopyRule = completeRule(options.canopyRule);
    const empty: ForestReading = {
      kind: 'canopy',
      layers: [],
      headers: [],
      sample: [],
      columns: {},
      skipped: [],
      warnings: [],
      polygons: [],
      trees: NO_TREES,
      canopyRule,
    };
    const placement = await placeRaster(tiff, options);
    if ('question' in placement) return { ...empty, ...placement };
    const blurred = checkPixelsShowTrees(placement);
    const { heightsM, heightUnit, warnings } = readCanopyHeights(
      values,
      placement,
      tiff.unitM,
      options.heightUnit,
      msg(
        'The raster is very smooth or has no gaps. If it shows terrain or a surface, not heights above the ground, these trees are false.',
      ),
    );
    if (tiff.bands > 1) warnings.push(bandsNote(tiff.bands));
    const found = findCanopyTrees(heightsM, placement, canopyRule);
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
      ...empty,
      ...found,
      heightUnit,
      crs: placement.crs,
      bbox: placement.bbox,
      canopy: { ...shown, valuesM: shown.valuesM.map((heightM) => Math.round(heightM * 10) / 10) },
      warnings: [...placement.warnings, ...blurred, ...warnings],
    };
  };
}
