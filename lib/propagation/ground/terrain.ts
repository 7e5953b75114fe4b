import type { Frame, Point, Position } from '../../geo/frame';
import { bilinear, cellFinder, type GroundRaster } from '../../geo/raster';

/** A raster as seen from one place. The raster has a frame of its own, which is turned against the scene's. */
export interface Terrain {
  elevation: GroundRaster;
  /** The place, in the cells that `bilinear` takes, and the cells gained per metre east and north of it. */
  cell: Point;
  perEast: Point;
  perNorth: Point;
}

const BASELINE_M = 1000;

/** Frames 50 km apart depart from this linear map by under a metre in 30 km. */
export function terrainAround(elevation: GroundRaster, frame: Frame, position: Position): Terrain {
  const cellOf = cellFinder(elevation.lattice);
  const [eastM, northM] = frame.toLocal(...position);
  function perM(east: number, north: number): Point {
    const [from, to] = [-BASELINE_M / 2, BASELINE_M / 2].map((m) =>
      cellOf(frame.toPosition(eastM + m * east, northM + m * north)),
    );
    return [(to[0] - from[0]) / BASELINE_M, (to[1] - from[1]) / BASELINE_M];
  }
  return { elevation, cell: cellOf(position), perEast: perM(1, 0), perNorth: perM(0, 1) };
}

/** The ground's altitude, at metres from the terrain's place. NaN where unknown. */
export function groundAt(
  { elevation, cell, perEast, perNorth }: Terrain,
  eastM: number,
  northM: number,
): number {
  const x = cell[0] + (perEast[0] * eastM + perNorth[0] * northM);
  const y = cell[1] + (perEast[1] * eastM + perNorth[1] * northM);
  return bilinear(elevation.valuesM, elevation.lattice.columns, elevation.lattice.rows, x, y);
}
