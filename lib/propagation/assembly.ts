import code from './assembly-code.json' with { type: 'json' };

/** What assembly/index.ts exports. An array crosses as the address of its first number. */
export interface Assembly extends CanopyExports {
  memory: WebAssembly.Memory;
  REACH: { value: number };
  reset(): void;
  /** Room for so many 4-byte numbers and four more, all 0. It can move the memory, which empties older views. */
  floats(length: number): number;
  march(...values: number[]): number;
  cross(...values: number[]): number;
  sampleGround(...values: number[]): void;
}

type Call<Result = void> = (...values: (number | boolean)[]) => Result;

/** What assembly/canopy/canopy.ts adds to that. An object crosses as its address. */
interface CanopyExports {
  newWorkspace: Call<number>;
  newProfile: Call<number>;
  newLink: Call<number>;
  newRaster: Call<number>;
  setLink: Call;
  aimRaster: Call;
  paintAll: Call;
  paintGround: Call;
  paintRaster: Call;
  paintSpan: Call;
  canopyHeights: Call<number>;
  measurePath: Call<number>;
  beginGrid: Call;
  sweepRadial: Call;
  readGrid: Call;
}

const fromHex = (text: string) =>
  Uint8Array.from({ length: text.length / 2 }, (_, i) => parseInt(text.slice(2 * i, 2 * i + 2), 16));

let compiled: WebAssembly.Module | undefined;

/** A copy of the WebAssembly with a memory of its own. */
export const newAssembly = () =>
  new WebAssembly.Instance((compiled ??= new WebAssembly.Module(fromHex(code))))
    .exports as unknown as Assembly;
