import { DEGREE_M } from '../../geo/frame';
import { InputError } from '../../text/message';
import type { RasterContent } from '../reader';
import type { FileSet } from '../table';
import { COARSE_M, measureRelief, TALLEST_M } from './canopy-checks';
import { openRaster } from './open';
import { placeRaster } from './placement';

const CANOPY_NAME = /canopy|dossel|(^|[^a-z])chm|(tree|forest).?height/i;

/** Terrain is smooth or high throughout. A canopy says so in its name, or is rough; a coarse one is low too, and has gaps. */
export async function guessContent(file: FileSet): Promise<RasterContent> {
  try {
    const raster = await openRaster(file);
    if (raster.picture) return 'forest';
    const placement = await placeRaster(raster, {});
    const step = Math.hypot(raster.transform[1], raster.transform[4]);
    // Without a coordinate system, so small a step is in degrees.
    const pixelM =
      'pixelM' in placement ? Math.max(...placement.pixelM) : step < 0.01 ? step * DEGREE_M : step;
    if (CANOPY_NAME.test(file.name)) return pixelM > COARSE_M ? 'canopy' : 'forest';
    const { low, high, roughness } = measureRelief(await raster.readBand(0), {
      columns: raster.columns,
      pixelM: [pixelM, pixelM],
    });
    const aloft = low > high / 2 && low * (raster.unitM ?? 1) > TALLEST_M / 2;
    if (roughness < 0.02 || high <= 0 || aloft) return 'terrain';
    if (pixelM <= COARSE_M) return 'forest';
    return low === 0 && high <= TALLEST_M / 2 && roughness > 0.05 ? 'canopy' : 'terrain';
  } catch (error) {
    // Whichever reader is tried next explains the fault.
    if (error instanceof InputError) return 'forest';
    throw error;
  }
}
