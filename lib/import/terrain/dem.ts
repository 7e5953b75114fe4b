import { DEGREE_M, Frame, type Box } from '../../geo/frame';
import type { Lattice } from '../../geo/lattice';
import { boundingBox } from '../../geo/polygon';
import type { GroundRaster } from '../../geo/raster';
import { InputError, msg, refuse, type Message } from '../../text/message';
import { survey, TALLEST_M, UNITS_M } from '../raster/canopy-checks';
import { openGeoTiff } from '../raster/geotiff';
import { bandsNote, impossibleNote, refuseNoData } from '../raster/height-notes';
import { placeRaster, type Placement } from '../raster/placement';
import { latticeOver, resample } from '../raster/resample';
import {
  HEIGHT_UNITS,
  TERRAIN_OFF_MAP,
  type ForestOptions,
  type OpenedFile,
  type Reading,
  type ReadOptions,
} from '../reading';
import type { NamedBytes } from '../table';
import { HIGHEST_M, longerSideM, MAX_CELLS, settle, traceExtent, widened, type Extent } from './elevation';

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

/** The part of a box that the raster's own box covers. */
function covered({ outline }: Placement, { origin, box }: Extent): Box | undefined {
  const frame = new Frame(origin);
  const file = boundingBox(outline.map((position) => frame.toLocal(...position)));
  const part = box.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, file[i])) as Box;
  return part[0] < part[2] && part[1] < part[3] ? part : undefined;
}

function latticeFor(placement: Placement, within: Extent | undefined, warnings: Message[]): Lattice {
  const pixelM = Math.min(...placement.pixelM);
  let lattice = latticeOver(placement, MAX_CELLS);
  if (within && !covered(placement, within)) warnings.push(TERRAIN_OFF_MAP);
  else if (within && lattice.cellM > pixelM) {
    // As much as fits at the file's resolution, and at least a quarter of the map on each side.
    const sideM = longerSideM(within.box);
    const marginM = Math.max(sideM / 4, (0.99 * Math.sqrt(MAX_CELLS) * pixelM - sideM) / 2);
    const { origin } = within;
    const box = covered(placement, { origin, box: widened(within.box, marginM) }) ?? within.box;
    const cropped = latticeOver(
      { ...placement, centre: origin, outline: traceExtent({ origin, box }) },
      MAX_CELLS,
    );
    if (cropped.cellM < 0.95 * lattice.cellM) {
      lattice = cropped;
      warnings.push(msg('Only the part around the map was kept. Import the file again if you move far.'));
    }
  }
  if (lattice.cellM > 1.1 * pixelM)
    warnings.push(
      msg('The terrain was reduced to cells of {size} m. Crop the file to keep more detail.', {
        size: Number(lattice.cellM.toPrecision(2)),
      }),
    );
  return lattice;
}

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
      latticeFor(placement, options.within, warnings),
    );
    const rangeM =
      settle(elevation) ??
      refuse('It has no heights around the map. Move the transmitter, or choose another file.');
    const heightUnit = HEIGHT_UNITS.find((unit) => Math.abs(UNITS_M[unit] / unitM - 1) < 1e-4);
    return { ...empty, crs: placement.crs, bbox: placement.bbox, elevation, rangeM, heightUnit, warnings };
  };
}

/** A guess at whether a GeoTIFF holds the ground and not a canopy: it is coarse, smooth or high throughout. */
export async function looksLikeTerrain(file: NamedBytes): Promise<boolean> {
  try {
    const tiff = await openGeoTiff(file.bytes);
    if (tiff.picture) return false;
    const placement = await placeRaster(tiff, {});
    const step = Math.hypot(tiff.transform[1], tiff.transform[4]);
    // Without a coordinate system, so small a step is in degrees.
    const pixelM =
      'pixelM' in placement ? Math.max(...placement.pixelM) : step < 0.01 ? step * DEGREE_M : step;
    if (pixelM > 5) return true;
    const { low, high, roughness } = survey(await tiff.readBand(0), {
      columns: tiff.columns,
      pixelM: [pixelM, pixelM],
    });
    return roughness < 0.02 || high <= 0 || (low > high / 2 && low * (tiff.unitM ?? 1) > TALLEST_M / 2);
  } catch (error) {
    // Whichever reader is tried next explains the fault.
    if (error instanceof InputError) return false;
    throw error;
  }
}
