import type { Extent } from '../../geo/box';
import type { GroundRaster } from '../../geo/raster';
import type { TerrainMap } from '../../plan/world';
import { msg, refuse, type Message } from '../../text/message';
import { nameOfUnit, UNITS_M } from '../raster/canopy-checks';
import { chooseLattice } from '../raster/crop';
import { openRaster } from '../raster/open';
import { bandsNote, impossibleNote, refuseNoData } from '../raster/height-notes';
import { placeRaster, type Placement } from '../raster/placement';
import { findSidecar } from '../raster/raster-file';
import { resample } from '../raster/resample';
import {
  emptyReading,
  TERRAIN_OFF_MAP,
  type ForestOptions,
  type OpenedFile,
  type Reading,
  type ReadOptions,
} from '../reading';
import { fileExtension } from '../signature';
import type { FileSet } from '../table';
import { HIGHEST_M, settle } from './elevation';
import { SHALLOW_M, waterAt } from './water';
import { mendZeroVoids } from './zero-voids';

export interface DemOptions extends ReadOptions {
  heightUnit?: ForestOptions['heightUnit'];
  /** The plan's extent. A file too large to keep whole is cropped around it. */
  within?: Extent;
}

export interface DemReading extends Reading {
  elevation?: GroundRaster;
  rangeM?: [number, number];
  /** Set if some of it seems to be the bed of the sea. */
  water?: TerrainMap['water'];
  heightUnit?: DemOptions['heightUnit'];
}

/** Below the shore of the Dead Sea. */
const LOWEST_M = -500;
/** Few forests stand higher, while heights in feet or decimetres often do. */
const SUSPECT_M = 3000;
/** Codes for no data that would pass for heights in some unit. */
const NO_DATA = [-32768, -32767, -9999, -999, 32767, 65535];

function toMetres(values: Float32Array, columns: number, unitM: number, warnings: Message[]): Float32Array {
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
  else if (zeros) warnings.push(...mendZeroVoids(heightsM, columns));
  return heightsM;
}

const CROP_NOTES = {
  offMap: TERRAIN_OFF_MAP,
  reduced: (size: number) =>
    msg('The terrain was reduced to cells of {size} m. Crop the file to keep more detail.', { size }),
};

/** Elevations in metres as terrain, for a map that fills `within`. */
export function readGround(
  heightsM: Float32Array,
  placement: Placement,
  within: Extent | undefined,
  notes: Message[],
): DemReading & { elevation: GroundRaster; rangeM: [number, number] } {
  const warnings = [...placement.warnings, ...notes];
  const elevation = resample(heightsM, placement, chooseLattice(placement, within, CROP_NOTES, warnings));
  const rangeM =
    settle(elevation) ??
    refuse('It has no heights around the map. Move the transmitter, or choose another file.');
  return { ...emptyReading(), crs: placement.crs, bbox: placement.bbox, elevation, rangeM, warnings };
}

/** Opens a raster of ground elevations. `onProgress` follows the decoding, from 0 to 1. */
export async function openDem(
  file: FileSet,
  onProgress?: (fraction: number) => void,
): Promise<OpenedFile<DemOptions, DemReading>> {
  const raster = await openRaster(file);
  if (raster.picture)
    refuse(
      'This is a colour picture, not a raster of heights. Export the terrain with its values, not as a rendered image.',
    );
  const values = await raster.readBand(0, onProgress);
  return async (options) => {
    const placement = await placeRaster(raster, options);
    if ('question' in placement) return { ...emptyReading(), ...placement };
    const notes: Message[] = [];
    const statedM = options.heightUnit ? UNITS_M[options.heightUnit] : raster.unitM;
    if (!statedM) notes.push(msg('The file gives no height unit. It was read in metres.'));
    if (raster.bands > 1) notes.push(bandsNote(raster.bands));
    if (fileExtension(file.name) === '.hgt')
      notes.push(
        msg(
          'If this is SRTM, its heights hold part of the canopy. In forest, take about 60 % of the canopy off them.',
        ),
      );
    const unitM = statedM ?? 1;
    const reading = readGround(
      toMetres(values, raster.columns, unitM, notes),
      placement,
      options.within,
      notes,
    );
    if (!statedM && reading.rangeM[1] > SUSPECT_M && !findSidecar(file, '.aux.xml'))
      reading.warnings.push(
        msg(
          'The ground reaches {height} m. If it should not, check the height unit. If an .aux.xml file came with it, that may hold a scale: read the two together.',
          { height: Math.round(reading.rangeM[1]) },
        ),
      );
    const water = waterAt(placement.centre, reading.rangeM[0]);
    // A plot's heights may count from any datum, and so may those of a file with no land above the water.
    const flooded =
      water.deepestM > SHALLOW_M && reading.rangeM[1] >= water.levelM && !(options.origin && !options.crs);
    return { ...reading, heightUnit: nameOfUnit(unitM), water: flooded ? water : undefined };
  };
}
