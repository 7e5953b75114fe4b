import fc from 'fast-check';
import { Frame } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import { Hills } from '@/lib/propagation/ground/hills';
import { terrainAround } from '@/lib/propagation/ground/terrain';
import { Workspace } from '@/lib/propagation/workspace';
import { randomId } from '@/lib/threads/bulk';
import { SITE } from './plans';

/** Heights given by metres from `SITE`. The raster may have another origin. */
export function rasterOf(
  heightM: (x: number, y: number) => number,
  halfSideM: number,
  cellM: number,
  origin = SITE,
) {
  const [site, own] = [new Frame(SITE), new Frame(origin)];
  const [firstColumn, firstRow] = own.toLocal(...SITE).map((m) => Math.round((m - halfSideM) / cellM));
  const columns = Math.round((2 * halfSideM) / cellM);
  const lattice = { origin, cellM, firstColumn, firstRow, columns, rows: columns };
  const valuesM = Float32Array.from({ length: columns * columns }, (_, i) => {
    const point = latticePoint(lattice, (i % columns) + 0.5, Math.floor(i / columns) + 0.5);
    return heightM(...site.toLocal(...own.toPosition(...point)));
  });
  return { bulkId: randomId(), lattice, valuesM };
}

/** Plan settings for synthetic ground. */
export const onTerrain = (...raster: Parameters<typeof rasterOf>) => ({
  ground: 'terrain',
  terrain: { name: 'Synthetic', elevation: rasterOf(...raster) },
});

/** Numbers spread evenly over a range; fast-check's own crowd around zero. */
export const evenly = (min: number, max: number) =>
  fc.integer({ min: 0, max: 10_007 }).map((n) => min + ((max - min) * n) / 10_007);

/** The ground around `SITE` at 170 MHz, with any settings replaced. */
export const hillsOf = (elevation, settings = {}) =>
  new Hills(terrainAround(elevation, new Frame(SITE), SITE), {
    radio: { frequencyMHz: 170, polarization: 'vertical' },
    transmitterHeightM: 2,
    receiverHeightM: 2,
    workspace: new Workspace(),
    ...settings,
  });
