import { Frame } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import type { GroundRaster } from '@/lib/geo/raster';

/** About a thousand of a raster's cells, with their positions. */
export function someCells({ lattice, valuesM }: GroundRaster) {
  const frame = new Frame(lattice.origin);
  return Array.from({ length: 997 }, (_, i) => {
    const at = Math.floor((i * valuesM.length) / 997);
    const point = latticePoint(lattice, (at % lattice.columns) + 0.5, Math.floor(at / lattice.columns) + 0.5);
    return { position: frame.toPosition(...point), heightM: valuesM[at] };
  });
}
