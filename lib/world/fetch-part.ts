import { longerSideM, widened } from '../geo/box';
import { latticeAround, type Lattice } from '../geo/lattice';
import type { GroundRaster } from '../geo/raster';
import type { FetchArea, Fetched } from '../plan/world';
import { round } from '../text/numbers';
import type { Arrival } from './arrival';
import type { Mosaic } from './mosaic';

export type Taken = Omit<Arrival, 'area'>;

/** The canopy or the terrain of one area, on its way from one server. */
export interface PartFetch<Part extends Taken> {
  host: string;
  mosaic: Mosaic;
  /** What has arrived so far, if anything. */
  take(): Promise<Part | undefined>;
}

/** However large the map's cells, a link's path is sampled in at least so many across the area. */
export const MIN_SIDE_CELLS = 400;

/** A wide area may take more tiles. Their limits keep a radius of 5 km under 15 MB, and one of 30 km under 40 MB. */
export const isWide = ({ box }: FetchArea): boolean => longerSideM(box) > 25_000;

export function unknownShare(valuesM: Float32Array): number {
  const unknown = valuesM.reduce((count, value) => (Number.isNaN(value) ? count + 1 : count), 0);
  return round(unknown / valuesM.length, 3);
}

export const describeFetch = (
  host: string,
  area: FetchArea,
  mosaic: Mosaic,
  { valuesM }: GroundRaster,
): Fetched => ({
  host,
  on: new Date().toISOString().slice(0, 10),
  area: mosaic.unfinished ? undefined : area,
  unknown: unknownShare(valuesM),
});

/** The cells that lie wholly inside an area, less a rim. */
export const latticeIn = ({ origin, box }: FetchArea, cellM: number, rimM = 0): Lattice =>
  latticeAround(widened(box, -cellM - rimM), origin, cellM);
