import type { GroundRaster } from '../../geo/raster';
import { newAssembly } from '../assembly';

/** `MAX_STEPS` in assembly/canopy/profile.ts. */
export const MAX_STEPS = 4096;

/** The canopy model's WebAssembly, with its own copy of some rasters. Its objects are known by their addresses. */
export class CoverKernel {
  readonly wasm = newAssembly();
  readonly workspace = this.wasm.newWorkspace();
  readonly profile = this.wasm.newProfile();
  readonly link = this.wasm.newLink();
  private readonly rasters = new Map<string, number>();
  private columns = { at: 0, length: 0 };

  constructor(rasters: GroundRaster[]) {
    for (const { bulkId, lattice, valuesM } of rasters) {
      const at = this.wasm.floats(valuesM.length);
      this.floatsAt(at, valuesM.length).set(valuesM);
      this.rasters.set(bulkId, this.wasm.newRaster(at, lattice.columns, lattice.rows));
    }
  }

  addressOf({ bulkId }: GroundRaster): number | undefined {
    return this.rasters.get(bulkId);
  }

  /** Valid until the WebAssembly next takes memory. */
  floatsAt(address: number, length: number): Float32Array {
    return new Float32Array(this.wasm.memory.buffer, address, length);
  }

  /** So many arrays of one length, each with room for three more numbers. Valid until the next call. */
  takeColumns(count: number, length: number): Float64Array[] {
    const stride = length + 4;
    if (count * stride > this.columns.length)
      this.columns = { at: this.wasm.floats(3 * count * stride), length: 1.5 * count * stride };
    const { buffer } = this.wasm.memory;
    return Array.from(
      { length: count },
      (_, i) => new Float64Array(buffer, this.columns.at + 8 * i * stride, length),
    );
  }
}
