import { blurred } from '../geo/blur';
import type { GroundRaster } from '../geo/raster';

/** The canopy map and the terrain may put an edge this far apart. */
const MISPLACED_M = 10;
/** A false bank is narrower than twice this. */
const BANK_M = 40;
/** A canopy that changes by less than the first over two cells has no edge there, and by the second a whole one. */
const [CROWNS_M, EDGE_M] = [3, 6];
const ROUNDS = 2;

/**
 * The held forest with each edge moved a little, to where it leaves the smoothest ground. An edge that is taken off a few
 * metres from where the terrain has it would leave a bank or a ditch, and a low antenna pays dearly for a bank.
 */
export function withFittedEdges(
  forestM: Float32Array,
  { lattice, valuesM }: GroundRaster,
  share: number,
): Float32Array {
  const { columns, rows, cellM } = lattice;
  const reach = Math.max(1, Math.round(BANK_M / cellM));
  const apart = Math.max(1, Math.round(MISPLACED_M / cellM));
  const moved = MISPLACED_M / (apart * cellM);
  let fittedM = forestM;
  for (let round = 0; round < ROUNDS; round++) {
    const groundM = valuesM.map((heightM, cell) => heightM - share * fittedM[cell]);
    const smoothM = blurred(groundM, lattice, reach);
    fittedM = fittedM.slice();
    for (let row = reach; row < rows - reach; row++)
      for (let cell = row * columns + reach; cell < (row + 1) * columns - reach; cell++) {
        const [ownM, west, east] = [forestM[cell], forestM[cell - apart], forestM[cell + apart]];
        const [south, north] = [forestM[cell - apart * columns], forestM[cell + apart * columns]];
        const lowM = Math.min(ownM, west, east, south, north);
        const highM = Math.max(ownM, west, east, south, north);
        const slack = moved * Math.min(1, (highM - lowM - CROWNS_M) / (EDGE_M - CROWNS_M));
        const wantedM = fittedM[cell] + (groundM[cell] - smoothM[cell]) / share;
        if (slack > 0 && !Number.isNaN(wantedM))
          fittedM[cell] = Math.max(
            ownM + slack * (lowM - ownM),
            Math.min(ownM + slack * (highM - ownM), wantedM),
          );
      }
  }
  return fittedM;
}
