import type { GroundRaster } from '../../geo/raster';
import { EARTH_RADIUS_KM } from '../../radio/spherical-earth';
import { newAssembly } from '../assembly';
import type { Terrain } from './terrain';

/** So many rays are measured at once, and each gives `SHAPE` numbers. */
export const BATCH = 512;
export const SHAPE = 5;

/** Reads and measures the ground under rays that keep off a raster's border, in WebAssembly. A terrain map spends most of its time here. */
export class GroundKernel {
  /** The places that `measure` takes and the shapes that it gives, and the points that `read` gives. */
  readonly eastM: Float64Array;
  readonly northM: Float64Array;
  readonly shapes: Float64Array;
  readonly groundM: Float64Array;
  private readonly wasm = newAssembly();
  private readonly rays: number;
  private readonly batchAt: number;

  constructor({ lattice: { columns, rows, cellM }, valuesM }: GroundRaster) {
    const { wasm } = this;
    // No ray has more points than this.
    const mostPoints = 2 * (columns + rows + 16);
    this.batchAt = wasm.floats(2 * (2 + SHAPE) * BATCH);
    const valuesAt = wasm.floats(valuesM.length);
    this.rays = wasm.newRays(valuesAt, columns, rows, mostPoints, cellM, 1000 * EARTH_RADIUS_KM);
    const { buffer } = wasm.memory;
    new Float32Array(buffer, valuesAt).set(valuesM);
    this.eastM = new Float64Array(buffer, this.batchAt, BATCH);
    this.northM = new Float64Array(buffer, this.batchAt + 8 * BATCH, BATCH);
    this.shapes = new Float64Array(buffer, this.batchAt + 16 * BATCH, SHAPE * BATCH);
    this.groundM = new Float64Array(buffer, wasm.pointsOf(this.rays), mostPoints);
  }

  /** Takes the antennas' heights above their ground. */
  standAt({ cell, perEast, perNorth }: Terrain, startM: number, endM: number): void {
    this.wasm.standAt(
      this.rays,
      cell[0],
      cell[1],
      perEast[0],
      perEast[1],
      perNorth[0],
      perNorth[1],
      startM,
      endM,
    );
  }

  /** `measureRays` in assembly/ground/ground.ts. */
  measure(count: number): void {
    this.wasm.measureRays(
      this.rays,
      count,
      this.batchAt,
      this.batchAt + 8 * BATCH,
      this.batchAt + 16 * BATCH,
    );
  }

  /** Fills in `groundM` from one point to another of the ray to a place, if it can. */
  read(eastM: number, northM: number, from: number, to: number): boolean {
    return this.wasm.readRay(this.rays, eastM, northM, from, to) !== 0;
  }
}
