import type { GroundRaster } from '../../geo/raster';
import type { Room } from '../../radio/canopy';
import { newAssembly } from '../assembly';

/** `MAX_STEPS` in assembly/canopy/profile.ts. */
export const MAX_STEPS = 4096;

/** The arrays of a painted profile that can be read and changed. */
const CHANNELS = ['heightM', 'dbPerM', 'wooded', 'sources'] as const;
export type Channel = (typeof CHANNELS)[number];

/** A raster as a kernel is to hold it. */
export interface HeldRaster {
  raster: GroundRaster;
  /** Closes its gaps, taking unknown ground for forest `beyondM` tall. If that is NaN, unknown cells stay so. */
  closing?: Room & { beyondM: number };
}

const keyOf = ({ raster, closing }: HeldRaster): string =>
  closing ? `${raster.bulkId} ${closing.nearM} ${closing.beyondM}` : raster.bulkId;

/** The canopy model's WebAssembly, with its own copy of some rasters. Its objects are known by their addresses. */
export class CoverKernel {
  readonly wasm = newAssembly();
  readonly workspace = this.wasm.newWorkspace();
  readonly profile = this.wasm.newProfile();
  readonly link = this.wasm.newLink();
  /** All that the profile depends on, while it holds a prepared path, and whether that has elevation. */
  prepared?: { makings: unknown[]; known: boolean };
  private readonly rasters = new Map<string, number>();
  private columns = { at: 0, length: 0 };

  constructor(rasters: HeldRaster[]) {
    for (const held of rasters) {
      const { raster, closing } = held;
      const { columns, rows, cellM } = raster.lattice;
      const at = this.wasm.floats(raster.valuesM.length);
      this.floatsAt(at, raster.valuesM.length).set(raster.valuesM);
      const address = this.wasm.newRaster(at, columns, rows);
      if (closing) this.wasm.closeGaps(address, closing.nearM / cellM, closing.farM / cellM, closing.beyondM);
      this.rasters.set(keyOf(held), address);
    }
  }

  addressOf(held: HeldRaster): number | undefined {
    return this.rasters.get(keyOf(held));
  }

  /** At points 0 to `last`. Valid as long as `floatsAt` is. */
  channel(name: Channel, last: number): Float32Array {
    return this.floatsAt(this.wasm.channelOf(this.profile, CHANNELS.indexOf(name)), last + 1);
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
