declare module 'lerc' {
  /** A mask has a byte for each pixel, which is 0 where the pixel has no value. */
  interface Block {
    pixels: (
      | Int8Array
      | Uint8Array
      | Int16Array
      | Uint16Array
      | Int32Array
      | Uint32Array
      | Float32Array
      | Float64Array
    )[];
    mask?: Uint8Array | null;
    bandMasks?: Uint8Array[];
  }

  const Lerc: { decode(blob: ArrayBufferLike, options: { returnPixelInterleavedDims: boolean }): Block };
  export default Lerc;
}
