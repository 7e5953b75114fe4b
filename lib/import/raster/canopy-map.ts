import type { Extent } from '../../geo/box';
import type { GroundRaster } from '../../geo/raster';
import { msg, refuse, type Message } from '../../text/message';
import { CANOPY_OFF_MAP, emptyReading, type OpenedFile, type Reading } from '../reading';
import type { FileSet } from '../table';
import type { DemOptions } from '../terrain/dem';
import { settle } from '../terrain/elevation';
import { openCanopyRaster, readCanopyHeights } from './canopy-checks';
import { canopyTop } from './canopy-top';
import { chooseLattice } from './crop';
import { bandsNote } from './height-notes';
import { placeRaster, type Placement } from './placement';
import { resample } from './resample';

export interface CanopyMapReading extends Reading {
  heights?: GroundRaster;
  tallestM?: number;
  heightUnit?: DemOptions['heightUnit'];
}

/** About a crown's width. Finer pixels are merged. */
const FINEST_M = 6;

const CROP_NOTES = {
  offMap: CANOPY_OFF_MAP,
  reduced: (size: number) =>
    msg('The canopy was reduced to cells of {size} m. Crop the file to keep more detail.', { size }),
};

/** What world maps put in a byte in place of a height: GLAD's water, snow and no data, and the usual 255. */
const CODES = new Map([
  [101, 0],
  [102, 0],
  [103, NaN],
  [255, NaN],
]);
/** They are taken for codes only if no other value passes this. */
const BELOW_CODES = 80;

function decode(values: Float32Array): { values: Float32Array; notes: Message[] } {
  const high = values.filter((value) => value > BELOW_CODES);
  if (!high.length || !high.every((value) => CODES.has(value))) return { values, notes: [] };
  return {
    values: values.map((value) => CODES.get(value) ?? value),
    notes: [msg('Pixels of 101 and 102 were read as water and snow, and those of 103 and 255 as unknown.')],
  };
}

/** Canopy heights as cover, for a map that fills `within`. */
export function readCover(
  heightsM: Float32Array,
  placement: Placement,
  within: Extent | undefined,
  notes: Message[],
): CanopyMapReading & { heights: GroundRaster } {
  const warnings = [...placement.warnings, ...notes];
  const finestM = Math.max(FINEST_M, Math.min(...placement.pixelM));
  const lattice = chooseLattice({ ...placement, pixelM: [finestM, finestM] }, within, CROP_NOTES, warnings);
  const top = canopyTop(heightsM, placement, Math.round(lattice.cellM / Math.max(...placement.pixelM)));
  const heights = resample(top.heightsM, top.placement, lattice);
  const [, tallestM] =
    settle(heights, 10) ??
    refuse('It has no heights around the map. Move the transmitter, or choose another file.');
  return { ...emptyReading(), crs: placement.crs, bbox: placement.bbox, heights, tallestM, warnings };
}

/** Opens a raster of canopy heights, of any pixel size, as cover. */
export async function openCanopyMap(
  file: FileSet,
  onProgress?: (fraction: number) => void,
): Promise<OpenedFile<DemOptions, CanopyMapReading>> {
  const { raster, values: stored } = await openCanopyRaster(file, onProgress);
  const { values, notes } = decode(stored);
  return async (options) => {
    const placement = await placeRaster(raster, options);
    if ('question' in placement) return { ...emptyReading(), ...placement };
    const { heightsM, heightUnit, ...checked } = readCanopyHeights(
      values,
      placement,
      raster,
      options.heightUnit,
      msg(
        'The raster is very smooth or has no gaps. Check that it shows heights above the ground, and not terrain.',
      ),
    );
    const warnings = [...notes, ...checked.warnings];
    if (raster.bands > 1) warnings.push(bandsNote(raster.bands));
    return { ...readCover(heightsM, placement, options.within, warnings), heightUnit };
  };
}
