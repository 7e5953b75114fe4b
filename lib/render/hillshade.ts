import type { GroundRaster } from '../geo/raster';
import { packPixel, paintPicture, type Picture } from './picture';

const [SHADE, LIGHT] = [packPixel([0, 0, 0], 0), packPixel([255, 255, 255], 0)];

/** Relief lit from the north-west, as see-through shade and light to lay over a map. Level ground is clear. */
export function hillshade({ lattice, valuesM }: GroundRaster): Picture {
  const { columns, cellM } = lattice;
  return paintPicture(lattice, (cell) => {
    const column = cell % columns;
    if (column === 0 || column === columns - 1) return 0;
    const facing =
      (valuesM[cell + 1] - valuesM[cell - 1] + valuesM[cell - columns] - valuesM[cell + columns]) / cellM;
    // Missing elevation, or the rim.
    if (Number.isNaN(facing)) return 0;
    const strength = Math.abs(facing) / (Math.abs(facing) + 0.7);
    return facing > 0 ? LIGHT | ((70 * strength) << 24) : SHADE | ((130 * strength) << 24);
  });
}
