import { openGeoTiff } from '@/lib/import/raster/tiff/geotiff';
import { placeRaster } from '@/lib/import/raster/placement';
import { checkFileSize } from '@/lib/plan/limits';
import { refuse } from '@/lib/text/message';
import { readColours } from './colours';
import { cutIntoTiles } from './pyramid';

/** Reprojects the whole picture once, so that showing it later needs no decoding and no coordinate system. */
export async function readOrthophoto(file: File, onProgress: (fraction: number) => void) {
  checkFileSize(file.size);
  const buffer = await file.arrayBuffer();
  const placement = await placeRaster(await openGeoTiff(new Uint8Array(buffer)), {});
  if ('question' in placement)
    refuse(
      'Its coordinate system is missing, unknown or does not fit its coordinates. Assign the right one in a GIS program, and export it again.',
    );
  const colours = await readColours(buffer, (fraction) => onProgress(fraction / 2));
  const kept = await cutIntoTiles(colours, placement, (fraction) => onProgress(0.5 + fraction / 2));
  return { kept, warnings: placement.warnings };
}
