import { checkFileSize } from '../../plan/limits';
import { refuseEmptyFile } from '../../text/message';
import { readSignature } from '../signature';
import type { FileSet } from '../table';
import { openAsciiGrid } from './ascii-grid';
import { openGeoTiff } from './geotiff';
import { openHgt } from './hgt';
import { asciiGrid, hgt, WORLD_FILES } from './index';
import { sidecarText, type RasterFile } from './raster-file';

async function openByFormat(file: FileSet): Promise<RasterFile> {
  const signature = readSignature(file);
  if (asciiGrid.recognise?.(signature)) return openAsciiGrid(file.bytes);
  if (hgt.recognise?.(signature)) return openHgt(file);
  return openGeoTiff(file.bytes, sidecarText(file, ...WORLD_FILES));
}

/** Opens a raster of any format. A `.prj` file beside it serves if it names no coordinate system itself. */
export async function openRaster(file: FileSet): Promise<RasterFile> {
  if (!file.bytes.length) refuseEmptyFile();
  checkFileSize(file.bytes.length);
  const raster = await openByFormat(file);
  return { ...raster, crs: raster.crs ?? (sidecarText(file, '.prj') || undefined) };
}
