import type { Point } from '../../geo/frame';
import type { GroundRaster } from '../../geo/raster';
import { RUN_POINTS, type EvenSummary } from '../../radio/ground-shape';
import { newAssembly } from '../assembly';

/** Reads heights along lines that keep off a raster's border, in WebAssembly. A terrain map spends most of its time here. */
export class GroundSampler {
  /** Of the latest line. Its ends are left for the caller to fill in. */
  readonly groundM: Float64Array;
  readonly summary: EvenSummary;
  private readonly wasm = newAssembly();
  private readonly columns: number;
  private readonly valuesAt: number;
  private readonly placesAt: number;
  private readonly sums: Float64Array;

  constructor({ lattice: { columns, rows }, valuesM }: GroundRaster) {
    const { wasm } = this;
    // No line has more points than this.
    const most = 2 * (columns + rows + RUN_POINTS);
    const [groundAt, sumsAt] = [most, most].map((length) => wasm.floats(2 * length));
    this.placesAt = wasm.floats(6 * most);
    this.valuesAt = wasm.floats(valuesM.length);
    const { buffer } = wasm.memory;
    new Float32Array(buffer, this.valuesAt).set(valuesM);
    this.columns = columns;
    this.groundM = new Float64Array(buffer, groundAt, most);
    this.sums = new Float64Array(buffer, sumsAt, most);
    this.summary = { sumM: 0.5, weightedSumM: 0.5, topsM: this.sums.subarray(2) };
  }

  /** Points 1 to `last` − 1, from a place in the cells that `bilinear` takes. */
  follow(from: Point, stepX: number, stepY: number, last: number): void {
    const { groundM, sums, summary } = this;
    const count = last & ~1;
    this.wasm.sampleGround(
      this.valuesAt,
      this.columns,
      from[0],
      from[1],
      stepX,
      stepY,
      count,
      RUN_POINTS,
      this.placesAt,
      groundM.byteOffset,
      sums.byteOffset,
    );
    // Points come in pairs, so the line's end may be among them.
    const endM = count === last ? groundM[last] : 0;
    summary.sumM = sums[0] - endM;
    summary.weightedSumM = sums[1] - last * endM;
  }
}
