import type { Position } from '@/lib/geo/frame';

/** Where four canopy files meet, north of Manaus. */
export const CORNER: Position = [-60.1171875, -2.8113711933311403];

/** Turns a function of metres from a place into one of degrees. It is exact enough near the equator. */
export const inMetres =
  (of: (x: number, y: number) => number, [x, y] = CORNER) =>
  (longitude: number, latitude: number) =>
    of((longitude - x) * 111_185, (latitude - y) * 110_577);
