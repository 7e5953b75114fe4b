import type { GroundRaster } from '../geo/raster';
import { rampColour, type Rgb } from './palette';
import { packPixel, paintPicture, type Picture } from './picture';

const GREENS: Rgb[] = [
  [244, 241, 222],
  [150, 190, 120],
  [16, 78, 44],
];
const TALLEST_M = 45;

/** Canopy heights, darker where taller. */
export function canopyPicture({ lattice, valuesM }: Pick<GroundRaster, 'lattice' | 'valuesM'>): Picture {
  const pixels = Uint32Array.from({ length: 256 }, (_, i) => packPixel(rampColour(i / 255, GREENS)));
  return paintPicture(lattice, (cell) =>
    Number.isNaN(valuesM[cell])
      ? 0
      : pixels[Math.max(0, Math.min(255, (255 * valuesM[cell]) / TALLEST_M)) | 0],
  );
}
