import type { GroundRaster } from '../../geo/raster';
import { msg, refuse, type Message } from '../../text/message';
import { UNITS_M } from '../raster/canopy-checks';
import { chooseLattice } from '../raster/crop';
import { openGeoTiff } from '../raster/geotiff';
import { bandsNote, impossibleNote, refuseNoData } from '../raster/height-notes';
import { placeRaster } from '../raster/placement';
import { resample } from '../raster/resample';
import {
  HEIGHT_UNITS,
  TERRAIN_OFF_MAP,
  type ForestOptions,
  type OpenedFile,
  type Reading,
  type ReadOptions,
} from '../reading';
import type { NamedBytes } from '../table';
import { HIGHEST_M, settle, type Extent } from './elevation';

export interface DemOptions extends ReadOptions {
  heightUnit?: ForestOptions['heightUnit'];
  /** The plan's extent. A file too large to keep whole is cropped around it. */
  within?: Extent;
}

export interface DemReading extends Reading {
  elevation?: GroundRaster;
  rangeM?: [number, number];
  heightUnit?: DemOptions['heightUnit'];
}

/** Below the shore of the Dead Sea. */
const LOWEST_M = -500;
/** Codes for no data that would pass for heights in some unit. */
const NO_DATA = [-32768, -32767, -9999, -999, 32767, 65535];

function toMetres(values: Float32Array, unitM: number, warnings: Message[]): Float32Array {
  const heightsM = new Float32Array(values.length).fill(NaN);
  let [known, zeros, leftOut, tooHigh] = [0, 0, 0, 0];
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    const heightM = value * unitM;
    const coded = (value < 0 || value > 32766) && NO_DATA.includes(value);
    if (coded || heightM < LOWEST_M || heightM > HIGHEST_M) {
      leftOut++;
      if (!coded && heightM > HIGHEST_M && value !== 9999 && value !== 99999) tooHigh++;
      continue;
    }
    heightsM[at] = heightM;
    known++;
    if (value === 0) zeros++;
  }
  if (tooHigh > known / 20)
    refuse('Many of its heights are over 9000 m. Choose another height unit, such as feet.');
  if (!known) refuseNoData();
  if (leftOut) warnings.push(impossibleNote(leftOut));
  if (zeros > known / 50)
    warnings.push(
      msg(
        '{share} % of the heights are exactly 0, and count as sea level. If they are gaps, set 0 as the no-data value of the file.',
        {
          share: Math.round((100 * zeros) / known),
        },
      ),
    );
  return heightsM;
}

const CROP_NOTES = {
  offMap: TERRAIN_OFF_MAP,
  reduced: (size: number) =>
    msg('The terrain was reduced to cells of {size} m. Crop the file to keep more detail.', { size }),
};

/** Opens a GeoTIFF of ground elevations. `onProgress` follows the decoding, from 0 to 1. */
export async function openDem(
  file: NamedBytes,
  onProgress?: (fraction: number) => void,
): Promise<OpenedFile<DemOptions, DemReading>> {
  const tiff = await openGeoTiff(file.bytes);
  if (tiff.picture)
    refuse(
      'This is a colour picture, not a raster of heights. Export the terrain with its values, not as a rendered image.',
    );
  const values = await tiff.readBand(0, onProgress);
  return async (options) => {
    const empty: Reading = { layers: [], headers: [], sample: [], columns: {}, skipped: [], warnings: [] };
    const placement = await placeRaster(tiff, options);
    if ('question' in placement) return { ...empty, ...placement };
    const warnings = [...placement.warnings];
    const statedM = options.heightUnit ? UNITS_M[options.heightUnit] : tiff.unitM;
    if (!statedM) warnings.push(msg('The file gives no height unit. It was read in metres.'));
    if (tiff.bands > 1) warnings.push(bandsNote(tiff.bands));
    const unitM = statedM ?? 1;
    const elevation = resample(
      toMetres(values, unitM, warnings),
      placement,
      chooseLattice(placement, options.within, CROP_NOTES, warnings),
    );
    const rangeM =
      settle(elevation) ??
      refuse('It has no heights around the map. Move the transmitter, or choose another file.');
    const heightUnit = HEIGHT_UNITS.find((unit) => Math.abs(UNITS_M[unit] / unitM - 1) < 1e-4);
    return { ...empty, crs: placement.crs, bbox: placement.bbox, elevation, rangeM, heightUnit, warnings };
  };
}
